package sieve

import (
	"math"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
)

// A base is the factor base: the primes modulo which k·n is a square, since no others divide a Q(x).
// Its first two places stand for -1 and 2.
type base struct {
	interval int
	n, kn    *big.Int

	primes  []uint32
	roots   []uint32 // of k·n; 0 for a prime of k
	logs    []uint8
	inverse []uint32 // 1/p modulo 2^32
	most    []uint32 // p divides x just if x·inverse is at most this

	sieved     int // the first prime that is worth sieving with
	largeBound uint64
	start      uint8 // of a sum of logarithms, so that a candidate's reaches 128
}

const (
	minusOne = iota
	two
	firstOdd
)

// The primes below minSieved cost the most time and add the least.
const minSieved = 40

// newBase returns the base for n, or else a divisor that it meets.
func newBase(w *work.Work, n *big.Int, s setting) (*base, *big.Int) {
	count := float64(2*s.primes + 100)
	candidates := word.Primes(uint64(1.6 * count * math.Log(count)))[1:]
	k := multiplier(bigint.Limbs(n), candidates[:min(s.primes/2, 300)])
	b := &base{interval: s.interval, n: n, kn: bigint.Mul(w, nil, n, new(big.Int).SetUint64(k))}
	b.add(1, 0)
	b.add(2, 0)
	kn := bigint.Limbs(b.kn)
	for _, p := range candidates {
		r := limb.ModWord(kn, p)
		if r == 0 && k%p != 0 {
			return nil, new(big.Int).SetUint64(p)
		}
		if word.Jacobi(r, p) >= 0 {
			b.add(uint32(p), uint32(word.SqrtMod(r, p)))
		}
		if len(b.primes) == s.primes {
			break
		}
	}
	b.sieved, _ = slices.BinarySearch(b.primes, uint32(min(minSieved, s.primes/8)))
	largest := float64(b.primes[len(b.primes)-1])
	b.largeBound = uint64(min(s.large*largest, largest*largest, 1<<32-1))
	// |Q(x)| is at most interval/2·√(k·n/8).
	threshold := math.Log2(float64(s.interval)) + bigint.Log2(b.kn)/2 - 2.5 - math.Log2(float64(b.largeBound)) - s.slack
	b.start = uint8(128 - min(128, math.Round(threshold)))
	return b, nil
}

func (b *base) add(p, root uint32) {
	b.primes = append(b.primes, p)
	b.roots = append(b.roots, root)
	b.logs = append(b.logs, uint8(math.Round(math.Log2(float64(p)))))
	b.inverse = append(b.inverse, uint32(word.Inverse(uint64(p|1))))
	b.most = append(b.most, math.MaxUint32/p)
}

// multiplier returns the k with k·n ≡ 1 (mod 8) for which small primes are expected to take
// most off a Q(x), less the √k by which it grows (Knuth and Schroeppel).
func multiplier(n, primes []uint64) uint64 {
	symbols := make([]int, len(primes))
	for i, p := range primes {
		symbols[i] = word.Jacobi(limb.ModWord(n, p), p)
	}
	best, bestScore := uint64(0), math.Inf(-1)
	for k := n[0] & 7; k < 256; k += 8 {
		if k%9 == 0 || k%25 == 0 || k%49 == 0 || k%121 == 0 || k%169 == 0 {
			continue
		}
		score := -math.Log(float64(k)) / 2
		for i, p := range primes {
			// p divides Q(x) for one x in p if it divides k, and else for two or none.
			roots := 1 + symbols[i]*word.Jacobi(k, p)
			score += float64(roots) * math.Log(float64(p)) / float64(p)
		}
		if score > bestScore {
			best, bestScore = k, score
		}
	}
	return best
}
