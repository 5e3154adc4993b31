package introot

import (
	"fmt"
	"math/big"

	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/cause"
)

// Pow sets z to x^k and returns it; x^0 is 1 for every x, 0 included. A negative k is [ErrDegree].
// A result above 2^36 bits (2^30 on a 32-bit platform) is [ErrTooLarge].
func Pow(z, x *big.Int, k int) (*big.Int, error) {
	switch {
	case x == nil:
		return nil, errNil
	case k < 0:
		return nil, cause.New(ErrDegree, "the exponent must not be negative")
	case nat.Log2(x)*float64(k) > nat.MaxBits:
		return nil, fmt.Errorf("%w: the power would exceed %d bits", ErrTooLarge, int64(nat.MaxBits))
	}
	w := nat.Get()
	z = w.PowInt(z, x, uint64(k))
	w.Put()
	return z, nil
}

// Valuation sets u so that x = p^e·u and p does not divide u, and returns both.
// p need not be prime. x = 0 or p < 2 is [ErrRange]. An e that no int holds, which
// takes a 32-bit platform, is [ErrTooLarge].
func Valuation(u, x, p *big.Int) (unit *big.Int, e int, err error) {
	switch {
	case x == nil || p == nil:
		return nil, 0, errNil
	case x.Sign() == 0:
		return nil, 0, cause.New(ErrRange, "every power of p divides 0")
	case p.Sign() < 0 || nat.BitLen(p) < 2:
		return nil, 0, cause.New(ErrRange, "a valuation needs p ≥ 2")
	}
	w := nat.Get()
	defer w.Put()
	count, rest := w.Valuation(nat.Limbs(x), nat.Limbs(p))
	if e, err = cause.Exponent(uint64(count)); err != nil {
		return nil, 0, err
	}
	return nat.Store(u, rest, x.Sign() < 0), e, nil
}
