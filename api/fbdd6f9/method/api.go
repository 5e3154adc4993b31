package method

import (
	"context"
	"math/big"

	"github.com/introot/introot/hensel"
)

var (
	ErrUnknown error
	ErrInexact error
)

type Partial struct {
	E, F int
	A    *big.Int
	G    int
}

type Info struct {
	Name, Summary string

	Rounds bool

	MaxRootBits, MaxPowerBits int
}

type Method struct {
	_ []byte
}

type Steps struct {
	CountOnly bool

	Count  int
	Tables []Table
}

type Table struct {
	Title   string
	Columns []string
	Rows    [][]string
	Outcome string
}

func (m *Method) ExactRoot(ctx context.Context, x *big.Int, k int, steps *Steps) (*big.Int, bool, error) {
	panic(0)
}
func (m *Method) Info() Info { panic(0) }
func (m *Method) PerfectPower(ctx context.Context, x *big.Int, steps *Steps) (base *big.Int, exp int, err error) {
	panic(0)
}
func (m *Method) Root(ctx context.Context, x *big.Int, k int, mode big.RoundingMode, steps *Steps) (z *big.Int, accuracy big.Accuracy, err error) {
	panic(0)
}
func All() []*Method       { panic(0) }
func Class(n *big.Int) int { panic(0) }
func LiftLinear(ctx context.Context, f hensel.Poly, start, p *big.Int, n int, steps *Steps) (*big.Int, error) {
	panic(0)
}
func LiftQuadratic(ctx context.Context, f hensel.Poly, start, p *big.Int, n int, steps *Steps) (*big.Int, error) {
	panic(0)
}
func Lookup(name string) (*Method, error) { panic(0) }
func PartialFactorization(ctx context.Context, n *big.Int, steps *Steps) (p Partial, err error) {
	panic(0)
}
func TwinProduct(ctx context.Context, n *big.Int) (p *big.Int, err error) { panic(0) }
func TwinType(p *big.Int) string                                          { panic(0) }
