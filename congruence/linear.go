package congruence

import (
	"context"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/residue"
)

// SolveLinear returns the x with a·x ≡ b modulo m, and reports whether there are any. They are a single class,
// whose modulus is m/gcd(a, m). It takes gcds and does not factor m, so m may be an RSA modulus.
func SolveLinear(ctx context.Context, a, b, m *big.Int) (c Class, ok bool, err error) {
	if a == nil || b == nil {
		return Class{}, false, cause.ErrNil
	}
	if err := checkModulus(m); err != nil {
		return Class{}, false, err
	}
	err = work.RunWithin(ctx, bigint.Longest(a, b, m), func(w *work.Work) error {
		w.Begin("solving", false)
		class, solvable := euclid.SolveLinear(w, a, b, m)
		c, ok = Class(class), solvable
		return nil
	})
	return c, ok, err
}

// Combine returns the numbers that lie in all the classes, and reports whether there are any (the Chinese remainder theorem).
// They are a single class modulo the least common multiple of the moduli. The moduli need not be coprime and are not
// factored, and the residues may be any integers. With no classes the result is 0 modulo 1.
func Combine(ctx context.Context, classes ...Class) (c Class, ok bool, err error) {
	if err := checkClasses(classes); err != nil {
		return Class{}, false, err
	}
	err = work.Run(ctx, func(w *work.Work) error {
		w.Begin("combining", false)
		if err := checkCombined(w, classes); err != nil {
			return err
		}
		class, solvable := meet(w, classes)
		c, ok = Class(class), solvable
		return nil
	})
	return c, ok, err
}

func meet(w *work.Work, classes []Class) (euclid.Class, bool) {
	given := make([]euclid.Class, len(classes))
	for i, c := range classes {
		given[i] = euclid.Class(c)
	}
	return euclid.Meet(w, given...)
}

func checkClasses(classes []Class) error {
	for _, c := range classes {
		if c.Residue == nil {
			return cause.ErrNil
		}
		if err := checkModulus(c.Modulus); err != nil {
			return err
		}
	}
	return nil
}

// checkCombined refuses classes that exceed the limit on bits, or whose combined modulus does. Some residues may be nil.
func checkCombined(w *work.Work, classes []Class) error {
	limit, limited := work.Limit(w.Context())
	if !limited {
		return nil
	}
	moduli := make([]*big.Int, len(classes))
	for i, c := range classes {
		if err := work.CheckBits(w.Context(), bigint.Longest(c.Residue, c.Modulus)); err != nil {
			return err
		}
		moduli[i] = c.Modulus
	}
	return residue.CheckCombined(w, moduli, limit)
}
