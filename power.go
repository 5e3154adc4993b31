package introot

import (
	"context"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/power"
)

// IsPerfectPower reports whether x = b^e for some integers b and e ≥ 2.
// 0, 1 and -1 are perfect powers. It stops at the first exponent it finds, so on
// a power it is faster than [PerfectPower].
func IsPerfectPower(x *big.Int) bool {
	return x != nil && power.IsPower(bigint.Limbs(x), x.Sign() < 0)
}

// PerfectPower sets z to the base of x = base^exp with exp maximal.
//
// A number that is not a perfect power gives x and 1. A negative x gives the largest odd
// exponent: -64 is (-4)^3. The numbers 0, 1 and -1 have no largest exponent and
// give the smallest above 1: 0^2, 1^2 and (-1)^3. A nil x gives nil and 0.
// On a 32-bit platform the exponent may overflow an int. The result is then also nil and 0.
func PerfectPower(z, x *big.Int) (base *big.Int, exp int) {
	if x == nil {
		return nil, 0
	}
	w := work.Get()
	base, exp, _ = power.OfInt(w, z, x) // nil and 0 tell of the error
	w.Put()
	return base, exp
}

// PerfectPowerContext is like [PerfectPower], but returns the context's error soon after the context ends.
// If the exponent overflows an int, which can happen on a 32-bit platform, the error is [ErrTooLarge].
func PerfectPowerContext(ctx context.Context, z, x *big.Int) (base *big.Int, exp int, err error) {
	if x == nil {
		return nil, 0, errNil
	}
	err = work.RunWithin(ctx, bigint.BitLen(x), func(w *work.Work) (err error) {
		base, exp, err = power.OfInt(w, z, x)
		return err
	})
	return base, exp, err
}

// PrimePower sets z to the prime p with x = p^exp, exp ≥ 1. If there is none it
// returns nil and 0. Primality is exact below 2^64; above, it is the Baillie-PSW
// probable-prime test, whose time grows with the square of p's length. The errors
// are those of [PerfectPowerContext].
func PrimePower(ctx context.Context, z, x *big.Int) (p *big.Int, exp int, err error) {
	if x == nil {
		return nil, 0, errNil
	}
	if x.IsUint64() && ctx.Err() == nil && work.CheckBits(ctx, bigint.BitLen(x)) == nil { // which takes less time than a Work does to fetch
		if base, exp := word.PrimePower(x.Uint64()); exp > 0 {
			return bigint.StoreWord(z, base), exp, nil
		}
		return nil, 0, nil
	}
	err = work.RunWithin(ctx, bigint.BitLen(x), func(w *work.Work) error {
		base, e := factor.AsPrimePower(w, x)
		if base == nil {
			return nil
		}
		var err error
		if exp, err = cause.Exponent(e); err == nil {
			p = bigint.Store(z, base, false)
		}
		return err
	})
	return p, exp, err
}

// IsProbablePrime reports whether x is a prime. The answer is exact below 2^64. Above that it comes from the
// Baillie-PSW test: a false is certain, and no composite is known that gives a true. Numbers below 2 are not prime.
//
// The time grows with the square of x's length. The errors are the context's, and [ErrRange] for a nil x.
func IsProbablePrime(ctx context.Context, x *big.Int) (prime bool, err error) {
	if x == nil {
		return false, errNil
	}
	err = work.RunWithin(ctx, bigint.BitLen(x), func(w *work.Work) error {
		prime = factor.IsPrime(w, x)
		return nil
	})
	return prime, err
}

// Log returns the largest n with base^n ≤ x. It is exact, also where x is a power of base or next to one.
// The error is [ErrRange] unless x ≥ 1 and base ≥ 2.
func Log(x, base *big.Int) (int, error) {
	switch {
	case x == nil || base == nil:
		return 0, errNil
	case x.Sign() < 1:
		return 0, cause.New(ErrRange, "a logarithm needs a number of at least 1, not %s", cause.Brief(x))
	case base.Sign() < 1 || bigint.BitLen(base) < 2:
		return 0, cause.New(ErrRange, "the base of a logarithm must be at least 2, not %s", cause.Brief(base))
	}
	w := work.Get()
	defer w.Put()
	return cause.Exponent(uint64(power.Log(w, x, base)))
}

// SplitPower sets a and b so that x = a^k·b, where no k-th power above 1 divides b, and returns them.
// a is positive and b has the sign of x, so 0 is 1^k·0. For k = 2, b is the squarefree part: 588 is 14²·3.
//
// SplitPower factors x only as far as the answer needs. For a small k that can be all the way, so it may run until the context ends.
// A factor above 2^64 counts as prime if it passes the test of [IsProbablePrime].
//
// The errors are the context's, [ErrDegree] for k < 1, and [ErrRange] if a and b are the same but not nil.
func SplitPower(ctx context.Context, a, b, x *big.Int, k int) (outside, inside *big.Int, err error) {
	switch {
	case x == nil:
		return nil, nil, errNil
	case k < 1:
		return nil, nil, errDegree
	case a != nil && a == b:
		return nil, nil, cause.New(ErrRange, "the two parts need distinct destinations")
	}
	if err := cause.CheckLength(x); err != nil {
		return nil, nil, err
	}
	err = work.RunWithin(ctx, bigint.BitLen(x), func(w *work.Work) error {
		root, rest := big.NewInt(1), new(big.Int).Abs(x)
		if x.BitLen() > k { // or else no k-th power above 1 is as small as x
			whole, left, err := new(factor.Factoring).SplitPower(w, k, factor.Power{Base: rest, Exp: 1})
			if err != nil {
				return err
			}
			root, rest = factor.Expand(w, whole), factor.Expand(w, left)
		}
		inside = bigint.Store(b, bigint.Limbs(rest), x.Sign() < 0)
		outside = bigint.Store(a, bigint.Limbs(root), false)
		return nil
	})
	return outside, inside, err
}
