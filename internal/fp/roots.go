package fp

import (
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/mont"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/poly"
)

// Roots returns the distinct roots of f modulo the prime p, ascending. p must not divide f.
func Roots(w *work.Work, f poly.Dense, p *big.Int) []*big.Int {
	defer w.Release(w.Mark())
	var roots []*big.Int
	if bigint.Mod(w, nil, f[0], p).Sign() == 0 {
		roots = append(roots, new(big.Int))
	}
	if p.IsInt64() && p.Int64() <= int64(len(f)) { // x^(p-1) is 1 on the other roots
		f = foldExponents(f, int(p.Int64())-1)
	}
	k := newField(w, p)
	v := k.reduce(f)
	if len(v) == 0 {
		for x := range p.Int64() - 1 {
			roots = append(roots, big.NewInt(x+1))
		}
		return roots
	}
	for len(limb.Trim(k.at(v, 0))) == 0 {
		v = k.high(v, 1)
	}

	// The choice of shifts affects only the time, so a fixed seed will do.
	s := splitter{k, new(big.Int).Rsh(p, 1), rand.New(rand.NewPCG(1, 2)), roots}
	v = k.monic(v)
	if k.terms(v) <= 2 || k.terms(v) == 3 && k.width > 1 {
		s.split(v)
	} else {
		// A nonzero root is one of x^((p-1)/2) - 1 or of x^((p-1)/2) + 1.
		power := k.power(v, 0, s.half)
		s.split(k.gcd(v, k.sub(power, k.one())))
		s.split(k.gcd(v, k.sub(k.sub(nil, power), k.one())))
	}
	slices.SortFunc(s.roots, (*big.Int).Cmp)
	return s.roots
}

func foldExponents(f poly.Dense, period int) poly.Dense {
	return f[:period].Map(func(i int, _ *big.Int) *big.Int {
		sum := new(big.Int)
		for ; i < len(f); i += period {
			sum.Add(sum, f[i])
		}
		return sum
	})
}

type splitter struct {
	*field
	half   *big.Int // (p-1)/2
	random *rand.Rand
	roots  []*big.Int
}

// split collects the roots of a monic product of distinct linear factors. The
// roots r for which r + shift is a square are about half (Cantor and Zassenhaus).
func (s *splitter) split(f vector) {
	if s.terms(f) <= 2 {
		if s.terms(f) == 2 {
			s.roots = append(s.roots, bigint.Store(nil, s.sub(nil, s.at(f, 0)), false))
		}
		return
	}
	if s.terms(f) == 3 && s.width > 1 {
		s.quadratic(f)
		return
	}
	g := f
	for tries := 0; s.terms(g) == 1 || len(g) == len(f); tries++ {
		// Short shifts keep the slots narrow. Should they all fail, longer ones follow.
		shift := s.random.Uint64N(1 << min(62, 12+tries))
		if s.width == 1 {
			shift %= s.p[0]
		}
		g = s.gcd(f, s.sub(s.power(f, shift, s.half), s.one()))
	}
	s.split(g)
	s.split(s.quotient(f, g))
}

// quadratic collects the roots of any monic x² + b·x + c, which are (-b ± √(b² - 4c))/2.
func (s *splitter) quadratic(f vector) {
	b, c := bigint.Store(nil, s.at(f, 1), false), bigint.Store(nil, s.at(f, 0), false)
	discriminant := bigint.Mul(s.Work, nil, b, b)
	discriminant.Sub(discriminant, c.Lsh(c, 2))
	root, ok := NewSquareRoots(s.Work, mont.New(s.Work, s.prime), false).Sqrt(s.Work, nil, discriminant)
	if !ok {
		return
	}
	m := bigint.ModulusOfLimbs(s.Work, s.p, 2)
	for range 1 + root.Sign() {
		x := m.Reduce(nil, new(big.Int).Sub(root, b))
		m.Halve(x)
		s.roots = append(s.roots, x)
		root.Neg(root)
	}
}

// power returns (x + shift)^e modulo a monic f of degree n ≥ 2, trimmed, for e ≥ 1
// and shift < p. Values stay packed between the steps of Barrett's reduction, so
// a squaring reduces only 3n coefficients.
func (k *field) power(f vector, shift uint64, e *big.Int) vector {
	if k.direct(len(f)) {
		return k.powerOfWords(f, shift, e)
	}
	defer k.Release(k.Mark())
	n := k.terms(f) - 1
	slot := k.slot(n) + int64(bits.Len64(shift+1))
	size := limb.For(2 * int64(n) * slot)
	start := int64(n) * slot
	z := make(vector, n*k.width)
	q := make(vector, n*k.width)
	copy(q, k.sub(nil, k.low(f, n)))
	negative := nat.Reusable(k.Work, k.pack(q, slot), size)                                     // x^n - f
	inverse := nat.Reusable(k.Work, k.pack(k.reversed(k.series(k.reversed(f), n)), slot), size) // ⌊x^(2n-1)/f⌋
	product := k.Alloc(size)
	other := k.Alloc(size)

	z[0], z[k.width] = shift, 1
	mark := k.Mark()
	for i := e.BitLen() - 2; i >= 0 && len(limb.Trim(z)) > 0; i-- {
		k.Poll()
		packed := k.pack(k.trim(z), slot)
		nat.Window(k.Work, product, packed, packed, 0)
		if e.Bit(i) == 1 {
			limb.Extract(other, product, -slot)
			limb.MulWord(product, product, shift, 0)
			limb.Add(product, product, other)
		}
		k.unpack(q, product, start, slot)
		if len(limb.Trim(q)) > 0 {
			// The window may be 1 too low. Adding 1 cannot pass the zero bit below the first slot read.
			lo := int((start - slot - 2) >> 6)
			high, low := other[:size-lo], other[:limb.For(start)]
			nat.WindowBy(k.Work, high, k.pack(q, slot), &inverse, lo)
			limb.Inc(high, 1)
			k.unpack(q, high, start-slot-64*int64(lo), slot)
			nat.WindowBy(k.Work, low, k.pack(q, slot), &negative, 0)
			limb.Add(product[:len(low)], product, low)
		}
		k.unpack(z, product, 0, slot)
		k.Release(mark)
	}
	return k.trim(z)
}
