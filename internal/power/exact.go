package power

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/root"
)

// IsSquare reports whether the trimmed x, which may be empty, is a square.
func IsSquare(x []uint64) bool {
	low := limb.At(x, 0)
	if twos := uint(bits.TrailingZeros64(low)); twos < 62 && (twos&1 != 0 || low>>twos&7 != 1) {
		return false
	}
	return maybeSquare(x) && root.Sqrt(nil, x, nil, nil)
}

// maybeSquare spends on residues a small part of what the root would cost, which
// up to four limbs is nothing.
func maybeSquare(x []uint64) bool { return len(x) <= 4 || hasSquareResidues(x) }

// hasSquareResidues tries more primes the longer x is. Each rules out half of the other numbers.
func hasSquareResidues(x []uint64) bool {
	if len(x) <= summedLimbs {
		return isSquareSum(x)
	}
	return group(0).allows(x, setOf(2), len(x)) && (len(x) < 256 || group(1).allows(x, setOf(2), len(x)))
}

// summedLimbs is the length up to which five primes are enough.
const summedLimbs = 40

// isSquareSum tests x modulo 3, 5, 17, 257 and 641. They divide B - 1, so the sum of the limbs has the same residues.
func isSquareSum(x []uint64) bool {
	var sum, carries uint64
	for _, v := range x {
		var carry uint64
		sum, carry = bits.Add64(sum, v, 0)
		carries, _ = bits.Add64(carries, 0, carry)
	}
	const modulus = 255 * 257 * 641
	r := uint32(sum%modulus + carries)
	return smallSquares[r%255]&(smallSquares[r%257]>>1)&(smallSquares[r%641]>>2) != 0
}

// smallSquares has a bit for each of 255, 257 and 641 that its index is a square modulo.
var smallSquares = func() (table [641]uint8) {
	for bit, m := range []int{255, 257, 641} {
		for x := range m/2 + 1 {
			table[x*x%m] |= 1 << bit
		}
	}
	return table
}()

// ExactRoot returns the k-th root of the trimmed x if it has one, for k ≥ 1.
func ExactRoot(w *work.Work, x []uint64, k uint64) (r []uint64, ok bool) {
	if len(x) <= 1 || k == 1 || k >= uint64(limb.BitLen(x)) {
		return root.Floor(w, x, k)
	}
	twos := limb.TrailingZeros(x)
	if twos%int64(k) != 0 || k%2 == 0 && limb.Word(x, twos)&7 != 1 || !passesFilters(x, k) {
		return nil, false
	}
	r = x
	if twos > 0 {
		r = nat.Shift(w, x, -twos)
	}
	squares := bits.TrailingZeros64(k)
	ok = true
	if k>>squares > 1 {
		r, ok = oddRoot(w, r, k>>squares)
	}
	for ; ok && squares > 0; squares-- {
		r, ok = oddRoot(w, r, 2)
	}
	if ok && twos > 0 {
		r = nat.Shift(w, r, twos/int64(k))
	}
	return r, ok
}

// oddRoot returns the exact root of an odd x, for k odd or 2. Squares go to the
// real iteration: a 2-adic square root has two signs to try and no less work.
func oddRoot(w *work.Work, x []uint64, k uint64) (r []uint64, ok bool) {
	phase := root.Begin(w, x, k, true)
	switch {
	case k == 2:
		r = w.Alloc(root.Limbs(x, 2))
		ok = root.Sqrt(w, x, r, nil)
	case len(x) == 1 || k >= uint64(limb.BitLen(x)):
		r, ok = root.Floor(w, x, k)
	default:
		r, ok = root.ExactOdd(w, x, k)
	}
	phase.End()
	return r, ok
}

// passesFilters reports whether the residues worth taking let x be a k-th power.
func passesFilters(x []uint64, k uint64) bool {
	if k == 2 {
		return hasSquareResidues(x)
	}
	if k > 512 {
		return true
	}
	var needed exponentSet
	for p := range word.PrimeFactors(k) {
		needed |= setOf(p)
		// A pass over x must cost well under the root that it may spare.
		if p >= firstUnscreened && uint64(len(x)) > 8*k {
			t := witnessFor(p)
			var weights [block]uint64
			m := newModulus(t.q.M, weights[:])
			if !t.allows(m.residue(x)) {
				return false
			}
		}
	}
	groups := depth(len(x))
	if needed < setOf(11) { // these exponents have witnesses enough in two groups
		groups = min(groups, 2)
	}
	for i := 0; i < groups && needed != 0; i++ {
		if !group(i).allows(x, needed, lastScreenPrime) {
			return false
		}
	}
	return true
}

// setOf returns the set of p alone, which is empty if p is not screened.
func setOf(p uint64) exponentSet {
	const screenedPrimes = 0x8a20a08a28ac
	if p >= firstUnscreened {
		return 0
	}
	return 1 << bits.OnesCount64(screenedPrimes&(1<<p-1))
}
