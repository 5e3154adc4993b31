package introot

import (
	"context"
	"iter"
	"math/big"
)

var (
	ErrDegree   error
	ErrNegative error
	ErrRange    error
	ErrSyntax   error
	ErrTooLarge error
)

type Progress struct {
	Phase    string
	Fraction float64
}

func CloseFactors(ctx context.Context, n *big.Int, rounds int) (p *big.Int, q *big.Int, err error) {
	panic(0)
}
func CountPowers(ctx context.Context, z *big.Int, n *big.Int) (*big.Int, error) { panic(0) }
func ExactRoot(z *big.Int, x *big.Int, k int) (*big.Int, bool)                  { panic(0) }
func ExactRootContext(ctx context.Context, z *big.Int, x *big.Int, k int) (result *big.Int, ok bool, err error) {
	panic(0)
}
func ExactRootRat(z *big.Rat, x *big.Rat, k int) (*big.Rat, bool)                      { panic(0) }
func Format(x *big.Int, base int) (string, error)                                      { panic(0) }
func FormatContext(ctx context.Context, x *big.Int, base int) (text string, err error) { panic(0) }
func IsPerfectPower(x *big.Int) bool                                                   { panic(0) }
func IsProbablePrime(ctx context.Context, x *big.Int) (prime bool, err error)          { panic(0) }
func IsSquare(x *big.Int) bool                                                         { panic(0) }
func IsSquare64(x uint64) bool                                                         { panic(0) }
func Log(x *big.Int, base *big.Int) (int, error)                                       { panic(0) }
func Mul(z *big.Int, x *big.Int, y *big.Int) *big.Int                                  { panic(0) }
func NextPower(ctx context.Context, z *big.Int, x *big.Int) (*big.Int, error)          { panic(0) }
func NthPower(ctx context.Context, z *big.Int, n *big.Int) (*big.Int, error)           { panic(0) }
func Parse(z *big.Int, s string, base int) (*big.Int, error)                           { panic(0) }
func ParseContext(ctx context.Context, z *big.Int, s string, base int) (result *big.Int, err error) {
	panic(0)
}
func PerfectPower(z *big.Int, x *big.Int) (base *big.Int, exp int) { panic(0) }
func PerfectPower64(x uint64) (base uint64, exp int)               { panic(0) }
func PerfectPowerContext(ctx context.Context, z *big.Int, x *big.Int) (base *big.Int, exp int, err error) {
	panic(0)
}
func PerfectPowerRat(z *big.Rat, x *big.Rat) (base *big.Rat, exp int) { panic(0) }
func Pow(z *big.Int, x *big.Int, k int) (*big.Int, error)             { panic(0) }
func PowDigitsRat(ctx context.Context, z *big.Int, x *big.Rat, e *big.Rat, digits int, mode big.RoundingMode) (*big.Int, big.Accuracy, error) {
	panic(0)
}
func PowFloat(z *big.Float, x *big.Float, e *big.Rat) (*big.Float, error) { panic(0) }
func PowFloatContext(ctx context.Context, z *big.Float, x *big.Float, e *big.Rat) (result *big.Float, err error) {
	panic(0)
}
func Powers(from *big.Int) iter.Seq[*big.Int]                                 { panic(0) }
func PrevPower(ctx context.Context, z *big.Int, x *big.Int) (*big.Int, error) { panic(0) }
func PrimePower(ctx context.Context, z *big.Int, x *big.Int) (p *big.Int, exp int, err error) {
	panic(0)
}
func QuoRem(z *big.Int, r *big.Int, x *big.Int, y *big.Int) (quo *big.Int, rem *big.Int, err error) {
	panic(0)
}
func Root(z *big.Int, x *big.Int, k int) (*big.Int, error) { panic(0) }
func Root64(x uint64, k int) (uint64, error)               { panic(0) }
func RootContext(ctx context.Context, z *big.Int, x *big.Int, k int) (result *big.Int, err error) {
	panic(0)
}
func RootDigits(ctx context.Context, z *big.Int, x *big.Int, k int, digits int) (result *big.Int, err error) {
	panic(0)
}
func RootDigitsRat(ctx context.Context, z *big.Int, x *big.Rat, k int, digits int, mode big.RoundingMode) (*big.Int, big.Accuracy, error) {
	panic(0)
}
func RootFloat(z *big.Float, x *big.Float, k int) (*big.Float, error) { panic(0) }
func RootFloatContext(ctx context.Context, z *big.Float, x *big.Float, k int) (result *big.Float, err error) {
	panic(0)
}
func RootRem(z *big.Int, r *big.Int, x *big.Int, k int) (result *big.Int, rem *big.Int, err error) {
	panic(0)
}
func RootRemContext(ctx context.Context, z *big.Int, r *big.Int, x *big.Int, k int) (result *big.Int, rem *big.Int, err error) {
	panic(0)
}
func RootRound(z *big.Int, x *big.Int, k int, mode big.RoundingMode) (*big.Int, big.Accuracy, error) {
	panic(0)
}
func RootRoundContext(ctx context.Context, z *big.Int, x *big.Int, k int, mode big.RoundingMode) (result *big.Int, accuracy big.Accuracy, err error) {
	panic(0)
}
func SplitPower(ctx context.Context, a *big.Int, b *big.Int, x *big.Int, k int) (outside *big.Int, inside *big.Int, err error) {
	panic(0)
}
func Sqrt(z *big.Int, x *big.Int) (*big.Int, error)                                  { panic(0) }
func Sqrt64(x uint64) uint64                                                         { panic(0) }
func Valuation(u *big.Int, x *big.Int, p *big.Int) (unit *big.Int, e int, err error) { panic(0) }
func WithProgress(ctx context.Context, report func(Progress)) context.Context        { panic(0) }
