package congruence

import (
	"context"
	"iter"
	"math/big"

	"github.com/introot/introot/hensel"
)

var (
	ErrUnfactored error
	ErrFactors    error
)

type Factor struct {
	Prime *big.Int
	Exp   int
}

type Field struct {
	_ *big.Int
}

type Class struct{ Residue, Modulus *big.Int }

type Part struct {
	_ []byte
}

type Set struct {
	_ []byte
}

func (f *Field) Root(ctx context.Context, z, a, k *big.Int) (root *big.Int, ok bool, err error) {
	panic(0)
}
func (f *Field) Sqrt(z, a *big.Int) (*big.Int, bool)                              { panic(0) }
func (p *Part) ClassCount() *big.Int                                              { panic(0) }
func (p *Part) Classes() iter.Seq[Class]                                          { panic(0) }
func (p *Part) Count() *big.Int                                                   { panic(0) }
func (p *Part) Factor() Factor                                                    { panic(0) }
func (s *Set) All() iter.Seq[*big.Int]                                            { panic(0) }
func (s *Set) Contains(x *big.Int) bool                                           { panic(0) }
func (s *Set) Count() *big.Int                                                    { panic(0) }
func (s *Set) Parts() []*Part                                                     { panic(0) }
func (s *Set) Sorted(limit int) ([]*big.Int, error)                               { panic(0) }
func Factorize(ctx context.Context, n *big.Int) ([]Factor, error)                 { panic(0) }
func Intersect(ctx context.Context, sets ...*Set) (all *Set, err error)           { panic(0) }
func NewField(ctx context.Context, p *big.Int) (field *Field, err error)          { panic(0) }
func Root(ctx context.Context, a, k, m *big.Int, factors ...Factor) (*Set, error) { panic(0) }
func SmallRoot(ctx context.Context, z *big.Int, k, rounds int, classes ...Class) (root *big.Int, err error) {
	panic(0)
}
func Solve(ctx context.Context, f hensel.Poly, m *big.Int, factors ...Factor) (*Set, error) { panic(0) }
