package factor

import (
	"math/big"

	"github.com/introot/introot/internal/arith/mont"
)

// maxRhoSteps find a factor of up to about 24 bits. Beyond that, curves are quicker.
const maxRhoSteps = 1 << 13

// A walk is how far Pollard's rho has come. It goes on where it stopped, modulo any divisor of
// the last modulus, so that a number with many short primes takes no more steps than one with few.
//
// Modulo a prime factor p, the walk x ← x² + c repeats after about √p steps. Then p
// divides the difference of x and an anchor that Brent's method drops at each power of
// two. One gcd serves for the product of a batch of differences.
type walk struct {
	x, anchor *big.Int
	step      int // of this walk
	restarts  int
	total     int // the steps of all walks
}

// rho returns a proper divisor of the modulus, or nil once that many steps have been taken in all.
func (k *walk) rho(ring *mont.Ring, steps int) *big.Int {
	for k.total < steps {
		batch := max(1, 512>>(4*k.restarts))
		d := k.advance(ring, min(batch-k.step%batch, steps-k.total))
		if d.Cmp(ring.M) == 0 { // every factor at once: walk anew, more finely
			*k = walk{restarts: k.restarts + 1, total: k.total}
		} else if d.Cmp(one) != 0 {
			return d
		}
	}
	return nil
}

// advance takes a batch of steps, and returns the gcd of their differences and the modulus.
func (k *walk) advance(ring *mont.Ring, steps int) *big.Int {
	defer ring.Work.Release(ring.Work.Mark())
	if k.x == nil {
		k.x, k.anchor = new(big.Int), new(big.Int)
	}
	c, x, anchor := ring.OfWord(uint64(k.restarts+1)), ring.Of(k.x), ring.Of(k.anchor)
	difference, product := ring.New(), ring.Copy(ring.One)
	for i := range steps {
		ring.Pace(int64(steps-i), int64(steps))
		k.step++
		if k.step&(k.step-1) == 0 {
			copy(anchor, x)
		}
		ring.Square(x, x)
		ring.Add(x, x, c)
		ring.Sub(difference, x, anchor)
		ring.Mul(product, product, difference)
	}
	k.x, k.anchor = ring.Int(x), ring.Int(anchor)
	k.total += steps
	return ring.GCD(product)
}
