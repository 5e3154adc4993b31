package system

import (
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/padic"
)

// A solver works at one prime, within limits.
type solver struct {
	padic.Prime
	limits   cause.Limits
	unknowns int

	tried float64 // the values that unknowns have been given modulo p
	lazy  bool    // the roots are listed for as long as the caller likes, so no total is kept
}

// maxProducts bounds the products of terms in one product of polynomials.
const maxProducts = 1 << 22

var errExpansion = cause.New(cause.ErrTooLarge, "the degrees of the system are too high to expand it at a singular root")

// checkHeld refuses that many numbers of that length.
func (s *solver) checkHeld(count, bits float64) {
	perNumber := 512 + 64*float64(s.unknowns) // with the degrees of its term
	cause.Check(cause.CheckBits(bits/2, s.limits.Bits))
	if count*(bits+perNumber) > float64(s.limits.Held) {
		cause.Check(cause.OverLimit("the values that the system needs at one time exceed", s.limits.Held))
	}
}

func (f Polynomial) height() (bits float64) {
	for _, t := range f {
		bits = max(bits, float64(bigint.BitLen(t.Coefficient)))
	}
	return bits
}

// addProduct adds f·g.
func (s *solver) addProduct(all *collector, f, g Polynomial) {
	if float64(len(f))*float64(len(g)) > maxProducts {
		cause.Check(errExpansion)
	}
	bits := f.height() + g.height()
	for _, a := range f {
		s.Poll()
		s.checkHeld(float64(len(all.terms)+len(g)), bits)
		for _, b := range g {
			degrees := slices.Clone(a.Degrees)
			for v, d := range b.Degrees {
				degrees[v] += d
			}
			all.add(bigint.Mul(s.Work, nil, a.Coefficient, b.Coefficient), degrees)
		}
	}
}

// substituted returns f with g in the place of one unknown, modulo m, which may be nil.
func (s *solver) substituted(f Polynomial, v int, g Polynomial, m *big.Int) Polynomial {
	powers := map[int]Polynomial{0: {{one, make([]int, s.unknowns)}}, 1: g}
	var powerOf func(k int) Polynomial
	powerOf = func(k int) Polynomial {
		if _, ok := powers[k]; !ok {
			var product collector
			s.addProduct(&product, powerOf(k/2), powerOf(k-k/2))
			powers[k] = product.polynomial(s.Work, m)
		}
		return powers[k]
	}
	var all collector
	for _, t := range f {
		if t.Degrees[v] == 0 {
			all.add(t.Coefficient, t.Degrees)
		} else {
			s.addProduct(&all, Polynomial{{t.Coefficient, t.with(v, 0)}}, powerOf(t.Degrees[v]))
		}
	}
	return all.polynomial(s.Work, m)
}
