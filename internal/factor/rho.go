package factor

import (
	"math/big"

	"github.com/introot/introot/internal/arith/mont"
)

// maxRhoSteps find a factor of up to about 24 bits. Beyond that, curves are quicker.
const maxRhoSteps = 1 << 13

// rho returns a proper divisor of the modulus, or nil if its steps run out.
//
// Modulo a prime factor p, Pollard's walk x ← x² + c repeats after about √p steps. Then p
// divides the difference of x and an anchor that Brent's method drops at each power of
// two. One gcd serves for the product of a batch of differences.
func rho(ring *mont.Ring, steps int) *big.Int {
	defer ring.Work.Release(ring.Work.Mark())
	c, x := ring.Copy(ring.One), ring.New()
	anchor, difference, product := ring.New(), ring.New(), ring.New()
walks:
	for batch := 512; steps > 0; ring.Add(c, c, ring.One) {
		clear(x)
		copy(product, ring.One)
		for step := 1; steps > 0; step++ {
			if step&(step-1) == 0 {
				copy(anchor, x)
			}
			ring.Square(x, x)
			ring.Add(x, x, c)
			ring.Sub(difference, x, anchor)
			ring.Mul(product, product, difference)
			steps--
			if step%batch != 0 && steps > 0 {
				continue
			}
			ring.Work.Poll()
			if mont.IsZero(product) { // every factor at once: walk anew, more finely
				batch = max(1, batch/16)
				continue walks
			}
			if d := proper(ring, product); d != nil {
				return d
			}
		}
	}
	return nil
}
