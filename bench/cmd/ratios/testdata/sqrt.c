// The rival of "introot root --in FILE": the square root of a decimal file, by GMP.
#include <stdio.h>

#include <gmp.h>

int main(int argc, char **argv) {
	FILE *in = argc == 2 ? fopen(argv[1], "r") : NULL;
	mpz_t x;
	mpz_init(x);
	if (!in || !mpz_inp_str(x, in, 10)) return 2;
	mpz_sqrt(x, x);
	mpz_out_str(stdout, 10, x);
	putchar('\n');
}
