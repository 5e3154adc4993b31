package poly

import (
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
)

// Quo returns f/g, and whether that is a polynomial with integer coefficients. Neither f nor g is 0.
func (f Dense) Quo(w *work.Work, g Dense) (Dense, bool) {
	q, _ := f.quo(w, g, bigint.MaxBits) // a quotient that is longer could not be held
	return q, q != nil
}

// Quo returns f/g, or nil if that is no polynomial in x and 1/x with integer coefficients. Neither f nor g is 0.
// The errors are those of Mul.
func (f Lacunary) Quo(w *work.Work, g Lacunary, maxBits int64) (Lacunary, error) {
	period := Period(w, f, g)
	switch slots := f.slots(w, period); {
	case slots < g.slots(w, period):
		return nil, nil
	case slots > float64(MaxDegree+1):
		return nil, ErrDegree
	}
	q, err := f.deflated(w, period).quo(w, g.deflated(w, period), maxBits)
	return q.inflated(w, new(big.Int).Sub(f[0].Degree, g[0].Degree), period), err
}

// fewTerms is the most terms of a divisor by which long division is as quick as a division of integers.
const fewTerms = 8

func (f Dense) quo(w *work.Work, g Dense, maxBits int64) (Dense, error) {
	if len(f) < len(g) {
		return nil, nil
	}
	if terms := g.Sparse(); len(terms) <= fewTerms || !f.isCompact() {
		return f.longDivision(w, terms, maxBits)
	}
	// If g divides f, so do their values. The quotient of the values shows that of the polynomials once the slots hold it.
	for slot := limb.For(int64(max(f.Height(), g.Height()) + 3)); ; slot *= 2 {
		value, rest := bigint.DivMod(w, f.pack(w, slot), new(big.Int).Abs(g.pack(w, slot)))
		if rest.Sign() != 0 {
			return nil, nil
		}
		if g[len(g)-1].Sign() < 0 {
			value.Neg(value)
		}
		if q := unpack(w, value, slot); Mul(w, q, g).Equal(f) {
			return q, nil
		}
		switch bits := 64 * int64(slot); {
		case bits > f.factorBits()+2:
			return nil, nil
		case bits*int64(len(f)) > maxBits:
			return nil, cause.OverLimit("the value exceeds", maxBits)
		}
	}
}

// factorBits bounds the length of the coefficients of any factor of f. They are at most 2^(deg f) times the Euclidean norm of f (Mignotte).
func (f Dense) factorBits() int64 { return int64(f.Height()) + 2*int64(len(f)) }

// longDivision is quo, with one product for each term of the quotient and each term of g.
func (f Dense) longDivision(w *work.Work, g Sparse, maxBits int64) (Dense, error) {
	top := g[len(g)-1]
	if !f.mayBeMultiple(w, g) {
		return nil, nil
	}
	rest := append(Dense(nil), f...)
	q := make(Dense, len(f)-top.Degree)
	lead, product := new(big.Int).Abs(top.Coefficient), new(big.Int)
	total := int64(0)
	for i := len(q) - 1; i >= 0; i-- {
		w.Poll()
		c, over := bigint.DivMod(w, rest[i+top.Degree], lead)
		if over.Sign() != 0 {
			return nil, nil
		}
		if top.Coefficient.Sign() < 0 {
			c.Neg(c)
		}
		q[i] = c
		rest = rest[:i+top.Degree]
		if total += bigint.BitLen(c); total > maxBits {
			return nil, cause.OverLimit("the value exceeds", maxBits)
		}
		for j := 0; j < len(g)-1 && c.Sign() != 0; j++ {
			at := i + g[j].Degree
			rest[at] = new(big.Int).Sub(rest[at], bigint.Mul(w, product, c, g[j].Coefficient))
		}
	}
	if len(rest.trim()) > 0 {
		return nil, nil
	}
	return q, nil
}

// mayBeMultiple compares the values of f and g at one point. That stops nearly every inexact division before its coefficients can grow.
func (f Dense) mayBeMultiple(w *work.Work, g Sparse) bool {
	point := big.NewInt(1<<20 + 7)
	divisor := g.Dense().Eval(w, point)
	return divisor.Sign() == 0 || bigint.Mod(w, nil, f.Eval(w, point), divisor.Abs(divisor)).Sign() == 0
}

// Divides reports whether f divides g over the integers. Neither is 0.
func (f Dense) Divides(w *work.Work, g Dense) bool {
	_, ok := g.Quo(w, f)
	return ok
}
