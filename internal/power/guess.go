package power

import (
	"math"
	"slices"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/root"
)

// guessBits is the longest root that is guessed from a logarithm.
//
// In units of 2^-53 of its value, logarithm is within 1.2, as it is above 64, and
// its quotient by the exponent within 2.2. That quotient is at most 40, so its
// power is within 40·2.2·ln 2 + 4 < 66: about a quarter of logError.
const (
	guessBits = 40
	logError  = 0x1p-45
)

// logarithm returns the binary logarithm of x.
func (s *search) logarithm() float64 {
	if s.log == 0 {
		s.log = float64(limb.BitLen(s.x)) + word.Log2(root.Mantissa(s.x))
	}
	return s.log
}

// confirm returns b if x = b^e.
func (s *search) confirm(b, e uint64) (r []uint64, ok bool) {
	if word.Pow(b, e) != s.x[0] {
		return nil, false
	}
	r = s.w.Word(b)
	return r, root.Compare(s.w, s.x, r, e) == 0
}

// guess takes an exact p-th root of at most guessBits bits.
func (s *search) guess(log float64, p uint64) (r []uint64, ok bool) {
	v := word.Exp2(log / float64(int64(p)))
	if b := int64(v + 0.5); math.Abs(v-float64(b)) <= v*logError {
		r, ok = s.confirm(uint64(b), p)
	}
	if !ok {
		s.found(Logarithm, p, 0)
	}
	return r, ok
}

// smallBase tries the odd multiples of factor below limit as the base.
func (s *search) smallBase(factor, limit uint64) (r []uint64, e uint64) {
	for b := factor; b < limit; b += 2 * factor {
		e = uint64(int64(s.logarithm()/word.Log2Word(b) + 0.5))
		if e&1 == 1 || !s.oddOnly {
			if r, ok := s.confirm(b, e); ok {
				return r, e
			}
		}
	}
	return nil, 1
}

// shortRoot tries the primes up to limit whose root would have at most guessBits bits.
func (s *search) shortRoot(primes []uint64, limit uint64) (r []uint64, e uint64) {
	log := s.logarithm()
	first, _ := slices.BinarySearch(primes, uint64(limb.BitLen(s.x)-1)/guessBits+1)
	for _, p := range primes[first:] {
		if p > limit {
			break
		}
		if r, ok := s.guess(log, p); ok {
			return r, p
		}
	}
	return nil, 1
}
