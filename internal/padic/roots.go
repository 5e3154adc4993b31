package padic

import (
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/mont"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/poly"
	"github.com/introot/introot/internal/polygcd"
)

// Roots returns each root of f ≠ 0 in Z_p modulo p^n, ascending.
//
// It solves modulo a growing power of p until the roots are isolated, which happens in the
// end if none is repeated, and then lifts them.
func (p Prime) Roots(f poly.Dense, n int) (roots []*big.Int) {
	if zeros := slices.IndexFunc(f, func(c *big.Int) bool { return c.Sign() != 0 }); zeros > 0 {
		f = f[zeros:]
		roots = append(roots, new(big.Int))
	}
	digits := 1
	classes := p.search(f, digits)
	if !isolated(classes, digits) {
		p.Begin("separating close roots", false)
		f = polygcd.Squarefree(p.Work, f)
	}
	for !isolated(classes, digits) {
		digits *= 4
		classes = p.search(f, digits)
	}
	lifts := p.orbits(p.function(f), n)
	phase := p.BeginLift(n, (len(classes)+lifts.order-1)/lifts.order*lifts.f.terms.Products())
	for _, c := range classes {
		roots = append(roots, lifts.lift(c.Residue, digits-c.Digits))
	}
	phase.End()
	slices.SortFunc(roots, (*big.Int).Cmp)
	return roots
}

// orbits lifts the roots of one polynomial to n digits.
//
// If its degrees differ only by multiples of some order that divides p - 1, a root times a root
// of unity of that order is a root too. One lift and some products then give a whole orbit.
type orbits struct {
	Prime
	f     *function
	n     int
	order int
	unity *big.Int            // of that order, once it is needed
	known map[string]*big.Int // the roots of the orbits so far, by their first digit
}

func (p Prime) orbits(f *function, n int) *orbits {
	period := uint64(0)
	for _, t := range f.terms {
		period = word.GCD(period, uint64(t.Degree-f.terms[0].Degree))
	}
	o := &orbits{Prime: p, f: f, n: n, order: 1}
	if period > 1 && n > 1 {
		o.order = int(euclid.GCD(p.Work, new(big.Int).SetUint64(period), new(big.Int).Sub(p.P, one)).Int64())
		o.known = map[string]*big.Int{}
	}
	return o
}

// lift is newton. A root with d = 0 is the only one with its first digit.
func (o *orbits) lift(start *big.Int, d int) *big.Int {
	if o.order == 1 || d > 0 {
		return o.newton(o.f, start, d, o.n, nil)
	}
	digit := bigint.Mod(o.Work, nil, start, o.P)
	if digit.Sign() == 0 {
		return o.newton(o.f, start, 0, o.n, nil)
	}
	if o.known[string(digit.Bytes())] == nil {
		o.record(o.newton(o.f, start, 0, o.n, nil), digit)
	}
	return o.known[string(digit.Bytes())]
}

// record notes the orbit of a root, which is a unit with that first digit.
func (o *orbits) record(root, digit *big.Int) {
	defer o.Release(o.Mark())
	if o.unity == nil {
		o.unity = o.rootOfUnity()
	}
	m, field := o.ring(o.n, o.order), o.ring(1, o.order)
	first := field.Reduce(nil, o.unity)
	for range o.order - 1 {
		o.Poll()
		o.known[string(digit.Bytes())] = root
		root, digit = m.Mul(nil, root, o.unity), field.Mul(nil, digit, first)
	}
	o.known[string(digit.Bytes())] = root
}

// rootOfUnity returns one of exactly that order, to n digits.
func (o *orbits) rootOfUnity() *big.Int {
	if o.order == 2 {
		return big.NewInt(-1)
	}
	field := mont.NewRing(o.Work, o.P)
	order := big.NewInt(int64(o.order))
	cofactor := bigint.Quo(o.Work, o.P, order)
bases:
	for base := int64(2); ; base++ {
		zeta := field.PowInt(big.NewInt(base), cofactor)
		for r := range word.PrimeFactors(uint64(o.order)) {
			if field.PowInt(zeta, big.NewInt(int64(o.order)/int64(r))).Cmp(one) == 0 {
				continue bases
			}
		}
		return o.UnitRoot(one, order, zeta, o.n)
	}
}
