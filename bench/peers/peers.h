// The peers' side of the benchmark: each operation, looped inside C.

#include <stddef.h>
#include <stdint.h>

typedef enum {
	GMP_SQRT, GMP_ROOT, GMP_ROOTREM, GMP_IS_SQUARE, GMP_IS_POWER, GMP_MUL,
	FLINT_SQRT, FLINT_ROOT, FLINT_IS_SQUARE, FLINT_IS_POWER,
	WORD_SQRT, WORD_CBRT, WORD_IS_SQUARE, WORD_IS_POWER,
	PARI_SQRT, PARI_ROOT, PARI_IS_SQUARE, PARI_IS_POWER,
	FLINT_LIFT_SQRT, FLINT_ROOTS_MOD, PARI_LIFT_SQRT, PARI_LIFT_ROOT, PARI_ROOTS_MOD, PARI_ROOTS_PADIC,
	PARI_ROOTS_RATIONAL, PARI_LIFT_FACTORS, PARI_FACTOR_POLY, PARI_FACTOR_PADIC,
	FLINT_LIFT_FACTORS, FLINT_FACTOR_POLY, ARB_GOLDEN_TEXT, ARB_POW_DECIMAL,
	GMP_TEXT, FLINT_SQRT_MOD, FLINT_IS_PRIME, PARI_FACTOR, ARB_ROOT
} operation;

// A job holds the same numbers in each library's own form.
typedef struct job job;

void peers_start(void);
int peers_have_arb(void);
const char *peers_versions(void); // of FLINT and PARI
const char *peers_gmp_version(void);

typedef enum { LOOPS_UNKNOWN, LOOPS_PLAIN, LOOPS_MULX } gmp_loops;
gmp_loops peers_gmp_loops(void);

job *job_new(long count, long k);
void job_set(job *j, long i, const uint64_t *limbs, size_t n, int negative);
void job_free(job *j);

// job_run applies op to count inputs from first on, cyclically, and returns the seconds taken.
double job_run(job *j, operation op, long first, long count);

// job_evaluate makes the one result the floor of 10^k times an expression in gp's syntax, from that many bits.
void job_evaluate(job *j, const char *text, long bits);

// The results of the last application.
long job_results(job *j);
const uint64_t *job_result(job *j, long i, long *signed_size);
