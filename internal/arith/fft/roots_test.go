package fft

import (
	"math"
	"math/big"
	"testing"
)

type exactComplex struct{ re, im *big.Float }

func exact(v float64) *big.Float { return big.NewFloat(v).SetPrec(160) }

func (x exactComplex) times(y exactComplex) exactComplex {
	re, im := exact(0).Mul(x.re, y.re), exact(0).Mul(x.re, y.im)
	return exactComplex{re.Sub(re, exact(0).Mul(x.im, y.im)), im.Add(im, exact(0).Mul(x.im, y.re))}
}

func (x exactComplex) power(n int) exactComplex {
	if n == 1 {
		return x
	}
	z := x.times(x).power(n / 2)
	if n%2 == 1 {
		z = z.times(x)
	}
	return z
}

// firstRoot solves z^n = i by Newton's iteration, which needs neither π nor a series.
func firstRoot(n int) exactComplex {
	sin, cos := math.Sincos(math.Pi / float64(2*n))
	z := exactComplex{exact(cos), exact(sin)}
	for range 4 {
		p := z.power(n) // z ← z·(1 + (1 - z^n/i)/n)
		re := exact(0).Sub(exact(1), p.im)
		re.Quo(re, exact(float64(n))).Add(re, exact(1))
		z = z.times(exactComplex{re, p.re.Quo(p.re, exact(float64(n)))})
	}
	return z
}

func TestRootsOfUnityKeepTheirBound(t *testing.T) {
	for _, points := range sizes {
		c := newCircle(points)
		step := 1 + points/500*2
		by := firstRoot(points).power(step)
		z := by
		for e := step; e <= 4*points; e += step {
			got := c.power(e)
			for part, want := range []*big.Float{z.re, z.im} {
				v := []float64{real(got), imag(got)}[part]
				off, _ := exact(0).Sub(exact(v), want).Float64()
				halfUlp := (math.Nextafter(math.Abs(v), 2) - math.Abs(v)) / 2
				if math.Abs(off) > min(halfUlp, 0x1p-54)+0x1p-58 {
					t.Fatalf("power %d for %d points is off by %g", e, points, off)
				}
			}
			z = z.times(by)
		}
	}
}
