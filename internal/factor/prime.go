package factor

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/mont"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/power"
)

var one = big.NewInt(1)

// IsPrime reports whether n is prime: exactly below 2^64, and above by the
// Baillie-PSW test, which no composite is known to pass. Unlike math/big's it
// is subquadratic in each step and can be cancelled.
func IsPrime(w *work.Work, n *big.Int) bool { return AllPrime(w, n) }

// AsPrimePower returns the p and the exp with x = p^exp, or nil if there are none. p is on the stack.
func AsPrimePower(w *work.Work, x *big.Int) (p []uint64, exp uint64) {
	n := bigint.Limbs(x)
	if x.Sign() <= 0 {
		return nil, 0
	}
	// A small factor is the only prime that x can be a power of.
	if small := leastFactor(w, n, 2, 256+trialBound(x, 128)); small != 0 {
		if len(n) > 1 && limb.ModWord(n, small*small) != 0 {
			return nil, 0
		}
		p = w.Word(small)
		count, rest := nat.Valuation(w, n, p)
		if len(rest) > 1 || rest[0] > 1 {
			return nil, 0
		}
		return p, uint64(count)
	}
	p, exp = power.Classify(w, n, power.Options{})
	if len(p) == 1 && word.IsPrime(p[0]) || len(p) > 1 && isProbablePrime(w, bigint.Store(nil, p, false)) {
		return p, exp
	}
	return nil, 0
}

// AllPrime is IsPrime for several numbers. It tries to divide all before it tests any.
func AllPrime(w *work.Work, numbers ...*big.Int) bool {
	for _, n := range numbers {
		switch {
		case n.Sign() <= 0 || n.IsUint64() && !word.IsPrime(n.Uint64()):
			return false
		case !n.IsUint64() && leastFactor(w, bigint.Limbs(n), 2, 256+trialBound(n, 128)) != 0:
			return false
		}
	}
	for _, n := range numbers {
		if !n.IsUint64() && !isProbablePrime(w, n) {
			return false
		}
	}
	return true
}

// slowBits is the length from which a test takes long enough to report its progress.
const slowBits = 4096

// isProbablePrime is the Baillie-PSW test of an odd n above 2^64.
func isProbablePrime(w *work.Work, n *big.Int) bool {
	defer w.Release(w.Mark())
	begin := func(half string) {
		if n.BitLen() >= slowBits {
			w.Begin(fmt.Sprintf("testing whether %d bits are prime, %s half", n.BitLen(), half), true)
		}
	}
	ring := mont.New(w, n).On(w)
	begin("first")
	if !strongFermat(&ring) || power.IsSquare(ring.Limbs) {
		return false
	}
	begin("second")
	return strongLucas(&ring)
}

// CheckPrime returns the error for a p that is given as a prime and is none.
func CheckPrime(w *work.Work, p *big.Int) error {
	if p == nil {
		return cause.ErrNil
	}
	if !IsPrime(w, p) {
		return cause.New(cause.ErrNotPrime, "%s is not a prime", cause.Brief(p))
	}
	return nil
}

// oddPart returns the odd d and the s with d·2^s = n + step, for step = ±1 and an odd n > 1.
func oddPart(w *work.Work, n []uint64, step int) (d []uint64, s int64) {
	d = w.Alloc(len(n) + 1)
	limb.Set(d, n)
	if step > 0 {
		limb.Inc(d, 1)
	} else {
		limb.Dec(d, 1)
	}
	s = limb.TrailingZeros(d)
	limb.Extract(d, d, s)
	return d, s
}

// strongFermat is the Miller-Rabin test to base 2.
func strongFermat(ring *mont.Ring) bool {
	d, twos := oddPart(ring.Work, ring.Limbs, -1)
	x, minusOne := ring.New(), ring.New()
	ring.Neg(minusOne, ring.One)
	ring.PowOfTwo(x, d)
	if ring.IsOne(x) {
		return true
	}
	for left := twos; left > 0; left-- {
		if slices.Equal(x, minusOne) {
			return true
		}
		ring.Pace(left, twos)
		ring.Square(x, x)
	}
	return false
}

// strongLucas is the extra strong Lucas test, on V(0) = 2, V(1) = P and
// V(i+1) = P·V(i) - V(i-1), for the least P ≥ 3 with P²-4 a non-residue.
// The modulus must not be a square.
func strongLucas(ring *mont.Ring) bool {
	parameter := uint64(3)
	for {
		symbol := euclid.JacobiOfWord(parameter*parameter-4, ring.Limbs)
		if symbol == 0 {
			return false
		} else if symbol < 0 {
			break
		}
		parameter++
	}
	d, twos := oddPart(ring.Work, ring.Limbs, +1)
	p, two := ring.OfWord(parameter), ring.OfWord(2)
	v, next, sum := ring.New(), ring.New(), ring.New()
	ring.Lucas(v, next, p, d)
	ring.Add(sum, v, two)
	if slices.Equal(v, two) || mont.IsZero(sum) {
		// U(d) vanishes when P·V(d) = 2·V(d+1).
		ring.Mul(v, v, p)
		ring.Add(next, next, next)
		return slices.Equal(v, next)
	}
	for left := twos - 1; left > 0; left-- {
		if mont.IsZero(v) {
			return true
		}
		ring.Pace(left, twos)
		ring.DoubleLucas(v, two)
	}
	return false
}
