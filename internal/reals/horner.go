package reals

import (
	"math/bits"
	"sync"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
)

const (
	maxHornerLimbs = 12
	maxHornerTerms = 64*maxHornerLimbs/20 + 1
)

// coefficients holds those of both series from t² on, as fractions that are too low by under 2 ulps.
var coefficients = sync.OnceValue(func() *[2][maxHornerTerms + 1][maxHornerLimbs]uint64 {
	var table [2][maxHornerTerms + 1][maxHornerLimbs]uint64
	for _, s := range []series{expSeries, logSeries} {
		c := make([]uint64, maxHornerLimbs+2) // with a guard limb and an integer part
		c[len(c)-1] = 1
		for j := 2; j <= maxHornerTerms; j++ {
			p, q := s.ratio(j - 1)
			limb.MulWord(c, c, p, 0)
			limb.DivWord(c, c, q)
			copy(table[s][j][:], c[1:])
		}
	}
	return &table
})

// sumByHorner is sumSeries for short numbers. The partial sum from t^j on is kept without
// the limbs that t^j makes irrelevant. Each step loses under 6 units in its last place.
func sumByHorner(z, t []uint64, s series, zeros, terms int) {
	n := len(t)
	table := &coefficients()[s]
	sum := z[n-2:]
	j := terms
	var hi, lo uint64 // the sum while it has two limbs, which is quicker in registers
	for ; j > 1 && j*zeros >= 64*(n-2); j-- {
		hi, lo = multiplyAdd(hi, lo, (*[2]uint64)(t[n-2:]), (*[2]uint64)(table[j][maxHornerLimbs-2:]))
	}
	if n == 2 { // the last two steps fit the registers too
		hi, lo = multiplyAdd(hi, lo, (*[2]uint64)(t), &[2]uint64{})
		z[1], z[0] = multiplyAdd(hi, lo, (*[2]uint64)(t), (*[2]uint64)(t))
		return
	}
	sum[0], sum[1] = lo, hi
	var product [2 * maxHornerLimbs]uint64
	for ; j >= 0; j-- {
		size := max(2, n-j*zeros/64)
		nat.Schoolbook(product[:], t[n-size:], sum, len(sum), size+len(sum))
		high := product[len(sum):]
		sum = z[n-size:]
		switch j {
		case 0:
			limb.Add(sum, high, t)
		case 1: // the term t is added last, as its coefficient is no fraction
			copy(sum, high)
		default:
			limb.Add(sum, high, table[j][maxHornerLimbs-size:])
		}
	}
}

// multiplyAdd returns x·t + c for fractions of two limbs, where x is hi and lo. It loses under 3 ulps.
func multiplyAdd(hi, lo uint64, t, c *[2]uint64) (top, low uint64) {
	top, low = bits.Mul64(hi, t[1])
	left, _ := bits.Mul64(hi, t[0])
	right, _ := bits.Mul64(lo, t[1])
	low, carry := bits.Add64(low, c[0], 0)
	top, _ = bits.Add64(top, c[1], carry)
	left, carry = bits.Add64(left, right, 0)
	top += carry
	low, carry = bits.Add64(low, left, 0)
	return top + carry, low
}
