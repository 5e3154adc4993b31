package introot

import (
	"context"
	"math/big"

	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/power"
)

// IsPerfectPower reports whether x = b^e for some integers b and e ≥ 2.
// 0, 1 and -1 are perfect powers. It stops at the first exponent it finds, so on
// a power it is faster than [PerfectPower].
func IsPerfectPower(x *big.Int) bool {
	if x == nil {
		return false
	}
	a := nat.Limbs(x)
	if len(a) == 0 || a[0]&3 == 2 {
		return len(a) == 0
	}
	if len(a) == 1 && x.Sign() > 0 {
		_, exp := word.PerfectPower(a[0])
		return exp > 1
	}
	w := nat.Get()
	_, exp := power.Classify(w, a, power.Options{Odd: x.Sign() < 0, First: true})
	w.Put()
	return exp > 1
}

// PerfectPower sets z to the base of x = base^exp with exp maximal.
//
// A number that is no power gives x and 1. A negative x gives the largest odd
// exponent: -64 is (-4)^3. The numbers 0, 1 and -1 have no largest exponent and
// give the smallest above 1: 0^2, 1^2 and (-1)^3. A nil x gives nil and 0.
// So does an exponent that no int holds, which takes a 32-bit platform.
func PerfectPower(z, x *big.Int) (base *big.Int, exp int) {
	if x == nil {
		return nil, 0
	}
	w := nat.Get()
	base, exp, _ = perfectPower(w, z, x) // nil and 0 tell of the error
	w.Put()
	return base, exp
}

// PerfectPowerContext is [PerfectPower], but returns the context's error soon after it is done.
// An exponent that no int holds is [ErrTooLarge].
func PerfectPowerContext(ctx context.Context, z, x *big.Int) (base *big.Int, exp int, err error) {
	if x == nil {
		return nil, 0, errNil
	}
	err = nat.Run(ctx, func(w *nat.Work) (err error) {
		base, exp, err = perfectPower(w, z, x)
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
	err = nat.Run(ctx, func(w *nat.Work) error {
		base, e := factor.AsPrimePower(w, x)
		if base == nil {
			return nil
		}
		var err error
		if exp, err = cause.Exponent(e); err == nil {
			p = nat.Store(z, base, false)
		}
		return err
	})
	return p, exp, err
}

func perfectPower(w *nat.Work, z, x *big.Int) (base *big.Int, exp int, err error) {
	b, e := power.Classify(w, nat.Limbs(x), power.Options{Odd: x.Sign() < 0})
	if exp, err = cause.Exponent(e); err != nil {
		return nil, 0, err
	}
	return nat.Store(z, b, x.Sign() < 0), exp, nil
}
