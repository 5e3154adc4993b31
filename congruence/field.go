package congruence

import (
	"context"
	"math/big"
	"slices"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/mont"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/fp"
	"github.com/introot/introot/internal/padic"
)

// A Field takes many roots modulo one prime. It comes from [NewField], never
// changes, and is safe for concurrent use.
type Field struct {
	p     *big.Int
	roots *fp.SquareRoots // nil for p = 2
}

// NewField tests p, and makes tables of at most about a megabyte. If p is not prime, the error is [hensel.ErrNotPrime].
func NewField(ctx context.Context, p *big.Int) (field *Field, err error) {
	err = work.RunWithin(ctx, bigint.Longest(p), func(w *work.Work) error {
		if err := factor.CheckPrime(w, p); err != nil {
			return err
		}
		f := &Field{p: new(big.Int).Set(p)}
		if p.Bit(0) == 1 {
			f.roots = fp.NewSquareRoots(w, mont.New(w, f.p), true)
		}
		field = f
		return nil
	})
	return field, err
}

// Sqrt sets z to the smaller of the square roots of any integer a, and returns it. A nil z is
// allocated, and z may be a. If a is nil or has no root, it returns nil and false and leaves z alone.
//
// On a 64-bit platform it allocates nothing for a prime of up to 512 bits, when z has room.
func (f *Field) Sqrt(z, a *big.Int) (*big.Int, bool) {
	switch {
	case a == nil || f == nil || f.p == nil:
		return nil, false
	case f.roots == nil:
		return bigint.StoreWord(z, uint64(a.Bit(0))), true
	}
	w := work.Get()
	z, ok := f.roots.Sqrt(w, z, a)
	w.Put()
	return z, ok
}

// Root is [Field.Sqrt] for a k-th root, k ≥ 1. Where there are more than two roots, it gives the
// same one on every run; the function [Root] gives them all, and has the same errors.
func (f *Field) Root(ctx context.Context, z, a, k *big.Int) (root *big.Int, ok bool, err error) {
	switch {
	case a == nil || k == nil || f == nil || f.p == nil:
		return nil, false, cause.ErrNil
	case k.Sign() < 1:
		return nil, false, cause.New(introot.ErrDegree, "the degree of a root must be at least 1, not %s", cause.Brief(k))
	}
	err = work.RunWithin(ctx, bigint.Longest(a, k, f.p), func(w *work.Work) (err error) {
		w.Begin("taking the root modulo p", false)
		x := bigint.Mod(w, nil, a, f.p)
		switch {
		case x.BitLen() <= 1: // as is every number modulo 2
		case k.IsUint64() && k.Uint64() == 2:
			x, _ = f.roots.Sqrt(w, x, x)
		default:
			x, err = padic.Prime{Work: w, P: f.p}.FieldRoot(f.roots.Prepared, x, k)
		}
		if x != nil && k.Bit(0) == 0 && x.Sign() != 0 {
			x = slices.MinFunc([]*big.Int{x, new(big.Int).Sub(f.p, x)}, (*big.Int).Cmp)
		}
		if x != nil {
			root = bigint.Store(z, bigint.Limbs(x), false)
		}
		return err
	})
	return root, root != nil, err
}
