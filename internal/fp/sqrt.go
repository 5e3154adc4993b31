package fp

import (
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/mont"
	"github.com/introot/introot/internal/arith/work"
)

// SquareRoots takes square roots modulo an odd prime p = odd·2^twos + 1. It never changes.
type SquareRoots struct {
	*mont.Prepared
	twos   int64
	half   []uint64 // (odd - 1)/2
	tables *tables  // nil for twos = 1, and where Lucas's sequence is quicker
}

// NewSquareRoots prepares p for one root, or with tables for many.
func NewSquareRoots(w *work.Work, p *mont.Prepared, many bool) *SquareRoots {
	defer w.Release(w.Mark())
	half := slices.Clone(p.Limbs)
	half[0]--
	twos := limb.TrailingZeros(half)
	limb.Extract(half, half, twos+1)
	s := &SquareRoots{Prepared: p, twos: twos, half: half}
	if width := tableWidth(twos, p.Limbs); many && twos > 1 && width > 0 {
		s.tables = newTables(new(p.On(w)), twos, width)
	}
	return s
}

// Sqrt sets z to the smaller square root of a, if there is one.
func (s *SquareRoots) Sqrt(w *work.Work, z, a *big.Int) (*big.Int, bool) {
	defer w.Release(w.Mark())
	ring := s.On(w)
	square, root := ring.Of(a), ring.New()
	switch {
	case mont.IsZero(square):
		clear(root)
	case s.twos > 1 && s.tables == nil:
		if !s.byLucas(&ring, root, square) {
			return nil, false
		}
	case !s.byPower(&ring, root, square):
		return nil, false
	}
	ring.Value(root, root)
	other := ring.New()
	ring.Neg(other, root)
	if limb.Cmp(other, root) < 0 {
		root = other
	}
	return bigint.Store(z, root, false), true
}

// byPower starts from x = a^((odd+1)/2). Then x² = a·t, where t = a^odd has an order that
// is a power of two, and x has to be divided by a root of t.
func (s *SquareRoots) byPower(ring *mont.Ring, x, a mont.Residue) bool {
	t := ring.New()
	ring.Pow(t, a, s.half)
	ring.Mul(x, t, a)
	ring.Mul(t, t, x)
	return ring.IsOne(t) || s.tables != nil && s.tables.divideByRoot(ring, x, t)
}

// byLucas is Müller's method, for p ≡ 1 (mod 4). Its time does not grow with twos.
//
// Take c with a·c² - 4 no square. Then the β with β + 1/β = c·√a lies outside the field, so
// β^p = 1/β and β^((p+1)/2) = ±1. With V(1) = a·c² - 2 = β² + β^-2, it follows that
// V((p-1)/4) = ±(1/β + β) = ±c·√a.
func (s *SquareRoots) byLucas(ring *mont.Ring, x, a mont.Residue) bool {
	w := ring.Work
	// R is a square, so a residue has the symbol of what it stands for.
	if euclid.Jacobi(w, a, s.Limbs) < 0 {
		return false
	}
	two, v, rest := ring.OfWord(2), ring.New(), ring.New()
	c := uint64(1)
	for ; ; c++ {
		ring.Mul(v, a, ring.OfWord(c*c))
		ring.Sub(v, v, two)
		ring.Sub(rest, v, two)
		if euclid.Jacobi(w, rest, s.Limbs) < 0 {
			break
		}
	}
	odd := w.Alloc(len(s.Limbs))
	limb.Extract(odd, s.Limbs, s.twos)
	ring.Lucas(x, rest, v, odd)
	for left := s.twos - 2; left > 0; left-- {
		ring.Pace(left, s.twos)
		ring.DoubleLucas(x, two)
	}
	divideByWord(ring, x, c)
	return true
}

// divideByWord divides x by 1 ≤ c < p, after adding the multiple of p that makes that exact.
func divideByWord(ring *mont.Ring, x mont.Residue, c uint64) {
	sum := ring.Work.Alloc(len(x) + 1)
	limb.Set(sum, x)
	for limb.ModWord(sum, c) != 0 {
		limb.AddTo(sum, ring.Limbs)
	}
	limb.DivWord(sum, sum, c)
	copy(x, sum)
}
