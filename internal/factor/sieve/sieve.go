// Package sieve is the self-initialising quadratic sieve, with one large prime.
//
// It looks for y whose square, less k·n, has only small prime factors. Enough of these
// relations have a subset whose values multiply to a square. That gives X² ≡ Y² (mod n),
// and then gcd(X - Y, n) is a proper divisor at least half of the time.
//
// The multiplier k makes k·n ≡ 1 (mod 8). The y are 2a·x + b for small x, where
// b² ≡ k·n (mod 4a), so that y² - k·n = 4a·Q(x) and only Q(x) has to be smooth.
//
// Logarithms only choose what to try. A relation is kept when division has shown it to
// hold, and a divisor comes from a gcd with n.
package sieve

import (
	"math"
	"math/big"
	"sync"

	"github.com/introot/introot/internal/arith/work"
)

// The lengths that Split takes. At MaxBits its matrix alone has 160 MB.
const (
	MinBits = 65
	MaxBits = 320
)

// A setting suits numbers of that many bits. Between two settings, the sizes are interpolated.
type setting struct {
	bits     int
	primes   int     // in the factor base
	interval int     // of x, for each polynomial
	large    float64 // the bound on the large prime, over the largest of the base
	slack    float64 // bits that the sieve's threshold allows for small primes and rounding
}

var settings = []setting{
	{MinBits, 56, 1 << 13, 20, 6},
	{76, 70, 1 << 13, 20, 6},
	{100, 150, 1 << 14, 30, 8},
	{128, 420, 1 << 15, 40, 10},
	{160, 1300, 1 << 15, 60, 12},
	{180, 2300, 1 << 16, 70, 13},
	{200, 4200, 1 << 16, 80, 14},
	{230, 10000, 1 << 17, 100, 15},
	{256, 21000, 1 << 18, 120, 16},
	{280, 30000, 1 << 18, 150, 17},
	{MaxBits, 36000, 1 << 19, 300, 18},
}

func settingFor(bits int) setting {
	i := 1
	for settings[i].bits < bits {
		i++
	}
	low, high := settings[i-1], settings[i]
	share := float64(bits-low.bits) / float64(high.bits-low.bits)
	s := low
	if share > 0.5 {
		s = high
	}
	s.primes = int(float64(low.primes) * math.Pow(float64(high.primes)/float64(low.primes), share))
	return s
}

// A job is what the cores share.
type job struct {
	*base

	sync.Mutex
	families  families
	relations relations
	wanted    int      // full relations
	room      []uint64 // for the matrix
}

// Split returns a proper divisor of n, which is odd, composite, no power, and of MinBits to MaxBits bits.
func Split(w *work.Work, n *big.Int) *big.Int {
	b, d := newBase(w, n, settingFor(n.BitLen()))
	j := &job{base: b}
	for d == nil {
		// Some primes are in no relation, so there are more dependencies than this surplus.
		j.wanted = max(j.wanted, len(b.primes)*15/16) + 16 + len(b.primes)/64
		w.OnEachCore(j.collect)
		d = j.combine(w)
	}
	return d
}

// collect sieves one family of polynomials after another, until there are relations enough.
func (j *job) collect(w *work.Work) {
	s := newSiever(w, j.base)
	for {
		s.start(j.nextFamily())
		for more := true; more; more = s.next() {
			w.Poll()
			s.sieve()
			if j.deliver(w, s.harvest()) {
				return
			}
		}
	}
}

func (j *job) nextFamily() []int {
	j.Lock()
	defer j.Unlock()
	return j.families.next(j.base)
}

// deliver takes relations, and reports whether there are enough.
func (j *job) deliver(w *work.Work, found []*relation) bool {
	j.Lock()
	defer j.Unlock()
	for _, r := range found {
		j.relations.add(r)
	}
	w.Advance(int64(len(j.relations.full)), int64(j.wanted))
	return len(j.relations.full) >= j.wanted
}
