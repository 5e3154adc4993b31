package power

import (
	"math/bits"
	"slices"
)

// A Finding is one thing that a search has learnt, about x or about a root of it.
type Finding struct {
	Kind     FindingKind
	Exponent uint64
	Prime    uint64
}

// A FindingKind says how a Finding is to be read.
type FindingKind int

// The kinds of Finding.
const (
	Valuation FindingKind = iota // Prime divides it Exponent times, so every exponent divides that
	Sign                         // it is negative, so 2 is ruled out
	Residue                      // it is no power with that Exponent modulo Prime, or modulo 8
	Size                         // no base is below Prime, so no exponent is above Exponent
	Logarithm                    // its real root of that Exponent is no integer
	Lifting                      // the one candidate for that Exponent, which is 2-adic or a square root, is no root
	Found                        // it has a root of that Exponent, which is searched next
)

func (s *search) found(kind FindingKind, exponent, prime uint64) {
	if s.trace != nil {
		s.trace(Finding{kind, exponent, prime})
	}
}

// traceScreen tells which of a group's primes rules out which of the exponents that are left.
func (s *search) traceScreen(g *screenGroup) {
	r := g.modulus.residue(s.x)
	maybe := s.maybe
	for _, q := range g.primes {
		allowed := q.table[q.Fold(r)]
		for out := maybe &^ allowed; out != 0; out &= out - 1 {
			s.found(Residue, screened[bits.TrailingZeros16(out)], q.M)
		}
		maybe &= allowed
	}
}

// traceWitnesses tells of the plan's exponents that did not survive.
func (s *search) traceWitnesses(p *plan, survivors []uint64) {
	for i, witness := range p.witnesses {
		if !slices.Contains(survivors, p.primes[i]) {
			s.found(Residue, p.primes[i], witness.q.M)
		}
	}
}
