package congruence_test

import (
	"math/big"
	"testing"

	"github.com/introot/introot/congruence"
	kit "github.com/introot/introot/internal/testkit"
)

func BenchmarkSolve(b *testing.B) {
	kit.BySize(b, "bits", []int{61, 256}, func(r kit.Rand, bits int) func() error {
		p := r.Prime(bits)
		f := r.RandomPoly(100, 3, p)
		return func() error {
			_, err := congruence.Solve(b.Context(), f, p)
			return err
		}
	})
}

func BenchmarkRoot(b *testing.B) {
	kit.BySize(b, "bits", []int{256, 1024}, func(r kit.Rand, bits int) func() error {
		p, a, k := r.Prime(bits), big.NewInt(8), big.NewInt(3)
		return func() error {
			_, err := congruence.Root(b.Context(), a, k, p)
			return err
		}
	})
}

func BenchmarkFieldSqrt(b *testing.B) {
	kit.BySize(b, "bits", []int{256, 1024}, func(r kit.Rand, bits int) func() error {
		field, err := congruence.NewField(b.Context(), r.Prime(bits))
		if err != nil {
			b.Fatal(err)
		}
		a, z := kit.Pow(r.Uniform(bits/2-1), 2), new(big.Int)
		return func() error {
			field.Sqrt(z, a)
			return nil
		}
	})
}

func BenchmarkFactorize(b *testing.B) {
	kit.BySize(b, "bits", []int{64, 128}, func(r kit.Rand, bits int) func() error {
		n := kit.Mul(r.Prime(bits/2), r.Prime(bits/2))
		return func() error {
			_, err := congruence.Factorize(b.Context(), n)
			return err
		}
	})
}
