package introot

import "github.com/introot/introot/internal/arith/word"

// Sqrt64 returns ⌊√x⌋.
func Sqrt64(x uint64) uint64 { return word.Sqrt(x) }

// Root64 returns the k-th root of x, rounded down. The error for k < 1 is [ErrDegree].
func Root64(x uint64, k int) (uint64, error) {
	if k < 1 {
		return 0, errDegree
	}
	return word.Root(x, uint64(k)), nil
}

// IsSquare64 reports whether x is a square.
func IsSquare64(x uint64) bool { return word.IsSquare(x) }

// PerfectPower64 returns x = base^exp with exp maximal. As in [PerfectPower],
// a number that is not a perfect power gives x and 1, and 0 and 1 give themselves and 2.
func PerfectPower64(x uint64) (base uint64, exp int) { return word.PerfectPower(x) }
