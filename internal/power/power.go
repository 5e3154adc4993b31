// Package power decides which exponents a number can have, and takes its exact roots.
package power

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/assert"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
)

// Options narrow a search.
type Options struct {
	Odd   bool // only odd exponents count
	First bool // stop at any exponent above 1; the base is then not returned

	// Trace, if not nil, hears each finding. One word is then searched as a longer number is.
	Trace func(Finding)
}

// Classify returns x = base^exp with exp maximal, for a trimmed x. For 0 and 1
// it is the least exponent above 1.
func Classify(w *work.Work, x []uint64, o Options) (base []uint64, exp uint64) {
	if assert.On {
		assert.That(limb.IsTrimmed(x), "the number is trimmed")
	}
	if len(x) <= 1 && limb.At(x, 0) < 2 {
		if o.Odd {
			return x, 3
		}
		return x, 2
	}
	twos := limb.TrailingZeros(x)
	s := search{w: w, x: x, multiple: uint64(twos), oddOnly: o.Odd, maybe: allScreened, trace: o.Trace}
	if twos > 0 {
		s.found(Valuation, uint64(twos), 2)
	}
	if o.Odd {
		s.found(Sign, 2, 0)
	}
	if o.Odd && twos > 0 {
		s.multiple >>= bits.TrailingZeros64(s.multiple)
	}
	if s.multiple == 1 {
		return x, 1
	}
	if twos > 0 {
		s.x = nat.Shift(w, x, -twos)
	}
	for exp = 1; s.multiple != 1; {
		last := s.isWord()
		r, e := s.step()
		if e == 1 {
			break
		}
		s.found(Found, e, 0)
		s.x = r
		s.multiple /= e
		exp *= e
		if o.First {
			return nil, exp
		}
		if last {
			break
		}
	}
	if exp == 1 {
		return x, 1
	}
	if twos > 0 {
		s.x = nat.Shift(w, s.x, twos/int64(exp))
	}
	return s.x, exp
}

// IsPower reports whether the trimmed x, or for negative its negation, is a perfect power.
func IsPower(x []uint64, negative bool) bool {
	if len(x) == 0 || x[0]&3 == 2 {
		return len(x) == 0
	}
	if len(x) == 1 && !negative {
		_, exp := word.PerfectPower(x[0])
		return exp > 1
	}
	w := work.Get()
	_, exp := Classify(w, x, Options{Odd: negative, First: true})
	w.Put()
	return exp > 1
}
