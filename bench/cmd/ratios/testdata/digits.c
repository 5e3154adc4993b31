// Prints the square root of 2 to the given number of decimals, by GMP or, with -DARB, by Arb.

#include <stdio.h>
#include <stdlib.h>

#include <gmp.h>
#ifdef ARB
#include <flint/arb.h>

static char *scaled_root(long decimals) {
	long bits = decimals * 3.3219281 + 64;
	arb_t x, scale;
	fmpz_t z;
	arb_init(x), arb_init(scale), fmpz_init(z);
	arb_sqrt_ui(x, 2, bits);
	arb_ui_pow_ui(scale, 5, decimals, bits);
	arb_mul(x, x, scale, bits);
	arb_mul_2exp_si(x, x, decimals);
	arf_get_fmpz(z, arb_midref(x), ARF_RND_FLOOR);
	arb_clear(x), arb_clear(scale);
	return fmpz_get_str(NULL, 10, z);
}
#else
static char *scaled_root(long decimals) {
	mpz_t z;
	mpz_init(z);
	mpz_ui_pow_ui(z, 5, 2 * decimals);
	mpz_mul_2exp(z, z, 2 * decimals + 1);
	mpz_sqrt(z, z);
	return mpz_get_str(NULL, 10, z);
}
#endif

int main(int count, char **arguments) {
	if (count != 2) return 2;
	char *text = scaled_root(atol(arguments[1]));
	return printf("%c.%s\n", text[0], text + 1) < 0;
}
