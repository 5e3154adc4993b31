package congruence

import (
	"context"
	"github.com/introot/introot/hensel"
	"iter"
	"math/big"
)

var (
	ErrFactors    error
	ErrUnfactored error
)

type Class struct {
	Residue *big.Int
	Modulus *big.Int
}

type Factor struct {
	Prime *big.Int
	Exp   int
}

type Field struct {
	_ int
}

type Part struct {
	_ []int
}

type Set struct {
	_ []int
}

func Combine(ctx context.Context, classes ...Class) (c Class, ok bool, err error) { panic(0) }
func Factorize(ctx context.Context, n *big.Int) ([]Factor, error)                 { panic(0) }
func (*Field) Sqrt(z *big.Int, a *big.Int) (*big.Int, bool)                       { panic(0) }
func (*Field) Root(ctx context.Context, z *big.Int, a *big.Int, k *big.Int) (root *big.Int, ok bool, err error) {
	panic(0)
}
func Intersect(ctx context.Context, sets ...*Set) (all *Set, err error)  { panic(0) }
func NewField(ctx context.Context, p *big.Int) (field *Field, err error) { panic(0) }
func (*Part) Factor() Factor                                             { panic(0) }
func (*Part) Count() *big.Int                                            { panic(0) }
func (*Part) ClassCount() *big.Int                                       { panic(0) }
func (*Part) Classes() iter.Seq[Class]                                   { panic(0) }
func PowerValues(ctx context.Context, f hensel.Poly, k int, from *big.Int, to *big.Int) iter.Seq2[*big.Int, error] {
	panic(0)
}
func Root(ctx context.Context, a *big.Int, k *big.Int, m *big.Int, factors ...Factor) (*Set, error) {
	panic(0)
}
func (*Set) Count() *big.Int                      { panic(0) }
func (*Set) Parts() []*Part                       { panic(0) }
func (*Set) Contains(x *big.Int) bool             { panic(0) }
func (*Set) All() iter.Seq[*big.Int]              { panic(0) }
func (*Set) Sorted(limit int) ([]*big.Int, error) { panic(0) }
func SmallRoot(ctx context.Context, z *big.Int, k int, rounds int, classes ...Class) (root *big.Int, err error) {
	panic(0)
}
func Solve(ctx context.Context, f hensel.Poly, m *big.Int, factors ...Factor) (*Set, error) { panic(0) }
func SolveLinear(ctx context.Context, a *big.Int, b *big.Int, m *big.Int) (c Class, ok bool, err error) {
	panic(0)
}
