package power

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
)

// A search takes roots of an odd x for as long as it has any. What it learns
// about x holds for x's roots too.
type search struct {
	w        *work.Work
	x        []uint64
	multiple uint64 // of the exponent, from valuations; 0 if none is known
	oddOnly  bool
	maybe    exponentSet
	log      float64       // of x, once it is needed
	trace    func(Finding) // or nil
}

func (s *search) isWord() bool { return len(s.x) == 1 && (s.trace == nil || s.x[0] == 1) }

// step returns x = r^e with e > 1 if there is such an exponent, and else e = 1.
//
// The screen either finds a root, or shows a multiple of the exponent, or shows
// that the base has no small prime and so bounds the exponent.
func (s *search) step() (r []uint64, e uint64) {
	if s.isWord() {
		return s.wordStep()
	}
	s.log = 0
	if s.oddOnly || s.x[0]&7 != 1 {
		if !s.oddOnly {
			s.found(Residue, 2, 8)
		}
		s.maybe &^= setOf(2)
	}
	r, e, last := s.screen()
	switch {
	case e > 1:
		return r, e
	case s.multiple != 0:
		return s.divisorRoot()
	}
	// A base below last.next has only primes of the screen, so smallBase has tried it.
	limit := uint64(int64(float64(limb.BitLen(s.x)) / last.logNext))
	s.found(Size, limit, last.next)
	r, e = s.screenedRoot(limit)
	if e > 1 || limit < firstUnscreened {
		return r, e
	}
	return s.unscreenedRoot(limit)
}

// screen divides x by one group of small primes after another, for as long as
// that pays. It returns the last group, and any root that it meets on the way.
func (s *search) screen() (r []uint64, e uint64, last *screenGroup) {
	deep := uint64(1) // the product, capped, of the primes whose valuation is too high to tell
	for i := range depth(len(s.x)) {
		if len(s.x) >= watchedLimbs {
			s.watchScreen(i)
		}
		last = group(i)
		maybe, divisors := last.apply(s.x)
		if s.trace != nil {
			s.traceScreen(last)
		}
		s.maybe &= maybe
		if divisors != 0 {
			deep = s.takeValuations(last, divisors, deep)
		}
		switch {
		case s.multiple != 0:
			if s.multiple == 1 || s.maybe == 0 || len(s.x) < 32 {
				return nil, 1, last
			}
		case deep > 1:
			r, e = s.smallBase(deep, last.next)
		case s.maybe&(setOf(2)|setOf(3)) != 0:
			// Under one number in 700 gets this far as a square or a cube and is none.
			r, e = s.screenedRoot(3)
		}
		if e > 1 {
			return r, e, last
		}
	}
	return nil, 1, last
}

// watchedLimbs is the length from which the screen is polled and reports its progress.
const watchedLimbs = 1 << 13

// watchScreen is called before each group. A root between two groups may have had a phase of its own.
func (s *search) watchScreen(i int) {
	s.w.Poll()
	s.w.Resume("dividing by small primes")
	s.w.Advance(int64(i), int64(depth(len(s.x))))
}

// takeValuations makes s.multiple divide the valuation of each of the group's
// divisors. Those too high to tell are multiplied into deep, which it returns.
func (s *search) takeValuations(g *screenGroup, divisors uint, deep uint64) uint64 {
	for ; divisors != 0 && s.multiple != 1; divisors &= divisors - 1 {
		q, v := g.valuation(s.x, divisors)
		if v > 0 {
			s.found(Valuation, v, q)
		}
		switch v {
		case 0:
			deep = min(deep*q, 1<<32)
		case 1:
			s.multiple = 1
		default:
			s.multiple = word.GCD(s.multiple, v)
		}
	}
	return deep
}

// divisorRoot tries the primes that divide s.multiple.
func (s *search) divisorRoot() (r []uint64, e uint64) {
	for p := range word.PrimeFactors(s.multiple) {
		if r, ok := s.try(p); ok {
			return r, p
		}
	}
	return nil, 1
}

// screenedRoot tries the exponents up to limit that the screen has left.
func (s *search) screenedRoot(limit uint64) (r []uint64, e uint64) {
	for s.maybe != 0 {
		p := screened[bits.TrailingZeros16(s.maybe)]
		if p > limit {
			break
		}
		if r, ok := s.try(p); ok {
			return r, p
		}
	}
	return nil, 1
}

// unscreenedRoot tries the other primes up to limit: by a logarithm where the
// root is short, and else if their witness lets them.
func (s *search) unscreenedRoot(limit uint64) (r []uint64, e uint64) {
	phase := s.w.BeginProducts("ruling out exponents", treeLimbs*float64(len(s.x)))
	pl := planFor(s.w, len(s.x))
	r, e = s.shortRoot(pl.primes, limit)
	if e == 1 {
		survivors := pl.survivors(s.w, s.x)
		if s.trace != nil {
			s.traceWitnesses(pl, survivors)
		}
		r, e = s.firstRoot(survivors)
	}
	releasePlan(pl, len(s.x))
	phase.End()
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
	if uint64(limb.BitLen(s.x)-1)/guessBits < p {
		r, ok = s.guess(s.logarithm(), p)
	} else if r, ok = oddRoot(s.w, s.x, p); !ok {
		s.found(Lifting, p, 0)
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
