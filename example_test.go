package introot_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"time"

	"github.com/introot/introot"
)

// checkModulus refuses an RSA modulus that a root gives away.
func checkModulus(ctx context.Context, n *big.Int) error {
	if n.Sign() < 1 || n.BitLen() > 16384 {
		return errors.New("out of range")
	}
	if introot.IsPerfectPower(n) {
		return errors.New("a perfect power")
	}
	p, _, err := introot.CloseFactors(ctx, n, 100)
	if p != nil {
		return errors.New("its factors are close together")
	}
	return err
}

// An RSA modulus must not be a perfect power, nor have factors close to its
// square root. A full validation has other checks besides.
func Example_rsa() {
	prime := func(bits uint, from int64) *big.Int { // for the example only: these are no secret
		p := new(big.Int).Lsh(big.NewInt(from), bits)
		for p.SetBit(p, 0, 1); !p.ProbablyPrime(0); {
			p.Add(p, big.NewInt(2))
		}
		return p
	}
	p := prime(256, 1<<40)
	for _, q := range []*big.Int{prime(256, 3<<39), p, new(big.Int).Add(p, big.NewInt(1<<62))} {
		fmt.Println(checkModulus(context.Background(), new(big.Int).Mul(p, q)))
	}
	// Output:
	// <nil>
	// a perfect power
	// its factors are close together
}

func ExampleSqrt() {
	fmt.Println(introot.Sqrt(nil, big.NewInt(17)))
	// Output: 4 <nil>
}

func ExampleRoot() {
	fmt.Println(introot.Root(nil, big.NewInt(6177847762549), 3))
	_, err := introot.Root(nil, big.NewInt(-4), 2)
	fmt.Println(errors.Is(err, introot.ErrNegative))
	// Output:
	// 18349 <nil>
	// true
}

func ExampleRootContext() {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	fmt.Println(introot.RootContext(ctx, nil, big.NewInt(17), 2))
	// Output: <nil> context canceled
}

func ExampleRootRem() {
	fmt.Println(introot.RootRem(nil, nil, big.NewInt(-9), 3))
	// Output: -2 -1 <nil>
}

func ExampleRootRound() {
	fmt.Println(introot.RootRound(nil, big.NewInt(24), 2, big.ToNearestEven))
	// Output: 5 Above <nil>
}

func ExampleRootDigits() {
	fmt.Println(introot.RootDigits(context.Background(), nil, big.NewInt(2), 2, 20))
	// Output: 141421356237309504880 <nil>
}

func ExampleExactRoot() {
	fmt.Println(introot.ExactRoot(nil, big.NewInt(-27), 3))
	fmt.Println(introot.ExactRoot(nil, big.NewInt(28), 3))
	// Output:
	// -3 true
	// <nil> false
}

func ExampleExactRootRat() {
	fmt.Println(introot.ExactRootRat(nil, big.NewRat(9, 4), 2))
	// Output: 3/2 true
}

func ExampleIsSquare() {
	fmt.Println(introot.IsSquare(big.NewInt(1429822969)))
	// Output: true
}

func ExampleIsPerfectPower() {
	fmt.Println(introot.IsPerfectPower(big.NewInt(-8)), introot.IsPerfectPower(big.NewInt(-16)))
	// Output: true false
}

func ExamplePerfectPower() {
	for _, x := range []int64{256, -64, 10, 1} {
		fmt.Println(introot.PerfectPower(nil, big.NewInt(x)))
	}
	// Output:
	// 2 8
	// -4 3
	// 10 1
	// 1 2
}

func ExamplePerfectPowerRat() {
	fmt.Println(introot.PerfectPowerRat(nil, big.NewRat(-27, 8)))
	// Output: -3/2 3
}

func ExamplePrimePower() {
	fmt.Println(introot.PrimePower(context.Background(), nil, big.NewInt(81)))
	fmt.Println(introot.PrimePower(context.Background(), nil, big.NewInt(36)))
	// Output:
	// 3 4 <nil>
	// <nil> 0 <nil>
}

func ExamplePerfectPower64() {
	fmt.Println(introot.PerfectPower64(1 << 63))
	fmt.Println(introot.Root64(1<<63, 3))
	fmt.Println(introot.Sqrt64(1<<63), introot.IsSquare64(1<<63))
	// Output:
	// 2 63
	// 2097152 <nil>
	// 3037000499 false
}

func ExampleParse() {
	x, _ := introot.Parse(nil, "-ff", 16)
	fmt.Println(introot.Format(x, 10))
	// Output: -255 <nil>
}

func ExampleValuation() {
	x, _ := introot.Pow(nil, big.NewInt(12), 5)
	fmt.Println(introot.Valuation(nil, x, big.NewInt(2)))
	// Output: 243 10 <nil>
}

func ExampleCountPowers() {
	ctx := context.Background()
	n := big.NewInt(100)
	fmt.Println(introot.CountPowers(ctx, nil, n))
	fmt.Println(introot.PrevPower(ctx, nil, n))
	fmt.Println(introot.NextPower(ctx, nil, n))
	fmt.Println(introot.NthPower(ctx, nil, big.NewInt(13)))
	// Output:
	// 13 <nil>
	// 81 <nil>
	// 121 <nil>
	// 100 <nil>
}

func ExamplePowers() {
	for x := range introot.Powers(big.NewInt(100)) {
		if x.Int64() > 130 {
			break
		}
		fmt.Println(x)
	}
	// Output:
	// 100
	// 121
	// 125
	// 128
}

func ExampleCloseFactors() {
	fmt.Println(introot.CloseFactors(context.Background(), big.NewInt(10403), 100))
	// Output: 101 103 <nil>
}

func ExampleRootFloat() {
	z, _ := introot.RootFloat(new(big.Float).SetPrec(100), big.NewFloat(2), 12)
	fmt.Println(z.Text('f', 25), z.Acc())
	// Output: 1.0594630943592952645618253 Below
}

func ExampleRootDigitsRat() {
	fmt.Println(introot.RootDigitsRat(context.Background(), nil, big.NewRat(1, 3), 2, 15, big.ToNearestEven))
	// Output: 577350269189626 Above <nil>
}

func ExampleMul() {
	fmt.Println(introot.Mul(nil, big.NewInt(-6), big.NewInt(7)))
	// Output: -42
}

func ExampleQuoRem() {
	fmt.Println(introot.QuoRem(nil, nil, big.NewInt(-44), big.NewInt(7)))
	// Output: -6 -2 <nil>
}

func ExamplePowFloat() {
	x, _ := new(big.Float).SetPrec(200).SetString("1.0725")
	z, _ := introot.PowFloat(nil, x, big.NewRat(35, 100))
	fmt.Printf("%.30f\n", z)
	z, _ = introot.PowFloat(nil, big.NewFloat(-27), big.NewRat(2, 3))
	fmt.Println(z, z.Acc())
	// Output:
	// 1.024799855028343356500902952572
	// 9 Exact
}

func ExamplePowFloatContext() {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	fmt.Println(introot.PowFloatContext(ctx, nil, big.NewFloat(4), big.NewRat(-3, 2)))
	// Output: 0.125 <nil>
}

func ExampleLog() {
	x, _ := introot.Pow(nil, big.NewInt(10), 50)
	fmt.Println(introot.Log(x, big.NewInt(10)))
	fmt.Println(introot.Log(x.Sub(x, big.NewInt(1)), big.NewInt(10)))
	// Output:
	// 50 <nil>
	// 49 <nil>
}

func ExampleSplitPower() {
	outside, inside, _ := introot.SplitPower(context.Background(), nil, nil, big.NewInt(588), 2)
	fmt.Printf("%v·√%v\n", outside, inside)
	// Output: 14·√3
}

func ExampleIsProbablePrime() {
	mersenne, _ := introot.Pow(nil, big.NewInt(2), 127)
	fmt.Println(introot.IsProbablePrime(context.Background(), mersenne.Sub(mersenne, big.NewInt(1))))
	// Output: true <nil>
}

func ExampleRootRemContext() {
	fmt.Println(introot.RootRemContext(context.Background(), nil, nil, big.NewInt(30), 3))
	// Output: 3 3 <nil>
}

func ExampleRootRoundContext() {
	fmt.Println(introot.RootRoundContext(context.Background(), nil, big.NewInt(24), 2, big.ToNearestEven))
	// Output: 5 Above <nil>
}

func ExampleExactRootContext() {
	fmt.Println(introot.ExactRootContext(context.Background(), nil, big.NewInt(-27), 3))
	fmt.Println(introot.ExactRootContext(context.Background(), nil, big.NewInt(28), 3))
	// Output:
	// -3 true <nil>
	// <nil> false <nil>
}

func ExampleRootFloatContext() {
	fmt.Println(introot.RootFloatContext(context.Background(), nil, big.NewFloat(2), 12))
	// Output: 1.0594630943592953 <nil>
}

func ExampleParseContext() {
	fmt.Println(introot.ParseContext(context.Background(), nil, "-ff", 16))
	// Output: -255 <nil>
}

func ExampleFormatContext() {
	fmt.Println(introot.FormatContext(context.Background(), big.NewInt(255), 2))
	// Output: 11111111 <nil>
}

func ExampleWithProgress() {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	// A real program would draw a bar here. This one gives up halfway.
	ctx = introot.WithProgress(ctx, func(p introot.Progress) {
		if p.Fraction >= 0.5 {
			cancel()
		}
	})
	_, err := introot.RootDigits(ctx, nil, big.NewInt(2), 2, 1_000_000)
	fmt.Println(err)
	// Output: context canceled
}

func ExamplePowDigitsRat() {
	x, _ := new(big.Rat).SetString("1.05")
	e, _ := new(big.Rat).SetString("30.416666666666666667")
	fmt.Println(introot.PowDigitsRat(context.Background(), nil, x, e, 18, big.ToZero))
	// Output: 4410703321842198328 Below <nil>
}
