package introot

import (
	"context"
	"math"
	"math/big"

	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/power"
	"github.com/introot/introot/internal/root"
)

// RootDigits sets z to the k-th root of x times 10^digits, rounded toward zero:
// the root cut to that many exact decimals, without its point.
//
// The errors are those of [RootContext]; [ErrRange] for negative digits; and
// [ErrTooLarge] if 10^digits is above 2^35 bits (2^29 on a 32-bit platform), or
// if there are digits and k ≥ 2^32.
func RootDigits(ctx context.Context, z, x *big.Int, k, digits int) (result *big.Int, err error) {
	scaleBits := float64(digits) * math.Log2(10)
	switch err := checkRoot(x, k); {
	case err != nil:
		return nil, err
	case digits < 0:
		return nil, cause.New(ErrRange, "the number of decimals must not be negative")
	case digits == 0:
		return RootContext(ctx, z, x, k)
	case 2*scaleBits > nat.MaxBits:
		return nil, cause.New(ErrTooLarge, "%d decimals would exceed %d bits", digits, int64(nat.MaxBits/2))
	case uint64(k) >= 1<<32:
		return nil, cause.New(ErrTooLarge, "decimals need a degree below 2^32")
	}
	err = nat.Run(ctx, func(w *nat.Work) error {
		a := nat.Limbs(x)
		scale := w.Pow(w.Word(10), uint64(digits))
		r, exact := power.ExactRoot(w, a, uint64(k))
		switch {
		case exact:
			r = w.Product(r, scale)
		case k == 2:
			r, _ = root.Floor(w, w.Product(a, w.Product(scale, scale)), 2)
		default:
			r = root.Scaled(w, a, uint64(k), scale)
		}
		result = nat.Store(z, r, x.Sign() < 0)
		return nil
	})
	return result, err
}
