package nat

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/introot/introot/internal/arith/isa"
	"github.com/introot/introot/internal/arith/transform"
	"github.com/introot/introot/internal/arith/tune"
)

// allows reports whether the digits of a shape are narrow enough for operands of those lengths, once they are folded.
func allows(s transform.Shape, nx, ny int) bool {
	p := float64(min(nx, s.Length)) / float64(s.Length)
	q := float64(min(ny, s.Length)) / float64(s.Length)
	load := max(transform.Unwrapped, transform.Load(math.Ceil(4*math.Sqrt(p*q)-1e-9)))
	_, least := planning.complex.Shapes(s.Length, load)
	return s.Kind == transform.Modular || least.Kind == transform.Complex && least.Points <= s.Points
}

// A product is right on nearly all operands even if its digits are too wide, so this test checks the choice itself.
func TestEachChosenShapeAllowsItsOperands(t *testing.T) {
	for _, level := range isa.All {
		t.Run(level.String(), func(t *testing.T) {
			t.Cleanup(tune.Borrow(level))
			checkChosenShapes(t)
		})
	}
}

func checkChosenShapes(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 60000 {
		scale := int(math.Exp2(3 + 14*r.Float64()))
		nx, ny := 1+r.IntN(scale), 1+r.IntN(scale)
		n := max(nx, ny)/2 + 1 + r.IntN(nx+ny)
		planned := keptSplit(ny, 1+r.IntN(2*scale)).Shape
		if !allows(planned, math.MaxInt, ny) {
			t.Fatalf("%+v is planned for %d limbs", planned, ny)
		}
		d := demand{limbs: n, enough: n - r.IntN(2)*r.IntN(n), nx: nx, ny: ny, transforms: 3}
		if r.IntN(2) == 0 {
			d.planned = planned
		}
		s := cheapestSplit(&d)
		if !allows(s.Shape, nx, ny) || s.rest > s.Length || s.Length < d.enough && s.Length+s.rest != n {
			t.Fatalf("%+v for %+v", s, d)
		}
	}
}
