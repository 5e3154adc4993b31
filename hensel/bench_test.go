package hensel_test

import (
	"math/big"
	"testing"

	"github.com/introot/introot/hensel"
	kit "github.com/introot/introot/internal/testkit"
)

func BenchmarkLift(b *testing.B) {
	kit.BySize(b, "digits", []int{1000, 100_000}, func(_ kit.Rand, digits int) func() error {
		f, one, seven := hensel.NewPoly(-43, 9, 9, 7, 3, 1), big.NewInt(1), big.NewInt(7)
		return func() error {
			_, err := hensel.Lift(b.Context(), f, one, seven, digits)
			return err
		}
	})
}

func BenchmarkRoots(b *testing.B) {
	kit.BySize(b, "degree", []int{10, 100}, func(r kit.Rand, degree int) func() error {
		p := big.NewInt(10007)
		f := r.RandomPoly(degree, 3, p)
		return func() error {
			_, err := hensel.Roots(b.Context(), f, p, 100)
			return err
		}
	})
}

func BenchmarkInverse(b *testing.B) {
	kit.BySize(b, "digits", []int{1000, 100_000}, func(_ kit.Rand, digits int) func() error {
		a, seven := big.NewInt(3), big.NewInt(7)
		return func() error {
			_, err := hensel.Inverse(b.Context(), a, seven, digits)
			return err
		}
	})
}

func BenchmarkRationalRoots(b *testing.B) {
	kit.BySize(b, "bits", []int{64, 100_000}, func(r kit.Rand, bits int) func() error {
		f := kit.MulPoly([]*big.Int{r.Uniform(bits), big.NewInt(3)}, hensel.NewPoly(5, -1, 0, 1))
		return func() error {
			_, err := hensel.RationalRoots(b.Context(), f)
			return err
		}
	})
}

func BenchmarkFactors(b *testing.B) {
	kit.BySize(b, "degree", []int{30, 300}, func(r kit.Rand, degree int) func() error {
		p := big.NewInt(10007)
		f := r.RandomPoly(degree, 0, p)
		return func() error {
			_, err := hensel.Factors(b.Context(), f, p, 200)
			return err
		}
	})
}
