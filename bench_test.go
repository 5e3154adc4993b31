package introot_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/introot/introot"
	kit "github.com/introot/introot/internal/testkit"
)

var lengths = []int{256, 2048, 1 << 15, 1 << 20}

func BenchmarkSqrt(b *testing.B) {
	kit.BySize(b, "bits", lengths, func(r kit.Rand, bits int) func() error {
		x, z := r.Uniform(bits), new(big.Int)
		return func() error {
			_, err := introot.Sqrt(z, x)
			return err
		}
	})
}

func BenchmarkCubeRoot(b *testing.B) {
	kit.BySize(b, "bits", lengths, func(r kit.Rand, bits int) func() error {
		x, z := r.Uniform(bits), new(big.Int)
		return func() error {
			_, err := introot.Root(z, x, 3)
			return err
		}
	})
}

func BenchmarkRootRem(b *testing.B) {
	kit.BySize(b, "bits", lengths, func(r kit.Rand, bits int) func() error {
		x, z, rest := r.Uniform(bits), new(big.Int), new(big.Int)
		return func() error {
			_, _, err := introot.RootRem(z, rest, x, 5)
			return err
		}
	})
}

func BenchmarkIsPerfectPower(b *testing.B) {
	kit.BySize(b, "bits", lengths, func(r kit.Rand, bits int) func() error {
		x := rough(r.Uniform(bits))
		return func() error {
			introot.IsPerfectPower(x)
			return nil
		}
	})
}

func BenchmarkPerfectPowerOfACube(b *testing.B) {
	kit.BySize(b, "bits", lengths, func(r kit.Rand, bits int) func() error {
		x, z := kit.Pow(rough(r.Uniform(bits/3)), 3), new(big.Int)
		return func() error {
			introot.PerfectPower(z, x)
			return nil
		}
	})
}

func BenchmarkIsProbablePrime(b *testing.B) {
	kit.BySize(b, "bits", []int{256, 1024}, func(r kit.Rand, bits int) func() error {
		p := r.Prime(bits)
		return func() error {
			_, err := introot.IsProbablePrime(b.Context(), p)
			return err
		}
	})
}

func BenchmarkRootDigits(b *testing.B) {
	kit.BySize(b, "digits", []int{100, 1_000_000}, func(_ kit.Rand, digits int) func() error {
		two, z := big.NewInt(2), new(big.Int)
		return func() error {
			_, err := introot.RootDigits(b.Context(), z, two, 2, digits)
			return err
		}
	})
}

func BenchmarkRootFloat(b *testing.B) {
	kit.BySize(b, "bits", lengths, func(r kit.Rand, bits int) func() error {
		x, z := new(big.Float).SetInt(r.Uniform(bits)), new(big.Float)
		return func() error {
			_, err := introot.RootFloat(z, x, 3)
			return err
		}
	})
}

func BenchmarkPowFloat(b *testing.B) {
	kit.BySize(b, "bits", []int{64, 256, 2048, 1 << 15}, func(r kit.Rand, bits int) func() error {
		x, z, e := new(big.Float).SetInt(r.Uniform(bits)), new(big.Float), big.NewRat(123456789012345679, 1e18)
		return func() error {
			_, err := introot.PowFloat(z, x, e)
			return err
		}
	})
}

func BenchmarkMul(b *testing.B) {
	kit.BySize(b, "bits", lengths, func(r kit.Rand, bits int) func() error {
		x, y, z := r.Uniform(bits), r.Uniform(bits), new(big.Int)
		return func() error {
			introot.Mul(z, x, y)
			return nil
		}
	})
}

func BenchmarkQuoRem(b *testing.B) {
	kit.BySize(b, "bits", lengths, func(r kit.Rand, bits int) func() error {
		x, y, z, rest := r.Uniform(2*bits), r.Uniform(bits), new(big.Int), new(big.Int)
		return func() error {
			_, _, err := introot.QuoRem(z, rest, x, y)
			return err
		}
	})
}

func BenchmarkFormat(b *testing.B) {
	kit.BySize(b, "bits", lengths, func(r kit.Rand, bits int) func() error {
		x := r.Uniform(bits)
		return func() error {
			_, err := introot.Format(x, 10)
			return err
		}
	})
}

func BenchmarkParse(b *testing.B) {
	kit.BySize(b, "bits", lengths, func(r kit.Rand, bits int) func() error {
		text, z := r.Uniform(bits).String(), new(big.Int)
		return func() error {
			_, err := introot.Parse(z, text, 10)
			return err
		}
	})
}

// BenchmarkContext shows what a context and a watcher add to a root.
func BenchmarkContext(b *testing.B) {
	x, z := kit.NewRand(1).Uniform(1<<20), new(big.Int)
	for _, watched := range []bool{false, true} {
		b.Run(fmt.Sprint("watched=", watched), func(b *testing.B) {
			ctx := b.Context()
			if watched {
				ctx = introot.WithProgress(ctx, func(introot.Progress) {})
			}
			for b.Loop() {
				if _, err := introot.RootContext(ctx, z, x, 2); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
