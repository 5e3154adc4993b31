package sieve

import (
	"encoding/binary"
	"math/big"
	"math/bits"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/work"
)

// A siever is one core's search for relations.
type siever struct {
	*base
	polynomial
	work *work.Work
	sums []uint8 // for each position, then the spill
	runs []run

	y, value big.Int
	places   []uint16
	found    []*relation
}

// spill is the room after the interval for the hits that miss it, so that they need no branch.
const spill = 64

// A run is the consecutive primes that surely hit the interval that many times, and perhaps once more.
type run struct{ from, to, hits int }

func newSiever(w *work.Work, b *base) *siever {
	s := &siever{base: b, work: w, sums: make([]uint8, b.interval+spill)}
	s.first = make([]uint32, len(b.primes))
	s.second = make([]uint32, len(b.primes))
	s.weights = make([]uint8, len(b.primes))
	for from := b.sieved; from < len(b.primes); {
		hits := b.interval / int(b.primes[from])
		to := from + 1
		for to < len(b.primes) && b.interval/int(b.primes[to]) == hits {
			to++
		}
		s.runs = append(s.runs, run{from, to, hits})
		from = to
	}
	return s
}

// sieve adds each prime's logarithm at the positions where it divides Q(x).
func (s *siever) sieve() {
	s.sums[0] = s.base.start
	for filled := 1; filled < s.interval; filled *= 2 {
		copy(s.sums[filled:], s.sums[:filled])
	}
	for _, r := range s.runs {
		addLogs(s.sums, s.primes[r.from:r.to], s.first[r.from:], s.second[r.from:], s.weights[r.from:], r.hits)
	}
}

func addLogs(sums []uint8, primes, first, second []uint32, weights []uint8, hits int) {
	first, second, weights = first[:len(primes)], second[:len(primes)], weights[:len(primes)]
	end := uint32(len(sums) - spill)
	for i, p := range primes {
		x, y, weight := first[i], second[i], weights[i]
		for range hits {
			sums[x] += weight
			sums[y] += weight
			x += p
			y += p
		}
		aside := end + uint32(2*i)%spill
		sums[min(x, aside)] += weight
		sums[min(y, aside+1)] += weight
	}
}

// harvest returns the relations at the positions whose sum has reached 128. The slice is good until the next call.
func (s *siever) harvest() []*relation {
	const tops = 0x8080808080808080
	s.found = s.found[:0]
	for at, rest := 0, s.sums[:s.interval]; len(rest) >= 32; at, rest = at+32, rest[32:] {
		order := binary.LittleEndian
		if (order.Uint64(rest)|order.Uint64(rest[8:])|order.Uint64(rest[16:])|order.Uint64(rest[24:]))&tops == 0 {
			continue
		}
		for i, sum := range rest[:32] {
			if sum >= 128 {
				s.try(at+i, sum-s.base.start)
			}
		}
	}
	return s.found
}

// try divides Q(x) by the base, and keeps the relation if no more than a large prime is left.
func (s *siever) try(position int, sieved uint8) {
	defer s.work.Release(s.work.Mark())
	value := s.evaluate(position)
	s.places = s.places[:0]
	if s.value.Sign() < 0 {
		s.places = append(s.places, minusOne)
	}
	twos := limb.TrailingZeros(value)
	limb.Extract(value, value, twos)
	for range twos + 2 { // and those of 4a
		s.places = append(s.places, two)
	}
	value = s.divide(limb.Trim(value), position, firstOdd, s.sieved)
	if limb.BitLen(value) > int64(sieved)+int64(bits.Len64(s.largeBound))+roundingBits {
		return
	}
	value = s.divide(value, position, s.sieved, len(s.primes))
	for _, place := range s.factors {
		s.places = append(s.places, uint16(place))
		value = s.divideOut(value, place)
	}
	if len(value) == 1 && value[0] <= s.largeBound {
		s.found = append(s.found, &relation{new(big.Int).Set(&s.y), slices.Clone(s.places), uint32(value[0])})
	}
}

// roundingBits is what the sieve may have missed of a candidate, by rounding and in prime powers.
const roundingBits = 2

// evaluate sets y and value = Q(x), and returns a copy of |Q(x)|. It is not 0, as k·n is no square.
func (s *siever) evaluate(position int) []uint64 {
	s.y.SetInt64(int64(2*position - s.interval))
	bigint.Mul(s.work, &s.y, &s.y, &s.a).Add(&s.y, &s.b)
	bigint.Mul(s.work, &s.value, &s.y, &s.y).Sub(&s.value, s.kn).Rsh(&s.value, 2)
	q, _ := nat.QuoRem(s.work, bigint.Limbs(&s.value), bigint.Limbs(&s.a))
	return q
}

// divide takes out of value the primes, among those places, that hit a position.
func (s *siever) divide(value []uint64, position, from, to int) []uint64 {
	for from = s.nextHit(uint32(position), from, to); from < to; from = s.nextHit(uint32(position), from+1, to) {
		value = s.divideOut(value, from)
	}
	return value
}

func (s *siever) nextHit(position uint32, from, to int) int {
	primes := s.primes[:to]
	first, second, inverse, most := s.first[:to], s.second[:to], s.inverse[:to], s.most[:to]
	for i := from; uint(i) < uint(len(primes)); i++ {
		ahead := position + primes[i]
		if min((ahead-first[i])*inverse[i], (ahead-second[i])*inverse[i]) <= most[i] {
			return i
		}
	}
	return to
}

func (s *siever) divideOut(value []uint64, place int) []uint64 {
	p := uint64(s.primes[place])
	for limb.ModWord(value, p) == 0 {
		limb.DivWord(value, value, p)
		value = limb.Trim(value)
		s.places = append(s.places, uint16(place))
	}
	return value
}
