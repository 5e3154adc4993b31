package euclid

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
)

// JacobiOfWord returns the Jacobi symbol of a > 0 over the odd n, by reciprocity.
func JacobiOfWord(a uint64, n []uint64) int {
	twos := bits.TrailingZeros64(a)
	a >>= twos
	return word.Jacobi(limb.ModWord(n, a), a) * signOfTwos(int64(twos), n[0]) * signOfSwap(a, n[0])
}

// signOfTwos returns the symbol of 2^twos over a number that ends in the limb n.
func signOfTwos(twos int64, n uint64) int {
	if twos&1 == 1 && (n&7 == 3 || n&7 == 5) {
		return -1
	}
	return 1
}

// signOfSwap returns the quotient of the symbols of two odd numbers over each other.
func signOfSwap(a, n uint64) int { return 1 - int(a&n&2) }

// Jacobi returns the Jacobi symbol of a over the odd n, by the binary algorithm. Its
// quadratic time is far below that of one power modulo n.
func Jacobi(w *work.Work, a, n []uint64) int {
	defer w.Release(w.Mark())
	a, n = limb.Trim(w.Copy(a)), w.Copy(n)
	sign := 1
	for step := 1; len(a) > 0; step++ {
		if step%1024 == 0 {
			w.Poll()
		}
		if len(a) == 1 {
			return sign * JacobiOfWord(a[0], n)
		}
		twos := limb.TrailingZeros(a)
		limb.Extract(a, a, twos)
		a = limb.Trim(a)
		sign *= signOfTwos(twos, n[0])
		if limb.Cmp(a, n) < 0 {
			sign *= signOfSwap(a[0], n[0])
			a, n = n, a
		}
		if len(n) == 1 {
			return sign * word.Jacobi(limb.ModWord(a, n[0]), n[0])
		}
		limb.SubFrom(a, n)
		a = limb.Trim(a)
	}
	if len(n) > 1 || n[0] > 1 {
		return 0
	}
	return sign
}
