package factor

import (
	"math/big"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/mont"
)

// A point is the coordinate x/z, which a point and its negative share. z is 0 at infinity.
type point struct{ x, z mont.Residue }

// A curve is b·y² = x³ + a·x² + x modulo a composite (Montgomery).
type curve struct {
	*mont.Ring
	a24        mont.Residue // (a + 2)/4
	s, t, u, v mont.Residue // scratch
}

// newCurve returns Suyama's curve for σ ≥ 6, whose order is a multiple of 12, and a point
// with z = 1. With u = σ² - 5 and v = 4σ, x is u³/v³ and a24 is (v - u)³·(3u + v)/(16·u³·v).
// If the division fails, it returns no curve, but perhaps a divisor.
func newCurve(ring *mont.Ring, sigma uint64) (*curve, point, *big.Int) {
	c := &curve{ring, ring.New(), ring.New(), ring.New(), ring.New(), ring.New()}
	product := func(factors ...mont.Residue) mont.Residue {
		z := ring.Copy(ring.One)
		for _, x := range factors {
			ring.Mul(z, z, x)
		}
		return z
	}
	u, v := ring.OfWord(sigma*sigma-5), ring.OfWord(4*sigma)
	ring.Sub(c.s, v, u)
	start := point{product(u, u, u), product(v, v, v)}
	a24 := point{product(c.s, c.s, c.s, ring.OfWord(3*(sigma*sigma-5)+4*sigma)), product(start.x, v, ring.OfWord(16))}
	if d, ok := c.normalize([]point{start, a24}); !ok {
		return nil, point{}, d
	}
	c.a24 = a24.x
	return c, start, nil
}

func (c *curve) newPoint() point { return point{c.New(), c.New()} }

// double sets z = 2p.
func (c *curve) double(z, p point) {
	c.Add(c.s, p.x, p.z)
	c.Sub(c.t, p.x, p.z)
	c.doubleOf(z, c.s, c.t)
}

// doubleOf is double, given x + z and x - z, which it spoils.
func (c *curve) doubleOf(z point, sum, difference mont.Residue) {
	c.Square(sum, sum)
	c.Square(difference, difference)
	c.Mul(z.x, sum, difference)
	c.Sub(sum, sum, difference) // 4xz
	c.Mul(z.z, sum, c.a24)
	c.Add(z.z, z.z, difference)
	c.Mul(z.z, z.z, sum)
}

// cross sets z to p + q, but for the factors that come from p - q. It leaves
// p.x + p.z and p.x - p.z in c.s and c.t.
func (c *curve) cross(z, p, q point) {
	c.Add(c.s, p.x, p.z)
	c.Sub(c.t, p.x, p.z)
	c.Sub(c.u, q.x, q.z)
	c.Add(c.v, q.x, q.z)
	c.Mul(c.u, c.u, c.s)
	c.Mul(c.v, c.v, c.t)
	c.Add(z.x, c.u, c.v)
	c.Sub(z.z, c.u, c.v)
	c.Square(z.x, z.x)
	c.Square(z.z, z.z)
}

// sum returns p + q, given p - q.
func (c *curve) sum(p, q, difference point) point {
	z := c.newPoint()
	c.cross(z, p, q)
	c.Mul(z.x, z.x, difference.z)
	c.Mul(z.z, z.z, difference.x)
	return z
}

// ladder returns k·p and (k+1)·p for k ≥ 1 and p.z = 1, in ten products for each bit.
func (c *curve) ladder(p point, k []uint64) (low, high point) {
	low, high = point{c.Copy(p.x), c.Copy(p.z)}, c.newPoint()
	c.double(high, p)
	length := limb.BitLen(k)
	for i := length - 2; i >= 0; i-- {
		c.Pace(i, length)
		doubled, added := low, high
		if k[i>>6]>>(i&63)&1 == 1 {
			doubled, added = high, low
		}
		c.cross(added, doubled, added)
		c.Mul(added.z, added.z, p.x)
		c.doubleOf(doubled, c.s, c.t)
	}
	return low, high
}

// normalize makes each z 1 with a single inverse, that of their product. If that has none,
// it reports so, with any divisor that a z shows.
func (c *curve) normalize(points []point) (d *big.Int, ok bool) {
	defer c.Work.Release(c.Work.Mark())
	before := make([]mont.Residue, len(points))
	product := c.Copy(c.One)
	for i, p := range points {
		before[i] = c.Copy(product)
		c.Mul(product, product, p.z)
	}
	if !c.Invert(product, product) {
		for i := 0; i < len(points) && d == nil; i++ {
			d = proper(c.Ring, points[i].z)
		}
		return d, false
	}
	for i := len(points) - 1; i >= 0; i-- {
		p := points[i]
		c.Mul(before[i], before[i], product)
		c.Mul(product, product, p.z)
		c.Mul(p.x, p.x, before[i])
		copy(p.z, c.One)
	}
	return nil, true
}
