package power

import (
	"iter"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/eratosthenes"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/root"
)

var one = big.NewInt(1)

func floor(w *work.Work, x []uint64, k uint64) *big.Int {
	w.Poll()
	defer w.Release(w.Mark())
	r, _ := root.Floor(w, x, k)
	return bigint.Store(nil, r, false)
}

// sequenceLimbs is the length from which a loop over all exponents reports its progress.
const sequenceLimbs = 1 << 7

// beginExponents returns the primes up to last, and starts the phase of a loop over them if x is long.
func beginExponents(w *work.Work, x []uint64, last uint64) []uint64 {
	if len(x) >= sequenceLimbs {
		w.Begin("taking a root for each exponent", true)
	}
	return eratosthenes.Primes(w, last)
}

// Count returns the number of perfect powers from 1 to n. Apart from 1, it is
// the sum over squarefree k ≥ 2 of -μ(k) times the number of k-th powers.
func Count(w *work.Work, n *big.Int) *big.Int {
	if n.Sign() < 1 {
		return new(big.Int)
	}
	x := bigint.Limbs(n)
	limit := uint64(limb.BitLen(x)) - 1
	primes := beginExponents(w, x, limit)
	var sums [2]big.Int // over k with an even and an odd number of primes
	var visit func(k uint64, parity int, primes []uint64)
	visit = func(k uint64, parity int, primes []uint64) {
		for i := 0; i < len(primes) && primes[i] <= limit/k; i++ {
			if k == 1 {
				w.AdvanceByPrime(primes[i], limit)
			}
			r := floor(w, x, k*primes[i])
			sums[parity].Add(&sums[parity], r.Sub(r, one))
			visit(k*primes[i], 1-parity, primes[i+1:])
		}
	}
	visit(1, 1, primes)
	return sums[1].Add(sums[1].Sub(&sums[1], &sums[0]), one)
}

// Next returns the least positive perfect power above n.
func Next(w *work.Work, n *big.Int) *big.Int {
	if n.Sign() < 1 {
		return big.NewInt(1)
	}
	return nextFrom(w, n, 0)
}

// nextFrom returns the least power above n ≥ 1 whose exponent is a prime, other than that many of the first primes.
func nextFrom(w *work.Work, n *big.Int, skipped int) (best *big.Int) {
	x := bigint.Limbs(n)
	within := []uint64(nil)
	// A power is formed only if its base shows that it is no worse than the best so far.
	last := max(3, uint64(n.BitLen())+1)
	for _, p := range beginExponents(w, x, last)[skipped:] {
		w.AdvanceByPrime(p, last)
		if r := floor(w, x, p); best == nil || floor(w, within, p).Cmp(r) > 0 {
			best = bigint.Pow(w, nil, r.Add(r, one), p)
			within = bigint.Limbs(best)
		}
	}
	return best
}

// Above yields the positive perfect powers above n, ascending and without end. A number is good until the next one comes.
//
// Nearly all are squares, and each square is the one before plus an odd number. Only the next other power takes roots.
func Above(w *work.Work, n *big.Int) iter.Seq[*big.Int] {
	return func(yield func(*big.Int) bool) {
		if n.Sign() < 1 {
			if n = one; !yield(one) {
				return
			}
		}
		base := floor(w, bigint.Limbs(n), 2)
		base.Add(base, one)
		square := bigint.Mul(w, nil, base, base)
		gap, two := base.Add(base.Lsh(base, 1), one), big.NewInt(2)
		for other := nextFrom(w, n, 1); ; {
			w.Poll()
			order := square.Cmp(other)
			if order < 0 && !yield(square) || order >= 0 && !yield(other) {
				return
			}
			if order >= 0 {
				other = nextFrom(w, other, 1)
			}
			if order <= 0 {
				square.Add(square, gap)
				gap.Add(gap, two)
			}
		}
	}
}

// Previous returns the greatest perfect power below n ≥ 2.
func Previous(w *work.Work, n *big.Int) *big.Int {
	best := big.NewInt(1)
	x := bigint.Limbs(new(big.Int).Sub(n, one))
	within := bigint.Limbs(best)
	last := uint64(n.BitLen())
	for _, p := range beginExponents(w, x, last) {
		w.AdvanceByPrime(p, last)
		if r := floor(w, x, p); floor(w, within, p).Cmp(r) < 0 {
			best = bigint.Pow(w, nil, r, p)
			within = bigint.Limbs(best)
		}
	}
	return best
}

// Nth returns the n-th positive perfect power, for n ≥ 1.
//
// Nearly all powers are squares, so it corrects s by how far the count up to s²
// is from n. Each round divides the error by about the cube root of n; the few
// places left are stepped over.
func Nth(w *work.Work, n *big.Int) *big.Int {
	s := new(big.Int).Set(n)
	for {
		x := bigint.Mul(w, nil, s, s)
		off := Count(w, x)
		off.Sub(off, n)
		if off.BitLen() > 2 {
			s.Sub(s, off)
			continue
		}
		for range off.Int64() {
			x = Previous(w, x)
		}
		for range -off.Int64() {
			x = Next(w, x)
		}
		return x
	}
}
