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

type Class struct{ Residue, Modulus *big.Int }
type Factor struct {
	Prime *big.Int
	Exp   int
}
type Part struct {
	_ []byte
}

func (p *Part) ClassCount() *big.Int     { panic(0) }
func (p *Part) Classes() iter.Seq[Class] { panic(0) }
func (p *Part) Count() *big.Int          { panic(0) }
func (p *Part) Factor() Factor           { panic(0) }

type Set struct {
	_ []byte
}

func Root(ctx context.Context, a, k, m *big.Int, factors ...Factor) (*Set, error)           { panic(0) }
func Solve(ctx context.Context, f hensel.Poly, m *big.Int, factors ...Factor) (*Set, error) { panic(0) }
func (s *Set) All() iter.Seq[*big.Int]                                                      { panic(0) }
func (s *Set) Contains(x *big.Int) bool                                                     { panic(0) }
func (s *Set) Count() *big.Int                                                              { panic(0) }
func (s *Set) Parts() []*Part                                                               { panic(0) }
func (s *Set) Sorted(limit int) ([]*big.Int, error)                                         { panic(0) }
