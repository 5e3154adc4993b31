package root

import (
	"github.com/introot/introot/internal/arith/columns"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/tune"
)

// This file makes every choice of an algorithm that depends on the length of a root.
// Only a root of one limb and a square root of up to four limbs are found in registers before it is asked.

// A method is a way to approximate a root.
type method uint8

const (
	byFloat   method = iota // a logarithm and an exponential; seed.go
	bySeed                  // Newton's steps in two limbs; seed.go
	byColumns               // a limb at a time; columns.go
	byLanes                 // the same with shorter digits, in vector lanes; columns.go
	byBlocks                // digits of many limbs; blocks.go
	byHalving               // a square root, and then a root of half the degree; approximate.go
	byInverse               // series for the inverse root, in high products; inverse.go
	byNewton                // Halley's and Newton's steps at growing precision; newton.go
	byProduct               // only for a remainder: a product from package nat
)

// methodFor chooses how to approximate a k-th root to that many bits.
func methodFor(k uint64, bits int64) method {
	limbs := limb.For(bits)
	switch {
	case bits <= floatRootBits+guard:
		return byFloat
	case bits <= seedBits:
		return bySeed
	case columnsPay(k, limbs), k == 2 && limbs <= minBlockLimbs:
		return byColumns
	case k == 2 && limbs <= min(columns.MaxLaneLimbs, tune.SqrtLanes.Get()):
		return byLanes
	case k == 2:
		return byBlocks
	case k == 4, k == 6, k == 8:
		return byHalving
	case 3 < k && k < vastDegree && limbs <= min(limb.MaxHigh-1, tune.InverseRoot.Get()):
		return byInverse
	}
	return byNewton
}

func columnsPay(k uint64, limbs int) bool {
	return k == 2 && limbs <= tune.SqrtColumns.Get() || k == 3 && limbs <= tune.CbrtColumns.Get()
}

// keySized reports whether the floor of the root of x is found by columns, with their scratch in the arrays of ofKey.
// Without a Work to fetch, they are quicker than the seed from five limbs up.
func keySized(x []uint64, k uint64) bool {
	return 4 < len(x) && len(x) <= keyLimbs && columnsPay(k, Limbs(x, k))
}

// remainderMethodFor chooses how to subtract the square of a root of n limbs.
func remainderMethodFor(n int) method {
	switch {
	case n >= min(columns.MaxLaneLimbs, tune.SqrtProduct.Get()):
		return byProduct
	case n <= tune.SquareColumns.Get():
		return byColumns
	}
	return byLanes
}

// stepFor chooses the kind of the step that ends with b bits, given the steps after it. The first step
// by a reciprocal pays for a whole one, so if the last step has one, those from half its threshold do too.
func stepFor(k uint64, b int64, later []step) stepKind {
	long := max(leastLongStep, 64*int64(tune.Newton.Get())-9)
	switch {
	case len(later) == 0 && b > long:
		return byHalves
	case len(later) > 0 && later[0].kind == byHalves && b > max(long/2, leastLongStep):
		return byReciprocal
	case k == 3: // whose first half is so cheap by columns that Halley's step does not pay
		return byDivision
	}
	return byHalley
}

// lowLimbsPay reports whether an exact root of n limbs is found sooner as a 2-adic root than as a real one.
func lowLimbsPay(k uint64, n int) bool { return k > 3 && n <= tune.AdicRoot.Get() }

// wrappingPays reports whether the power of a root of n limbs is checked sooner by a product that wraps around.
func wrappingPays(k uint64, n int) bool { return k == 2 || n >= tune.Transform.Get() }
