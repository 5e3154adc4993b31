package fp

import (
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/poly"
)

// LiftFactors returns the monic factors of f modulo p^n that are congruent to the given ones up to units. p is a prime that
// does not divide f's leading coefficient. It is an error unless the factors are coprime and have the product f modulo p, up to a unit.
//
// The factors form a binary tree, and the two halves of each node are lifted by doubling the precision.
func LiftFactors(w *work.Work, f poly.Dense, factors []poly.Dense, p *big.Int, n int) ([]poly.Dense, error) {
	defer w.Release(w.Mark())
	l := newLifter(w, p, n)
	base := l.rungs[0]
	l.lifted = make([]poly.Dense, len(factors))
	var leaves []*node
	for i, g := range factors {
		v := base.reduce(g)
		if len(v) == 0 {
			return nil, cause.New(cause.ErrRange, "factors[%d] is 0 modulo %s", i, cause.Brief(p))
		}
		l.lifted[i] = poly.Dense{big.NewInt(1)}
		if base.degree(v) > 0 {
			leaves = append(leaves, &node{product: base.monic(v), index: i})
		}
	}
	root := l.join(leaves)
	if !slices.Equal(root.product, base.monic(base.reduce(f))) {
		return nil, cause.New(cause.ErrRange, "the product of the factors is not the polynomial modulo %s, even up to a constant", cause.Brief(p))
	}
	if len(leaves) == 0 {
		return l.lifted, nil
	}
	if err := l.invert(root); err != nil {
		return nil, err
	}
	top := l.rungs[len(l.rungs)-1]
	w.BeginProducts("lifting the factors", transformsPerLimb*float64(l.degrees)*float64(limb.BitLen(top.p))/64)
	l.lift(root, top.monic(top.reduce(f)))
	w.End()
	return l.lifted, nil
}

// transformsPerLimb is about the length of the transforms for each limb of a node's polynomial.
const transformsPerLimb = 28

// A node is a product of some of the factors.
type node struct {
	product      vector // modulo p
	small, large *node  // by degree; nil at a leaf
	inverse      vector // of large modulo small and p
	index        int    // of a leaf's factor
}

type lifter struct {
	rungs   []*field // modulo p, and then modulo powers whose exponents at most double
	degrees int      // of all the inner nodes
	lifted  []poly.Dense
}

func newLifter(w *work.Work, p *big.Int, n int) *lifter {
	l := new(lifter)
	for times := nat.Halvings(n); times >= 0; times-- {
		l.rungs = append(l.rungs, newField(w, bigint.Pow(w, nil, p, uint64(nat.Halved(n, times)))).lend(512))
	}
	return l
}

// join builds the tree that has the least sum of degrees, by always joining the two smallest nodes (Huffman).
func (l *lifter) join(leaves []*node) *node {
	base := l.rungs[0]
	if len(leaves) == 0 {
		return &node{product: base.one()}
	}
	slices.SortStableFunc(leaves, func(a, b *node) int { return len(a.product) - len(b.product) })
	var joined []*node // ascending too
	least := func() (x *node) {
		if len(joined) == 0 || len(leaves) > 0 && len(leaves[0].product) <= len(joined[0].product) {
			x, leaves = leaves[0], leaves[1:]
		} else {
			x, joined = joined[0], joined[1:]
		}
		return x
	}
	for len(leaves)+len(joined) > 1 {
		x := &node{small: least(), large: least()}
		x.product = base.mul(x.small.product, x.large.product)
		l.degrees += base.degree(x.product)
		joined = append(joined, x)
	}
	return least()
}

// invert gives each inner node its inverse, or names two factors that are not coprime.
func (l *lifter) invert(x *node) error {
	if x.small == nil {
		return nil
	}
	if x.inverse = l.inverseOf(x.large, x.small); x.inverse == nil {
		i, j := l.sharing(x.small, x.large)
		return cause.New(cause.ErrNoLift, "factors[%d] and factors[%d] have a common factor modulo %s, so they have no unique lift; pass their product instead",
			min(i, j), max(i, j), cause.Brief(l.rungs[0].prime))
	}
	if err := l.invert(x.small); err != nil {
		return err
	}
	return l.invert(x.large)
}

func (l *lifter) inverseOf(a, modulo *node) vector {
	base := l.rungs[0]
	_, rest := base.divide(a.product, modulo.product)
	return base.inverse(rest, modulo.product)
}

// sharing returns a leaf of a and a leaf of b that are not coprime, given that a and b are not.
func (l *lifter) sharing(a, b *node) (i, j int) {
	switch {
	case a.small == nil && b.small == nil:
		return a.index, b.index
	case a.small == nil:
		return l.sharing(b, a)
	case l.inverseOf(a.small, b) == nil:
		return l.sharing(a.small, b)
	}
	return l.sharing(a.large, b)
}

// lift records the factors below x, given their product f at the full precision.
func (l *lifter) lift(x *node, f vector) {
	last := len(l.rungs) - 1
	if x.small == nil {
		l.lifted[x.index] = l.rungs[last].integers(f)
		return
	}
	targets := make([]vector, last+1)
	targets[last] = f
	for i := last - 1; i > 0; i-- {
		targets[i] = l.rungs[i].narrowed(targets[i+1], l.rungs[i+1])
	}
	s := halves{g: x.large.product, h: x.small.product, inverse: x.inverse}
	for i := 1; i <= last; i++ {
		r := l.rungs[i-1].newRing(s.h, l.rungs[i-1].terms(s.g))
		if i > 1 {
			s.refineInverse(r, l.rungs[i-2])
		}
		s.step(r, l.rungs[i], targets[i])
	}
	l.lift(x.small, s.h)
	l.lift(x.large, s.g)
}

// halves are two monic factors at some precision, and 1/g modulo h.
type halves struct{ g, h, inverse vector }

// refineInverse takes the inverse from the precision before to that of r, the ring modulo h, by Newton's step v·(2 - g·v).
func (s *halves) refineInverse(r *ring, before *field) {
	v := r.widened(s.inverse, before)
	s.inverse = r.add(v, r.times(v, r.sub(r.one(), r.times(r.rem(s.g), v))))
}

// step is Hensel's. It takes g and h from the modulus m of r to that of next, where their product is to be f.
//
// Let f - g·h = m·e. The corrections must satisfy δg·h + δh·g ≡ e modulo m. So δh = e/g modulo h, and then h divides e - δh·g.
func (s *halves) step(r *ring, next *field, f vector) {
	product := next.mulFrom(r.field, s.g, s.h, next.terms(f))
	e := r.scaledDown(next.sub(f, product), next)
	dh := r.times(r.rem(e), s.inverse)
	dg, _ := r.quoRem(r.sub(e, r.mul(dh, s.g)))
	s.g = next.corrected(s.g, dg, r.field)
	s.h = next.corrected(s.h, dh, r.field)
}

// converted returns the vector whose coefficients set makes from those of f, which belongs to from.
func (k *field) converted(f vector, from *field, set func(i int, z, c []uint64)) vector {
	z := k.zeros(from.terms(f) * k.width)
	for i := range from.terms(f) {
		if k.width > 8 {
			k.Poll()
		}
		mark := k.Mark()
		set(i, k.at(z, i), from.at(f, i))
		k.Release(mark)
	}
	return k.trim(z)
}

// mapWords is converted for coefficients of one word.
func (k *field) mapWords(f vector, of func(i int, c uint64) uint64) vector {
	z := k.zeros(len(f))
	for i, c := range f {
		z[i] = of(i, c)
	}
	return limb.Trim(z)
}

// widened returns f, whose modulus divides k's, with the same coefficients.
func (k *field) widened(f vector, from *field) vector {
	if k.width == from.width {
		return k.trim(f)
	}
	return k.converted(f, from, func(_ int, z, c []uint64) { copy(z, c) })
}

// narrowed returns f modulo k's modulus.
func (k *field) narrowed(f vector, from *field) vector {
	if from.width == 1 {
		return k.mapWords(f, func(_ int, c uint64) uint64 { return c % k.p[0] })
	}
	return k.converted(f, from, func(_ int, z, c []uint64) { limb.Set(z, k.modulus.Rem(k.Copy(c))) })
}

// scaledDown returns f/m, where m is k's modulus and divides f, and f's modulus divides m².
func (k *field) scaledDown(f vector, from *field) vector {
	if from.width == 1 {
		return k.mapWords(f, func(_ int, c uint64) uint64 { return c / k.p[0] })
	}
	return k.converted(f, from, func(_ int, z, c []uint64) { k.modulus.Quotient(z, c) })
}

// corrected returns f + m·delta, where both have the modulus m of from.
func (k *field) corrected(f, delta vector, from *field) vector {
	if k.width == 1 {
		return k.mapWords(f, func(i int, c uint64) uint64 {
			return word.AddMod(c, word.MulMod(limb.At(delta, i), from.p[0], k.p[0]), k.p[0])
		})
	}
	return k.converted(f, from, func(i int, z, c []uint64) {
		sum := k.Zeros(2 * from.width)
		if i < from.terms(delta) {
			nat.Window(k.Work, sum, from.at(delta, i), from.p, 0)
		}
		limb.AddTo(sum, c)
		limb.Set(z, k.modulus.Rem(sum))
	})
}
