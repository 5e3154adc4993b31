package padic

import (
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
)

// A PowerEquation is C·x^K = A over Z_p, with C ≠ 0 and K ≥ 2. K may be far too large for a dense polynomial.
//
// If A ≠ 0, a root is p^shift times a K-th root of a unit, where shift·K = v(A) - v(C).
type PowerEquation struct {
	Prime
	C, K, A *big.Int
}

// Lift returns, modulo p^n, the root that start singles out, by the same rule as for any polynomial.
func (e PowerEquation) Lift(start *big.Int, n int) (*big.Int, error) { return e.liftStart(e, start, n) }

// Roots returns the number of roots. If that is at most limit, it also returns them modulo p^n, ascending.
func (e PowerEquation) Roots(n int, limit int64) (count *big.Int, roots []*big.Int, err error) {
	if e.A.Sign() == 0 {
		return one, []*big.Int{new(big.Int)}, nil
	}
	u, shift, digits := e.unit(n)
	if u == nil {
		return new(big.Int), nil, nil
	}
	coset, err := e.Binomial(u, e.K, digits)
	if coset == nil {
		return new(big.Int), nil, err
	}
	if coset.Count.Cmp(big.NewInt(limit)) > 0 {
		return coset.Count, nil, nil
	}
	scale, modulus := e.Power(shift), e.Power(n)
	for y := range coset.Residues(e.Work) {
		roots = append(roots, bigint.Mod(e.Work, y, bigint.Mul(e.Work, y, y, scale), modulus))
	}
	slices.SortFunc(roots, (*big.Int).Cmp)
	return coset.Count, roots, nil
}

// unit returns the unit part of A/C, or nil if the power of p in A/C rules out any root. It has so many
// digits that each class of its K-th roots holds one root of Z_p, and fixes the first n digits of that.
func (e PowerEquation) unit(n int) (u *big.Int, shift, digits int) {
	a, inA := bigint.Valuation(e.Work, nil, e.A, e.P)
	c, inC := bigint.Valuation(e.Work, nil, e.C, e.P)
	quotient, rest := bigint.DivMod(e.Work, big.NewInt(int64(inA-inC)), e.K)
	if inA < inC || rest.Sign() != 0 {
		return nil, 0, 0
	}
	digits = n + e.Order(e.K, e.K.BitLen()) + 2
	return bigint.Mod(e.Work, a, bigint.Mul(e.Work, a, a, e.Inverse(c, digits)), e.Power(digits)), int(quotient.Int64()), digits
}

func (e PowerEquation) height() int { return max(e.C.BitLen(), e.A.BitLen()) + e.K.BitLen() }

func (e PowerEquation) valueOrder(x *big.Int, limit int) int {
	value := new(big.Int)
	if e.Order(x, 1) == 0 || e.K.Cmp(big.NewInt(int64(limit))) < 0 { // or else p^limit divides x^K
		bigint.Mul(e.Work, value, e.C, e.exp(x, e.K, limit))
	}
	return e.Order(value.Sub(value, e.A), limit)
}

func (e PowerEquation) slopeOrder(x *big.Int, limit int) int {
	order := new(big.Int).Sub(e.K, one)
	order.Mul(order, big.NewInt(int64(e.Order(x, limit))))
	order.Add(order, big.NewInt(int64(e.Order(e.C, limit))+int64(e.Order(e.K, limit))))
	if order.Cmp(big.NewInt(int64(limit))) > 0 {
		return limit
	}
	return int(order.Int64())
}

func (e PowerEquation) isRoot(x *big.Int) bool {
	k := uint64(2 - e.K.Bit(0)) // which serves for 0 and ±1
	if x.BitLen() > 1 {
		if e.K.Cmp(big.NewInt(int64(e.A.BitLen()/(x.BitLen()-1)))) > 0 {
			return false // x^K is longer than A
		}
		k = e.K.Uint64()
	}
	power := bigint.Pow(e.Work, nil, x, k)
	return bigint.Mul(e.Work, power, power, e.C).Cmp(e.A) == 0
}

// refine relies on this: under Hensel's condition the root agrees with start in more than v(f'(start))
// digits. So their unit parts agree modulo p, and modulo 4 if p is 2 and K is even.
func (e PowerEquation) refine(start *big.Int, _, n int) *big.Int {
	u, shift, _ := e.unit(n)
	scale := e.Power(shift)
	known := 1
	if e.isTwo() && e.K.Bit(0) == 0 {
		known = 2
	}
	y := e.UnitRoot(u, e.K, bigint.Mod(e.Work, nil, bigint.Quo(e.Work, start, scale), e.Power(known)), n)
	return bigint.Mod(e.Work, nil, bigint.Mul(e.Work, nil, y, scale), e.Power(n))
}

func (e PowerEquation) congruent(start *big.Int, n int) (count, root *big.Int, err error) {
	count, roots, err := e.Roots(n, 2)
	if err != nil || count.Cmp(two) <= 0 {
		count, root = e.amongRoots(roots, start)
		return count, root, err
	}
	// With more than two roots p is odd, so that their unit parts differ in the first digit.
	u, shift, _ := e.unit(n)
	digit := bigint.Mod(e.Work, nil, start, e.P)
	switch {
	case shift > 0 && digit.Sign() == 0:
		return count, nil, nil
	case shift > 0 || e.exp(digit, e.K, 1).Cmp(bigint.Mod(e.Work, nil, u, e.P)) != 0:
		return new(big.Int), nil, nil
	}
	return one, e.UnitRoot(u, e.K, digit, n), nil
}
