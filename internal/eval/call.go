package eval

import (
	"fmt"
	"slices"

	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/syntax"
)

// call evaluates the arguments of a function in the form that its row asks for.
func (q rationals) call(n *syntax.Node) Rational {
	f := &functions[n.Slot]
	switch {
	case f.ofReal != nil:
		return q.callOfReal(n)
	case f.ofPrime != nil:
		return q.callOfPrimes(f, n)
	}
	first, held := len(q.arguments), q.held
	areIntegers := true
	for _, arg := range n.Args {
		x := q.of(arg)
		q.hold(q.bits(x))
		areIntegers = areIntegers && x.isInteger()
		q.arguments = append(q.arguments, q.ratio(x).Num)
	}
	q.at, q.held = n.At, held
	if !areIntegers {
		q.fail("%s takes only integers", f.names[0])
	}
	z := f.ofIntegers(q.evaluator, q.arguments[first:])
	clear(q.arguments[first:])
	q.arguments = q.arguments[:first]
	return q.integer(z)
}

// callOfPrimes evaluates a multiplicative function. It factors each part of the product that the argument is written as.
func (q rationals) callOfPrimes(f *function, n *syntax.Node) Rational {
	x := products(q).of(n.Args[0])
	q.at = n.At
	if !x.isInteger() || x.sign() < 1 {
		q.fail("%s takes a positive integer", f.names[0])
	}
	z := q.word(1)
	var room [16]wordPower
	if primes, ok := factorWords(room[:0], q.parts[x.first:]); ok {
		q.parts = q.parts[:x.first]
		for _, p := range primes {
			z = q.multiply(z, f.ofPrime(q, q.word(int64(p.prime)), p.exp))
		}
		return z
	}
	q.estimateOnce()
	primes, err := factor.Product(q.Work, q.takeParts(x)...)
	if err != nil {
		q.check(fmt.Errorf("%w; write the argument as a product of its primes", err))
	}
	for _, p := range primes {
		z = q.multiply(z, f.ofPrime(q, q.integer(p.Base), p.Exp))
	}
	return z
}

type wordPower struct {
	prime uint64
	exp   int
}

// factorWords appends the distinct primes of some parts, and reports whether those are all short and few.
func factorWords(primes []wordPower, parts []part) ([]wordPower, bool) {
	var room [64]uint64
	if len(parts) > len(room) {
		return nil, false
	}
	for _, p := range parts {
		base, isShort := p.base.Int64()
		if !isShort {
			return nil, false
		}
		for _, prime := range word.Factor(room[:0], magnitude(base)) {
			if i := slices.IndexFunc(primes, func(known wordPower) bool { return known.prime == prime }); i >= 0 {
				primes[i].exp += p.exp
			} else {
				primes = append(primes, wordPower{prime, p.exp})
			}
		}
	}
	return primes, true
}
