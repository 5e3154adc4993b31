package factor

import (
	"fmt"
	"math"
	"math/big"

	"github.com/introot/introot/internal/arith/mont"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/factor/sieve"
)

const (
	// sureBits is the length up to which a bounded effort still runs the sieve.
	sureBits = 200
	// boundedWork is what a bounded effort spends on curves, in limb products. It is about three seconds of one core.
	boundedWork = 2.5e9
	// boundedBits is the length above which it tries no more than Fermat's method.
	boundedBits = 1 << 15
	// extraWork is what it may spend again on a cofactor, so that a long run of small factors never exhausts it.
	extraWork = boundedWork / 8
)

// productWork estimates a product modulo that many limbs, with its share of additions, in limb products.
func productWork(limbs int) float64 {
	if limbs > 8 {
		return 1.3*math.Pow(float64(limbs), 1.9) + 130
	}
	return float64(limbs*limbs + 16)
}

// workBeforeSieve is a fifth or so of the time that the sieve would take. That doubles with each
// ten bits, beside a set-up that takes as long as 80 bits do.
func workBeforeSieve(bits int) float64 { return 6e4 + 1.5e5*math.Exp2(float64(bits-100)/9.5) }

// split returns a proper divisor of a rough composite that is no power, or nil if a
// bounded effort finds none. It counts the curves that it tries in p.
func split(w *work.Work, p *part, bounded bool) *big.Int {
	n := p.Base
	bits := n.BitLen()
	if d, _ := Fermat(w, n, trialBound(n, 64)); d != nil || bounded && bits > boundedBits {
		return d
	}
	ring := mont.NewRing(w, n)
	cost := productWork(len(ring.Limbs))
	sieves := bits >= sieve.MinBits && bits <= sureBits || !bounded && bits > sureBits && bits <= sieve.MaxBits
	products := math.Inf(1)
	switch {
	case sieves:
		products = workBeforeSieve(bits) / cost
	case bounded && bits > sureBits:
		products = max(boundedWork, productsOfCurves(p.curves)*cost+extraWork) / cost
	}
	w.Begin(describe("rho and p - 1", n), false)
	if d := p.rho(ring, int(min(products/8, maxRhoSteps))); d != nil {
		return d
	}
	// The first curves cost less than p - 1 does, and find the short factors as surely.
	if d := searchCurves(ring, &p.curves, min(products/8, productsOfPMinusOne)); d != nil {
		return d
	}
	if d := p.tryPMinusOne(ring, products, bits <= sureBits); d != nil {
		return d
	}
	if d := searchCurves(ring, &p.curves, products); d != nil || !sieves {
		return d
	}
	w.Begin(describe("the quadratic sieve", n), true)
	return sieve.Split(w, n)
}

// cheapBits is the length from which the test for a prime costs more than finding a short factor.
const cheapBits = 1024

// splitCheaply returns a proper divisor of a long part, or nil. It spends about half of what
// the first round of the test for a prime would, which is one product for each bit.
func splitCheaply(w *work.Work, p *part) *big.Int {
	bits := p.Base.BitLen()
	if bits < cheapBits {
		return nil
	}
	w.Begin(describe("looking for short factors", p.Base), false)
	ring := mont.NewRing(w, p.Base)
	if d := p.rho(ring, min(bits/8, maxRhoSteps)); d != nil {
		return d
	}
	// Where curves have found factors already, more are likely, and so they get a little longer.
	spent := productsOfCurves(p.curves)
	return searchCurves(ring, &p.curves, spent+float64(bits/4)+min(spent, 2*float64(bits)))
}

// tryPMinusOne gives p - 1 a share of that many products, once. For a short number a new plan
// would cost more than its use, so it takes one of those that are kept for the curves.
func (t *tried) tryPMinusOne(ring *mont.Ring, products float64, short bool) (d *big.Int) {
	bound := uint64(min(products/40, maxSmoothness))
	switch {
	case t.pMinusOne || bound < minSmoothness:
		return nil
	case short:
		d = planOf(ring.Work, keptLevelUpTo(bound)).pMinusOne(ring)
	default:
		d = newPlan(ring.Work, bound).pMinusOne(ring)
	}
	t.pMinusOne = d == nil
	return d
}

func describe(method string, n *big.Int) string {
	return fmt.Sprintf("factoring %d bits: %s", n.BitLen(), method)
}

// proper returns the gcd of x and the modulus if that splits it, and else nil.
func proper(ring *mont.Ring, x mont.Residue) *big.Int {
	d := ring.GCD(x)
	if d.Cmp(one) == 0 || d.Cmp(ring.M) == 0 {
		return nil
	}
	return d
}
