#define _GNU_SOURCE
#include "peers.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <gmp.h>
#include <flint/flint.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mod_poly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/nmod.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <flint/padic.h>
#include <flint/ulong_extras.h>
#if __FLINT_VERSION >= 3
#include <flint/arb.h>
#endif
#undef ulong
#include <pari/pari.h>

// Exported by FLINT 2.9, but not in its header.
int _padic_sqrt(fmpz_t rop, const fmpz_t op, const fmpz_t p, slong N);

struct job {
	long count, k, results, room;
	mpz_t *z, *out;
	fmpz *f, fout;
	GEN *g;
	uint64_t *w;
#if __FLINT_VERSION >= 3
	arb_ptr a;
#endif
};

void peers_start(void) {
	// No signal handlers, no threads, and GMP keeps its own allocator.
	pari_init_opts(1UL << 30, 500000, INIT_DFTm | INIT_noIMTm | INIT_noINTGMPm);
	pari_stackcheck_init(NULL);
}

int peers_have_arb(void) { return __FLINT_VERSION >= 3; }

static const char *flint_build(void) {
	if (!peers_have_arb()) return "without Arb";
	return dlsym(RTLD_DEFAULT, "mpn_mul_default_mpn_ctx") ? "with Arb and the vector transform" : "with Arb, without the vector transform";
}

const char *peers_versions(void) {
	static char text[200];
	long v = paricfg_version_code;
	snprintf(text, sizeof text, "FLINT %s (%s), PARI %ld.%ld.%ld", FLINT_VERSION,
		flint_build(), v >> 16, v >> 8 & 255, v & 255);
	return text;
}

// result_at returns result i, after it has made room for it.
static mpz_ptr result_at(job *j, long i) {
	if (i >= j->room) {
		j->out = realloc(j->out, 2 * i * sizeof *j->out);
		while (j->room < 2 * i) mpz_init(j->out[j->room++]);
	}
	return j->out[i];
}

job *job_new(long count, long k) {
	job *j = calloc(1, sizeof *j);
	j->count = count;
	j->k = k;
	j->z = calloc(count, sizeof *j->z);
	j->f = calloc(count, sizeof *j->f);
	j->g = calloc(count, sizeof *j->g);
	j->w = calloc(count, sizeof *j->w);
#if __FLINT_VERSION >= 3
	j->a = _arb_vec_init(count + 1); // the last is the result
#endif
	result_at(j, 1);
	return j;
}

void job_set(job *j, long i, const uint64_t *limbs, size_t n, int negative) {
	mpz_init(j->z[i]);
	mpz_import(j->z[i], n, -1, 8, 0, 0, limbs);
	if (negative) mpz_neg(j->z[i], j->z[i]);
	fmpz_set_mpz(j->f + i, j->z[i]);
#if __FLINT_VERSION >= 3
	arb_set_fmpz(j->a + i, j->f + i);
#endif
	j->w[i] = n ? limbs[0] : 0;
	pari_sp top = avma;
	GEN g = cgeti(n + 2);
	g[1] = evalsigne(mpz_sgn(j->z[i])) | evallgefint(n + 2);
	for (size_t l = 0; l < n; l++) *int_W(g, l) = limbs[l];
	j->g[i] = gclone(g);
	set_avma(top);
}

void job_free(job *j) {
	for (long i = 0; i < j->count; i++) {
		mpz_clear(j->z[i]);
		fmpz_clear(j->f + i);
		gunclone(j->g[i]);
	}
	for (long i = 0; i < j->room; i++) mpz_clear(j->out[i]);
	fmpz_clear(&j->fout);
#if __FLINT_VERSION >= 3
	_arb_vec_clear(j->a, j->count + 1);
#endif
	free(j->out), free(j->z), free(j->f), free(j->g), free(j->w), free(j);
}

static void keep_gen(job *j, GEN g) {
	mpz_ptr z = result_at(j, j->results++);
	mpz_import(z, lgefint(g) - 2, -1, 8, 0, 0, int_LSW(g));
	if (signe(g) < 0) mpz_neg(z, z);
}

// The polynomial operations read p, a starting root, and then the coefficients.
static GEN polynomial(job *j) {
	GEN v = cgetg(j->count - 1, t_VEC);
	for (long i = 2; i < j->count; i++) gel(v, i - 1) = j->g[i];
	return RgV_to_RgX(v, 0);
}

static void flint_roots_mod(job *j) {
	j->results = 0;
	if (fmpz_abs_fits_ui(j->f)) {
		nmod_poly_t f;
		nmod_poly_factor_t r;
		nmod_poly_init(f, j->w[0]), nmod_poly_factor_init(r);
		for (long i = 2; i < j->count; i++) nmod_poly_set_coeff_ui(f, i - 2, fmpz_fdiv_ui(j->f + i, j->w[0]));
		nmod_poly_roots(r, f, 0);
		for (long i = 0; i < r->num; i++) mpz_set_ui(result_at(j, j->results++), nmod_neg(r->p[i].coeffs[0], f->mod));
		nmod_poly_clear(f), nmod_poly_factor_clear(r);
		return;
	}
	fmpz_mod_ctx_t ctx;
	fmpz_mod_poly_t f;
	fmpz_mod_poly_factor_t r;
	fmpz_mod_ctx_init(ctx, j->f), fmpz_mod_poly_init(f, ctx), fmpz_mod_poly_factor_init(r, ctx);
	for (long i = 2; i < j->count; i++) fmpz_mod_poly_set_coeff_fmpz(f, i - 2, j->f + i, ctx);
	fmpz_mod_poly_roots(r, f, 0, ctx);
	for (long i = 0; i < r->num; i++) {
		fmpz_mod_neg(&j->fout, r->poly[i].coeffs, ctx);
		fmpz_get_mpz(result_at(j, j->results++), &j->fout);
	}
	fmpz_mod_poly_clear(f, ctx), fmpz_mod_poly_factor_clear(r, ctx), fmpz_mod_ctx_clear(ctx);
}

// pari_lift_factors factors a monic f modulo p, and lifts the powers of its factors.
static GEN pari_lift_factors(GEN f, GEN p, long digits) {
	GEN found = FpX_factor(FpX_red(f, p), p), powers = gel(found, 1);
	for (long i = 1; i < lg(powers); i++) gel(powers, i) = FpX_powu(gel(powers, i), gel(found, 2)[i], p);
	if (lg(powers) == 2) return mkvec(f);
	return polhensellift(f, shallowtrans(powers), p, digits);
}

// flint_lift_factors does the same for a p of one word and an f that is squarefree and reducible modulo p.
static void flint_lift_factors(job *j) {
	fmpz_poly_t f;
	nmod_poly_t reduced;
	nmod_poly_factor_t found;
	fmpz_poly_factor_t lifted;
	fmpz_poly_init(f), nmod_poly_init(reduced, j->w[0]), nmod_poly_factor_init(found), fmpz_poly_factor_init(lifted);
	for (long i = 2; i < j->count; i++) fmpz_poly_set_coeff_fmpz(f, i - 2, j->f + i);
	fmpz_poly_get_nmod_poly(reduced, f);
	nmod_poly_factor(found, reduced);
	fmpz_poly_hensel_lift_once(lifted, f, found, j->k);
	j->results = 0;
	for (long i = 0; i < lifted->num; i++) {
		mpz_set_si(result_at(j, j->results++), lifted->p[i].length);
		for (long c = 0; c < lifted->p[i].length; c++) fmpz_get_mpz(result_at(j, j->results++), lifted->p[i].coeffs + c);
	}
	fmpz_poly_clear(f), nmod_poly_clear(reduced), nmod_poly_factor_clear(found), fmpz_poly_factor_clear(lifted);
}

// flint_factor_poly makes the results each factor's exponent, length and coefficients.
static void flint_factor_poly(job *j) {
	fmpz_poly_t f;
	fmpz_poly_factor_t found;
	fmpz_poly_init(f), fmpz_poly_factor_init(found);
	for (long i = 2; i < j->count; i++) fmpz_poly_set_coeff_fmpz(f, i - 2, j->f + i);
	fmpz_poly_factor(found, f);
	j->results = 0;
	for (long i = 0; i < found->num; i++) {
		mpz_set_si(result_at(j, j->results++), found->exp[i]);
		mpz_set_si(result_at(j, j->results++), found->p[i].length);
		for (long c = 0; c < found->p[i].length; c++) fmpz_get_mpz(result_at(j, j->results++), found->p[i].coeffs + c);
	}
	fmpz_poly_clear(f), fmpz_poly_factor_clear(found);
}

#if __FLINT_VERSION >= 3
// arb_golden_text makes the result the text of (1 + sqrt(5))/2 to that many decimals, without its point.
static void arb_golden_text(job *j) {
	long bits = j->k * 3.3219281 + 64;
	arb_t x, scale;
	arb_init(x), arb_init(scale);
	arb_sqrt_ui(x, 5, bits);
	arb_add_ui(x, x, 1, bits);
	arb_mul_2exp_si(x, x, j->k - 1);
	arb_ui_pow_ui(scale, 5, j->k, bits);
	arb_mul(x, x, scale, bits);
	arf_get_fmpz(&j->fout, arb_midref(x), ARF_RND_FLOOR);
	char *text = fmpz_get_str(NULL, 10, &j->fout);
	mpz_import(j->out[0], strlen(text), -1, 1, 0, 0, text);
	flint_free(text), arb_clear(x), arb_clear(scale);
}

// arb_pow_decimal takes the power of two decimals, whose units are those inputs. Input 0 is 10^k.
// It has 14 bits to spare for a result below 2^10, and does not check that they decide the last digit.
static void arb_pow_decimal(job *j, long base, long exponent) {
	static arb_t x, e;
	long bits = j->k * 3.3219281 + 24;
	arb_fmpz_div_fmpz(x, j->f + base, j->f, bits);
	arb_fmpz_div_fmpz(e, j->f + exponent, j->f, bits);
	arb_pow(x, x, e, bits);
	arb_mul_fmpz(x, x, j->f, bits);
	arf_get_fmpz(&j->fout, arb_midref(x), ARF_RND_FLOOR);
}
#endif

void job_evaluate(job *j, const char *text, long bits) {
	pari_sp top = avma;
	long unused;
	push_localbitprec(bits);
	j->results = 0;
	keep_gen(j, grndtoi(gsub(gmul(gp_read_str(text), powuu(10, j->k)), ghalf), &unused));
	pop_localprec();
	set_avma(top);
}

static double now(void) {
	struct timespec t;
	clock_gettime(CLOCK_MONOTONIC, &t);
	return t.tv_sec + t.tv_nsec * 1e-9;
}

#define LOOP(op, body) \
	case op: \
		for (long i = first; count > 0; count--, i = i + 1 == n ? 0 : i + 1) { body; } \
		break;
#define PARI_LOOP(op, body) LOOP(op, set_avma(start); body)

double job_run(job *j, operation op, long first, long count) {
	const long n = j->count, k = j->k;
	mpz_ptr out = j->out[0];
	mpz_t *z = j->z;
	fmpz *f = j->f, *fout = &j->fout;
	GEN *g = j->g, gout = NULL, base = NULL;
	volatile uint64_t flag = 0;
	mp_limb_t word;
	pari_sp top = avma;
	GEN poly = op >= PARI_LIFT_ROOT && op <= PARI_FACTOR_PADIC ? polynomial(j) : NULL;
	GEN square = op == PARI_LIFT_SQRT ? negi(g[2]) : NULL;
	fmpz_t a;
	fmpz_init(a);
	if (op == FLINT_LIFT_SQRT) fmpz_neg(a, f + 2);
	pari_sp start = avma;
	j->results = 1;

	double began = now();
	switch (op) {
		LOOP(GMP_SQRT, mpz_sqrt(out, z[i]))
		LOOP(GMP_ROOT, mpz_root(out, z[i], k))
		LOOP(GMP_ROOTREM, mpz_rootrem(out, j->out[1], z[i], k); j->results = 2)
		LOOP(GMP_IS_SQUARE, flag = mpz_perfect_square_p(z[i]) != 0)
		LOOP(GMP_IS_POWER, flag = mpz_perfect_power_p(z[i]) != 0)
		LOOP(GMP_MUL, mpz_mul(out, z[i], z[i + 1 == n ? 0 : i + 1]))
		LOOP(GMP_TEXT, char *s = mpz_get_str(NULL, k, z[i]); mpz_import(out, strlen(s), 1, 1, 0, 0, s); free(s))
		LOOP(FLINT_SQRT, fmpz_sqrt(fout, f + i))
		LOOP(FLINT_ROOT, fmpz_root(fout, f + i, k))
		LOOP(FLINT_IS_SQUARE, flag = fmpz_is_square(f + i) != 0)
		LOOP(FLINT_IS_POWER, flag = fmpz_is_perfect_power(fout, f + i) != 0)
		LOOP(WORD_SQRT, flag = n_sqrt(j->w[i]))
		LOOP(WORD_CBRT, flag = n_cbrt(j->w[i]))
		LOOP(WORD_IS_SQUARE, flag = n_is_square(j->w[i]) != 0)
		LOOP(WORD_IS_POWER, flag = n_is_perfect_power(&word, j->w[i]) != 0)
#if __FLINT_VERSION >= 3
		// Only the root is timed, with 30 bits to spare; its floor is taken afterwards.
		LOOP(ARB_ROOT, arb_root_ui(j->a + n, j->a + i, k, mpz_sizeinbase(z[i], 2) / k + 30))
		LOOP(ARB_GOLDEN_TEXT, arb_golden_text(j))
		LOOP(ARB_POW_DECIMAL, arb_pow_decimal(j, i, n - 1 - i))
#else
	case ARB_ROOT: case ARB_GOLDEN_TEXT: case ARB_POW_DECIMAL:
		abort();
#endif
		LOOP(FLINT_SQRT_MOD, if (i > 0) fmpz_sqrtmod(fout, f + i, f))
		LOOP(FLINT_IS_PRIME, flag = fmpz_is_probabprime(f + i) != 0)
		PARI_LOOP(PARI_FACTOR, gout = Z_factor(g[i]))
		PARI_LOOP(PARI_SQRT, gout = sqrtint(g[i]))
		PARI_LOOP(PARI_ROOT, gout = sqrtnint(g[i], k))
		PARI_LOOP(PARI_IS_SQUARE, flag = Z_issquare(g[i]) != 0)
		PARI_LOOP(PARI_IS_POWER, flag = Z_isanypower(g[i], &base))
		LOOP(FLINT_LIFT_SQRT, _padic_sqrt(fout, a, f, k))
		LOOP(FLINT_ROOTS_MOD, flint_roots_mod(j))
		PARI_LOOP(PARI_LIFT_SQRT, gout = j->w[0] == 2 ? Z2_sqrt(square, k) : Zp_sqrtlift(square, g[1], g[0], k))
		PARI_LOOP(PARI_LIFT_ROOT, gout = ZpX_liftroot(poly, g[1], g[0], k))
		PARI_LOOP(PARI_ROOTS_MOD, gout = FpX_roots(poly, g[0]))
		LOOP(FLINT_LIFT_FACTORS, flint_lift_factors(j))
		PARI_LOOP(PARI_ROOTS_RATIONAL, gout = nfroots(NULL, poly))
		PARI_LOOP(PARI_LIFT_FACTORS, gout = pari_lift_factors(poly, g[0], k))
		LOOP(FLINT_FACTOR_POLY, flint_factor_poly(j))
		PARI_LOOP(PARI_FACTOR_POLY, gout = factor(poly))
		PARI_LOOP(PARI_FACTOR_PADIC, gout = factorpadic(poly, g[0], k))
		PARI_LOOP(PARI_ROOTS_PADIC, gout = polrootspadic(poly, g[0], k))
	}
	double seconds = now() - began;

	switch (op) {
	case GMP_SQRT: case GMP_ROOT: case GMP_ROOTREM: case GMP_MUL: case GMP_TEXT: case FLINT_ROOTS_MOD:
	case FLINT_LIFT_FACTORS: case FLINT_FACTOR_POLY: case ARB_GOLDEN_TEXT:
		break;
	case PARI_FACTOR_POLY: case PARI_FACTOR_PADIC:
		j->results = 0;
		for (long i = 1; i < lg(gel(gout, 1)); i++) {
			GEN factor = liftall(gcoeff(gout, i, 1));
			keep_gen(j, gcoeff(gout, i, 2)), keep_gen(j, stoi(lgpol(factor)));
			for (long c = 2; c < lg(factor); c++) keep_gen(j, gel(factor, c));
		}
		break;
	case PARI_ROOTS_RATIONAL:
		j->results = 0;
		for (long i = 1; i < lg(gout); i++) keep_gen(j, numer_i(gel(gout, i))), keep_gen(j, denom_i(gel(gout, i)));
		break;
	case PARI_LIFT_FACTORS:
		j->results = 0;
		for (long i = 1; i < lg(gout); i++) {
			GEN factor = gel(gout, i);
			keep_gen(j, stoi(lgpol(factor)));
			for (long c = 2; c < lg(factor); c++) keep_gen(j, gel(factor, c));
		}
		break;
	case FLINT_SQRT: case FLINT_ROOT: case FLINT_LIFT_SQRT: case FLINT_SQRT_MOD: case ARB_POW_DECIMAL:
		fmpz_get_mpz(out, fout);
		break;
	case PARI_SQRT: case PARI_ROOT: case PARI_LIFT_SQRT: case PARI_LIFT_ROOT:
		j->results = 0;
		keep_gen(j, gout);
		break;
	case PARI_ROOTS_MOD: case PARI_ROOTS_PADIC:
		j->results = 0;
		for (long i = 1; i < lg(gout); i++) keep_gen(j, liftall(gel(gout, i)));
		break;
#if __FLINT_VERSION >= 3
	case ARB_ROOT:
		arf_get_fmpz(fout, arb_midref(j->a + n), ARF_RND_FLOOR);
		fmpz_get_mpz(out, fout);
		break;
#endif
	case PARI_FACTOR: // each prime, then its exponent
		j->results = 0;
		for (long i = 1; i < lg(gel(gout, 1)); i++) keep_gen(j, gcoeff(gout, i, 1)), keep_gen(j, gcoeff(gout, i, 2));
		break;
	case PARI_IS_POWER: // whether it is one, then the exponent and the base
		mpz_set_ui(out, flag != 0);
		if (flag) keep_gen(j, utoi(flag)), keep_gen(j, base);
		break;
	default:
		mpz_set_ui(out, flag);
	}
	fmpz_clear(a);
	set_avma(top);
	return seconds;
}

long job_results(job *j) { return j->results; }

const uint64_t *job_result(job *j, long i, long *signed_size) {
	*signed_size = mpz_sgn(j->out[i]) * (long)mpz_size(j->out[i]);
	return mpz_limbs_read(j->out[i]);
}
