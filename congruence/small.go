package congruence

import (
	"context"
	"math/big"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/wheel"
)

// SmallRoot finds a number whose k-th power wrapped around a modulus only a few times, or was
// taken modulo several. It factors nothing.
//
// The classes, whose residues may be any integers, are first combined into one: c modulo the
// least common multiple m of their moduli, with 0 ≤ c < m. SmallRoot sets z to the least x ≥ 0 with
// x^k = c + t·m for some t below rounds, and returns it. If there is none, it returns nil.
//
// The error is [introot.ErrDegree] for k < 1. It is [introot.ErrRange] if there is no class, if a
// modulus is below 1, or if rounds < 1.
func SmallRoot(ctx context.Context, z *big.Int, k, rounds int, classes ...Class) (root *big.Int, err error) {
	if err := checkSmall(k, rounds, classes); err != nil {
		return nil, err
	}
	err = work.Run(ctx, func(w *work.Work) error {
		if err := checkCombined(w, classes); err != nil {
			return err
		}
		all, ok := meet(w, classes)
		if !ok {
			return nil
		}
		w.Begin("searching for a small root", true)
		if x := wheel.FirstInProgression(w, all.Residue, all.Modulus, uint64(k), uint64(rounds)); x != nil {
			root = bigint.Store(z, bigint.Limbs(x), false)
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
		return cause.New(introot.ErrRange, "the search needs at least one round and one residue class")
	}
	return checkClasses(classes)
}
