package rational

import (
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/fp"
	"github.com/introot/introot/internal/poly"
)

// A reduction is the roots of a polynomial modulo a prime that divides neither of its outer coefficients.
// They are all simple, so each lifts to one p-adic root, and every rational root is among those.
type reduction struct {
	p     *big.Int
	roots []*big.Int
}

// reduceAt returns the reduction of f at an odd prime, or nil if it has none there.
func reduceAt(w *work.Work, f poly.Sparse, p uint64) *reduction {
	for _, t := range []poly.Term{f[0], f[len(f)-1]} {
		if limb.ModWord(bigint.Limbs(t.Coefficient), p) == 0 {
			return nil
		}
	}
	// No root is 0, so the degrees count only modulo p - 1. slope is x·f'.
	terms := min(uint64(f[len(f)-1].Degree)+1, p-1)
	value, slope := make([]uint64, terms), make([]uint64, terms)
	for _, t := range f {
		w.Poll()
		c, i := fp.Residue(t.Coefficient, p), uint64(t.Degree)%(p-1)
		value[i] = word.AddMod(value[i], c, p)
		slope[i] = word.AddMod(slope[i], word.MulMod(c, uint64(t.Degree)%p, p), p)
	}
	r := &reduction{p: new(big.Int).SetUint64(p)}
	for _, x := range unitRoots(w, value, p) {
		if evaluate(w, slope, x, p) == 0 {
			return nil
		}
		r.roots = append(r.roots, new(big.Int).SetUint64(x))
	}
	return r
}

// evaluate returns f(x) modulo an odd p.
func evaluate(w *work.Work, f []uint64, x, p uint64) (z uint64) {
	w.Poll()
	m := word.NewOdd(p)
	x = word.MulMod(x, -p%p, p) // for Montgomery's product
	for _, c := range slices.Backward(f) {
		z = word.AddMod(m.Mul(z, x), c, p)
	}
	return z
}

// smallPrime is the bound up to which every residue is tried.
const smallPrime = 256

// unitRoots returns the roots of f modulo p, other than 0.
func unitRoots(w *work.Work, f []uint64, p uint64) (roots []uint64) {
	if p <= smallPrime || len(limb.Trim(f)) == 0 {
		for x := uint64(1); x < p; x++ {
			if evaluate(w, f, x, p) == 0 {
				roots = append(roots, x)
			}
		}
		return roots
	}
	g := make([]*big.Int, len(f))
	for i, c := range f {
		g[i] = new(big.Int).SetUint64(c)
	}
	for _, x := range fp.Roots(w, poly.From(g), new(big.Int).SetUint64(p)) {
		if x.Sign() != 0 {
			roots = append(roots, x.Uint64())
		}
	}
	return roots
}

func nextPrime(n uint64) uint64 {
	for n = (n + 1) | 1; !word.IsPrime(n); n += 2 {
	}
	return n
}

// bestSmallReduction returns the reduction with the fewest roots at up to that many small primes,
// or nil if they all fail. A root that is not rational is absent at some primes, and is then never lifted.
func bestSmallReduction(w *work.Work, f poly.Sparse, tries int) (best *reduction) {
	for p := uint64(3); p <= smallPrime && tries > 0; p = nextPrime(p + p/8) {
		r := reduceAt(w, f, p)
		if r == nil {
			continue
		}
		tries--
		if best == nil || len(r.roots) < len(best.roots) {
			best = r
		}
		if len(best.roots) == 0 {
			break
		}
	}
	return best
}

// largeReduction returns a reduction of a squarefree f. Modulo a prime above the square
// of the degree, the roots are likely to be distinct. Only finitely many primes can fail.
func largeReduction(w *work.Work, f poly.Sparse) *reduction {
	degree := uint64(min(f[len(f)-1].Degree, 1<<28))
	for p := nextPrime(smallPrime + 8*degree*degree); ; p = nextPrime(p) {
		if r := reduceAt(w, f, p); r != nil {
			return r
		}
		if p < 1<<58 {
			p *= 4
		}
	}
}
