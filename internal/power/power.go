// Package power decides which exponents a number can have, and takes its exact roots.
package power

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/word"
)

// Options narrow a search.
type Options struct {
	Odd   bool // only odd exponents count
	First bool // stop at any exponent above 1; the base is then not returned
}

// Classify returns x = base^exp with exp maximal, for a trimmed x. For 0 and 1
// it is the least exponent above 1.
func Classify(w *nat.Work, x []uint64, o Options) (base []uint64, exp uint64) {
	if len(x) <= 1 && limb.At(x, 0) < 2 {
		if o.Odd {
			return x, 3
		}
		return x, 2
	}
	twos := limb.TrailingZeros(x)
	s := search{w: w, x: x, multiple: uint64(twos), oddOnly: o.Odd, maybe: allScreened}
	if o.Odd && twos > 0 {
		s.multiple >>= bits.TrailingZeros64(s.multiple)
	}
	if s.multiple == 1 {
		return x, 1
	}
	if twos > 0 {
		s.x = w.Shift(x, -twos)
	}
	for exp = 1; s.multiple != 1; {
		last := len(s.x) == 1
		r, e := s.step()
		if e == 1 {
			break
		}
		s.x = r
		s.multiple = s.multiple / e
		exp = exp * e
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
		s.x = w.Shift(s.x, twos/int64(exp))
	}
	return s.x, exp
}

// A search takes roots of an odd x for as long as it has any. What it learns
// about x holds for x's roots too.
type search struct {
	w        *nat.Work
	x        []uint64
	multiple uint64 // of the exponent, from valuations; 0 if none is known
	oddOnly  bool
	maybe    exponentSet
	log      float64 // of x, once it is needed
}

// step returns x = r^e with e > 1 if there is such an exponent, and else e = 1.
func (s *search) step() (r []uint64, e uint64) {
	if len(s.x) == 1 {
		return s.wordStep()
	}
	s.log = 0
	if s.oddOnly || s.x[0]&7 != 1 {
		s.maybe &^= 1
	}
	var g *screenGroup
	deep := uint64(1) // the product, capped, of the primes with a high valuation
	for i := range depth(len(s.x)) {
		g = group(i)
		maybe, divisors := g.apply(s.x)
		s.maybe &= maybe
		for ; divisors != 0; divisors &= divisors - 1 {
			q, v := g.valuation(s.x, divisors)
			if v == 1 {
				return nil, 1
			}
			if v == 0 {
				deep = min(deep*q, 1<<32)
			}
			s.multiple = word.GCD(s.multiple, v)
		}
		if s.multiple != 0 && (s.multiple == 1 || s.maybe == 0 || len(s.x) < 32) {
			break
		}
		if deep > 1 && s.multiple == 0 {
			r, e = s.smallBase(deep, g.next)
			if e > 1 {
				return r, e
			}
		}
		// Under one number in 700 gets this far as a square or a cube and is none.
		for p := uint64(2); p <= 3 && deep == 1 && s.multiple == 0; p++ {
			if r, ok := s.try(p); ok {
				return r, p
			}
		}
	}

	if s.multiple != 0 {
		for p := range word.PrimeFactors(s.multiple) {
			if r, ok := s.try(p); ok {
				return r, p
			}
		}
		return nil, 1
	}
	// A base below g.next has only primes of the screen, so smallBase has tried it.
	limit := uint64(int64(float64(limb.BitLen(s.x)) / g.logNext))
	for s.maybe != 0 {
		p := screened[bits.TrailingZeros16(s.maybe)]
		if p > limit {
			break
		}
		if r, ok := s.try(p); ok {
			return r, p
		}
	}
	if limit < firstUnscreened {
		return nil, 1
	}
	pl := planFor(s.w, len(s.x))
	r, e = s.shortRoot(pl.primes, limit)
	if e == 1 {
		r, e = s.firstRoot(pl.survivors(s.w, s.x))
	}
	releasePlan(pl, len(s.x))
	return r, e
}

func (s *search) wordStep() (r []uint64, e uint64) {
	if s.x[0] == 1 {
		return s.x, s.multiple
	}
	base, most := word.PerfectPower(s.x[0])
	e = uint64(most)
	if e == 1 {
		return nil, 1
	}
	e = word.GCD(e, s.multiple)
	if s.oddOnly {
		e >>= bits.TrailingZeros64(e)
	}
	return s.w.Word(word.Pow(base, uint64(most)/e)), e
}

// try takes the p-th root, for a prime p, unless that has been ruled out.
func (s *search) try(p uint64) (r []uint64, ok bool) {
	set := setOf(p)
	if s.maybe&set != set {
		return nil, false
	}
	mark := s.w.Mark()
	if uint64(limb.BitLen(s.x)-1)/floatBits < p {
		r, ok = s.guess(s.logarithm(), p)
	} else {
		r, ok = oddRoot(s.w, s.x, p)
	}
	if !ok {
		s.maybe &^= set
		s.w.Release(mark)
	}
	return r, ok
}

func (s *search) firstRoot(primes []uint64) (r []uint64, e uint64) {
	for _, p := range primes {
		s.w.Poll()
		if r, ok := s.try(p); ok {
			return r, p
		}
	}
	return nil, 1
}
