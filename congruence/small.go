package congruence

import (
	"context"
	"math/big"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/power"
)

// SmallRoot finds a number whose k-th power wrapped around a modulus only a few times, or was
// taken modulo several. It factors nothing.
//
// The classes, whose residues may be any integers, are first combined into one: c modulo the
// least common multiple m of their moduli, with 0 ≤ c < m. SmallRoot sets z to the least x ≥ 0 with
// x^k = c + t·m for some t below rounds, and returns it. If there is none, it returns nil.
//
// k < 1 is [introot.ErrDegree]. No class, a modulus below 1 or rounds < 1 is [introot.ErrRange].
func SmallRoot(ctx context.Context, z *big.Int, k, rounds int, classes ...Class) (root *big.Int, err error) {
	if err := checkSmall(k, rounds, classes); err != nil {
		return nil, err
	}
	err = nat.Run(ctx, func(w *nat.Work) error {
		c, m := new(big.Int), big.NewInt(1)
		for _, class := range classes {
			if !narrow(w, c, m, class) {
				return nil
			}
		}
		w.Begin("searching for a small root", true)
		if x := power.FirstInProgression(w, c, m, uint64(k), uint64(rounds)); x != nil {
			root = nat.Store(z, nat.Limbs(x), false)
		}
		return nil
	})
	return root, err
}

func checkSmall(k, rounds int, classes []Class) error {
	switch {
	case k < 1:
		return cause.New(introot.ErrDegree, "the degree of a root must be at least 1, not %d", k)
	case rounds < 1 || len(classes) == 0:
		return cause.New(introot.ErrRange, "the search needs at least 1 round and 1 class")
	}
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

// narrow makes c modulo m the numbers that are in the class too, and reports whether there are any.
func narrow(w *nat.Work, c, m *big.Int, class Class) bool {
	common := w.GCD(m, class.Modulus)
	gap, rest := w.DivModInt(new(big.Int).Sub(class.Residue, c), common)
	more := w.QuoInt(class.Modulus, common)
	if rest.Sign() == 0 && more.BitLen() > 1 {
		steps := w.ModInt(gap, w.MulInt(gap, gap, w.Inverse(w.QuoInt(m, common), more)), more)
		c.Add(c, w.MulInt(steps, steps, m))
		w.MulInt(m, m, more)
	}
	return rest.Sign() == 0
}
