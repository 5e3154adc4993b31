package factor

import (
	"fmt"
	"math"
	"math/big"

	"github.com/introot/introot/internal/arith/mont"
	"github.com/introot/introot/internal/arith/nat"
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

// workBeforeSieve is a fifth or so of the time that the sieve would take, which doubles with each ten bits.
func workBeforeSieve(bits int) float64 { return 1.5e5 * math.Exp2(float64(bits-100)/9.5) }

// split returns a proper divisor of a rough composite that is no power, or nil if a
// bounded effort finds none. It counts the curves that it tries in p.
func split(w *nat.Work, p *part, bounded bool) *big.Int {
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
	if d := rho(ring, int(min(products/8, maxRhoSteps))); d != nil {
		return d
	}
	if p.curves == 0 {
		if d := pMinusOne(ring, uint64(min(products/40, maxSmoothness))); d != nil {
			return d
		}
	}
	if d := searchCurves(ring, &p.curves, products); d != nil || !sieves {
		return d
	}
	w.Begin(describe("the quadratic sieve", n), true)
	return sieve.Split(w, n)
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
