package ntt

import (
	"math/bits"
	"unsafe"
)

// crtTwin recovers coefficients from their residues modulo that many primes,
// which lie in rows stride apart.
type crtTwin int

// combineWords is combine for rows of integers.
func (count crtTwin) combineWords(z *uint64, n int, x *uint64, stride int, p, carry *[4]uint64) {
	digits := unsafe.Slice((*uint64)(unsafe.Add(unsafe.Pointer(x), -8*(n-1))), (int(count)-1)*stride+n)
	out := unsafe.Slice(z, n)
	for i := range out {
		d := digits[n-1-i:]
		var v1, v2, v3, c uint64
		v0 := d[(int(count)-1)*stride]
		for j := int(count) - 2; j >= 0; j-- {
			h0, l0 := bits.Mul64(v0, p[j])
			h1, l1 := bits.Mul64(v1, p[j])
			h2, l2 := bits.Mul64(v2, p[j])
			v0, c = bits.Add64(l0, d[j*stride], 0)
			v1, c = bits.Add64(l1, h0, c)
			v2, c = bits.Add64(l2, h1, c)
			v3 = h2 + c
		}
		out[i], c = bits.Add64(v0, carry[0], 0)
		carry[0], c = bits.Add64(v1, carry[1], c)
		carry[1], c = bits.Add64(v2, carry[2], c)
		carry[2] = v3 + c
	}
}
