package search

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/wheel"
)

// A witness is a prime q ≡ 1 modulo a divisor d of the degree. A unit is a d-th power modulo q just if its (q-1)/d-th power is 1 (Euler).

const (
	// maxWitnesses are passed by one number in 2^64 that is no power.
	maxWitnesses = 64
	// The witnesses exceed the arguments of the factorials, as a factorial vanishes modulo a smaller prime. Beyond maxFloor they
	// no longer do, since it would take hours to reach such an argument.
	leastFloor, maxFloor = 1 << 20, 1 << 44
	// eulerCost is about the nanoseconds of Euler's criterion.
	eulerCost = 40
	// manyPoints outnumber those that are no powers and pass a witness by chance.
	manyPoints = 16
)

type witnessKey struct{ divisor, floor uint64 }

// witness returns the one with that place. They start above a power of two, so their exponents for squares have few bits that are set.
func (m *memory) witness(key witnessKey, place int) uint64 {
	primes := m.witnesses[key]
	if place < len(primes) {
		return primes[place]
	}
	step := key.divisor * (1 + key.divisor%2)
	q := key.floor/step*step + 1
	if place > 0 {
		q = primes[place-1]
	} else if len(m.witnesses) == maxKept {
		clear(m.witnesses)
	}
	for q += step; !word.IsPrime(q); q += step {
	}
	m.witnesses[key] = append(primes, q)
	return q
}

// survivors returns those of some points that no witness rules out, in any order.
//
// A point without a value has no residue for any witness, so one that has none for the first few is asked no further.
// A witness rules out half of the points that are no powers, so if it rules out none of many, the next would not pay either.
func (p plan) survivors(points []uint64) []uint64 {
	if p.witnesses == 0 {
		return points
	}
	key := witnessKey{p.degree, leastFloor}
	for key.divisor > 1<<40 {
		key.divisor /= word.Factor(nil, key.divisor)[0]
	}
	for float64(key.floor) < 1.01*p.factorials && key.floor < maxFloor {
		key.floor *= 8
	}
	if key.divisor == 1 {
		return points
	}
	// A value that is computed by mischance must not cost more than the witnesses that were spared.
	isCheap := p.size.bits() < float64(min(leastFloor, p.line.reader.MaxBits))
	patience := 3
	if isCheap {
		patience = 1
	}
	blind, open := points, []uint64(nil)
	for place := 0; place < p.witnesses; place++ {
		before := len(open) + len(blind)
		var more []uint64
		open, more = p.ask(key, place, open)
		open = append(open, more...)
		if place < patience {
			more, blind = p.ask(key, place, blind)
			open = append(open, more...)
		}
		if isCheap && len(open) >= manyPoints && len(open)+len(blind) == before {
			break
		}
	}
	return append(open, blind...)
}

// ask returns the points whose residues modulo a witness may be powers, and those that have no residue.
func (p plan) ask(key witnessKey, place int, points []uint64) (passed, blind []uint64) {
	if len(points) == 0 {
		return points, nil
	}
	w, q := p.line.reader.Work, p.line.witness(key, place)
	w.Poll()
	defer w.Release(w.Mark())
	r := newRing(w, wheel.Modulus{Value: q, Prime: q})
	r.isWitness = true
	return keepPowers(&r, key.divisor, points, p.residues(&r, points))
}

// keepPowers moves the points whose residues may be d-th powers to the front. num/den is one just if num·den^(d-1) is.
func keepPowers(r *ring, d uint64, points []uint64, values fractions) (passed, blind []uint64) {
	x := r.Alloc(len(points) + 1)
	for i := range points {
		v := values.at(i)
		if x[i] = v.num; v.den != 1 {
			x[i] = r.mul(v.num, r.pow(v.den, d-1))
		}
	}
	// Montgomery's products leave the same power of 2^64 in each result, so 1 goes through them too.
	x[len(points)] = 1
	raiseAll(x, (r.m-1)/d, word.NewOdd(r.m))
	kept := 0
	for i, t := range points {
		points[kept] = t
		if values.at(i).den == 0 {
			blind = append(blind, t)
		} else if x[i] == 0 || x[i] == x[len(points)] {
			kept++
		}
	}
	return points[:kept], blind
}

// raiseAll raises each number to the power k in Montgomery's form. It takes four at a time, so that their products overlap.
func raiseAll(x []uint64, k uint64, m word.Odd) {
	for ; len(x) >= 4 && m.M < 1<<30; x = x[4:] {
		raiseShort((*[4]uint64)(x), k, m.M, uint32(-m.Inv))
	}
	if m.M < 1<<30 && len(x) > 0 {
		var rest [4]uint64
		copy(rest[:], x)
		raiseShort(&rest, k, m.M, uint32(-m.Inv))
		copy(x, rest[:])
		return
	}
	for ; len(x) >= 4; x = x[4:] {
		a, b, c, d := x[0], x[1], x[2], x[3]
		for i := bits.Len64(k) - 2; i >= 0; i-- {
			a, b, c, d = m.Mul(a, a), m.Mul(b, b), m.Mul(c, c), m.Mul(d, d)
			if k>>i&1 != 0 {
				a, b, c, d = m.Mul(a, x[0]), m.Mul(b, x[1]), m.Mul(c, x[2]), m.Mul(d, x[3])
			}
		}
		x[0], x[1], x[2], x[3] = a, b, c, d
	}
	for i := range x {
		x[i] = m.Pow(x[i], k)
	}
}

// raiseShort is for m < 2^30, with the radix 2^32 and inverse = -1/m. The product of two numbers below 2m is reduced to below 4m²/2^32 + m ≤ 2m.
func raiseShort(x *[4]uint64, k, m uint64, inverse uint32) {
	reduce := func(t uint64) uint64 { return (t + uint64(uint32(t)*inverse)*m) >> 32 }
	a, b, c, d := x[0], x[1], x[2], x[3]
	for bit := uint64(1) << bits.Len64(k) >> 2; bit > 0; bit >>= 1 {
		a, b, c, d = reduce(a*a), reduce(b*b), reduce(c*c), reduce(d*d)
		if k&bit != 0 {
			a, b, c, d = reduce(a*x[0]), reduce(b*x[1]), reduce(c*x[2]), reduce(d*x[3])
		}
	}
	x[0], x[1], x[2], x[3] = min(a, a-m), min(b, b-m), min(c, c-m), min(d, d-m)
}
