package introot

import (
	"fmt"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
)

// Mul sets z to x·y and returns it. It gives the same result as [big.Int.Mul], but multiplies
// long numbers much faster and on all cores. It returns nil if x or y is nil.
func Mul(z, x, y *big.Int) *big.Int {
	if x == nil || y == nil {
		return nil
	}
	return product(z, x, y)
}

// QuoRem sets z to x/y, rounded toward zero, and r to x - y·z, as [big.Int.QuoRem]
// does, in subquadratic time. The error is [ErrRange] if y is 0, or if z and r are
// the same but not nil.
func QuoRem(z, r, x, y *big.Int) (quo, rem *big.Int, err error) {
	switch {
	case x == nil || y == nil:
		return nil, nil, errNil
	case y.Sign() == 0:
		return nil, nil, errZeroDivisor
	case z != nil && z == r:
		return nil, nil, errSameDestination
	}
	quo, rem = quoRem(z, r, x, y)
	return quo, rem, nil
}

// Pow sets z to x^k and returns it; x^0 is 1 for every x, including 0. The errors are [ErrDegree] for a
// negative k, and [ErrTooLarge] for a result above 2^36 bits (2^30 on a 32-bit platform).
func Pow(z, x *big.Int, k int) (*big.Int, error) {
	switch {
	case x == nil:
		return nil, errNil
	case k < 0:
		return nil, cause.New(ErrDegree, "the exponent must not be negative")
	case float64(bigint.BitLen(x))*float64(k) > bigint.MaxBits && bigint.Log2(x)*float64(k) > bigint.MaxBits:
		return nil, fmt.Errorf("%w: the power would exceed %d bits", ErrTooLarge, int64(bigint.MaxBits))
	}
	return raise(z, x, uint64(k)), nil
}

// Valuation sets u so that x = p^e·u and p does not divide u, and returns both.
// p need not be prime. The error is [ErrRange] for x = 0 or p < 2.
// On a 32-bit platform e may overflow an int, and the error is then [ErrTooLarge].
func Valuation(u, x, p *big.Int) (unit *big.Int, e int, err error) {
	switch {
	case x == nil || p == nil:
		return nil, 0, errNil
	case x.Sign() == 0:
		return nil, 0, cause.New(ErrRange, "every power of p divides 0")
	case p.Sign() < 0 || bigint.BitLen(p) < 2:
		return nil, 0, cause.New(ErrRange, "a valuation needs p ≥ 2")
	}
	w := work.Get()
	defer w.Put()
	count, rest := nat.Valuation(w, bigint.Limbs(x), bigint.Limbs(p))
	if e, err = cause.Exponent(uint64(count)); err != nil {
		return nil, 0, err
	}
	return bigint.Store(u, rest, x.Sign() < 0), e, nil
}
