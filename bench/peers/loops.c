// Which loops GMP really runs. Its name and its symbols do not say: a build that picks its loops
// by the CPU falls back to C on a CPU that it does not know. So this looks at the machine code.

#define _GNU_SOURCE
#include "peers.h"

#include <dlfcn.h>
#include <link.h>
#include <string.h>

#include <gmp.h>

const char *peers_gmp_version(void) { return gmp_version; }

#ifdef __x86_64__

// The length of code that is searched if its symbol gives none.
enum { SOME_CODE = 400 };

// has_mulx reports whether a function holds several MULX instructions: VEX.F2.0F38.W1 F6.
static int has_mulx(const unsigned char *code) {
	Dl_info info;
	const ElfW(Sym) *symbol = NULL;
	size_t size = SOME_CODE;
	if (dladdr1(code, &info, (void **)&symbol, RTLD_DL_SYMENT) && symbol && info.dli_saddr == code) size = symbol->st_size;
	int count = 0;
	for (size_t i = 0; i + 3 < size; i++)
		count += code[i] == 0xc4 && (code[i + 1] & 0x1f) == 2 && (code[i + 2] & 0x87) == 0x83 && code[i + 3] == 0xf6;
	return count >= 4;
}

// chosen returns the function that runs for a symbol. In a build for many CPUs the symbol is a stub that
// loads a table and jumps through one of its entries. That is ff 60 and a byte, or ff a0 and four bytes.
static const unsigned char *chosen(const char *name) {
	const unsigned char *stub = dlsym(RTLD_DEFAULT, name), **table = dlsym(RTLD_DEFAULT, "__gmpn_cpuvec");
	for (int i = 0; table && stub && i < 24; i++) {
		int32_t offset = stub[i + 2];
		if (stub[i] != 0xff || (stub[i + 1] != 0x60 && stub[i + 1] != 0xa0)) continue;
		if (stub[i + 1] == 0xa0) memcpy(&offset, stub + i + 2, sizeof offset);
		return table[offset / sizeof *table];
	}
	return stub;
}

gmp_loops peers_gmp_loops(void) {
	mp_limb_t x[4] = {1, 2, 3, 4}, z[8];
	mpn_mul_n(z, x, x, 4); // the first call fills the table
	const unsigned char *code = chosen("__gmpn_mul_basecase");
	if (!code) return LOOPS_UNKNOWN;
	return has_mulx(code) ? LOOPS_MULX : LOOPS_PLAIN;
}

#else

gmp_loops peers_gmp_loops(void) { return LOOPS_UNKNOWN; }

#endif
