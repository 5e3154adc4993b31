package ntt

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/introot/introot/internal/arith/isa"
	"github.com/introot/introot/internal/arith/team"
	"github.com/introot/introot/internal/arith/transform"
)

// eachKernelSet runs f with the kernels in doubles of each level that this CPU has.
// The twins stand in at the portable level, and must keep the same bounds.
func eachKernelSet(t *testing.T, f func(t *testing.T, k *kernels[float64])) {
	t.Helper()
	defer func() { isa.Current = isa.Best }()
	for _, isa.Current = range isa.Available {
		t.Run(isa.Current.String(), func(t *testing.T) { f(t, cmp.Or(vectors(), twins(2))) })
	}
}

// newJob returns a job of at least n limbs.
func newJob(n, terms int) transform.Job {
	var t Transform
	_, shape := t.Shapes(n, transform.Wrapped)
	return transform.Job{Shape: shape, Team: new(team.Team), Space: make([]uint64, t.Space(shape, terms))}
}

// residues returns n values of at most bound·p, half of them at the bound, between guards.
func residues(r *rand.Rand, n int, bound, p float64) []float64 {
	x := make([]float64, n+2)
	for i := range x {
		size := bound * p * []float64{1, r.Float64()}[r.IntN(2)]
		x[i] = math.Copysign(math.Floor(size)-float64(r.IntN(1000)), r.Float64()-0.5)
	}
	return x
}

// Each kernel must agree with its twin modulo p on inputs at its stated bound,
// keep to its bound on the output, and write nowhere else.
func TestKernelsAgainstTheirTwins(t *testing.T) {
	eachKernelSet(t, func(t *testing.T, k *kernels[float64]) {
		r := rand.New(rand.NewPCG(1, 1))
		for round := range 200 {
			f := &fields()[round%4]
			m := &f.m
			p := f.m[0]
			count := 1 + r.IntN(3)
			rows := 4 * k.lanes * count
			n := 48 * k.lanes * k.lanes * count
			var w [4][]float64
			for i := range w {
				w[i] = residues(r, n, 0.5-0x1p-30, p)
			}
			y := residues(r, n, tailBound, p)
			limbs := make([]uint64, n)
			for i := range limbs {
				limbs[i] = []uint64{r.Uint64(), math.MaxUint64, 0}[r.IntN(3)]
			}
			for name, c := range map[string]struct {
				in, out float64
				run     func(k *kernels[float64], x *float64)
			}{
				"fromLimbs":     {0, 0.51, func(k *kernels[float64], x *float64) { k.fromLimbs(x, &limbs[0], rows, m) }},
				"scale":         {0.5, 0.501, func(k *kernels[float64], x *float64) { k.scale(x, x, rows, &w[0][0], m) }},
				"mulAdd":        {0.5, 1.5, func(k *kernels[float64], x *float64) { k.mulAdd(x, &y[0], &y[1], rows, m) }},
				"forward2":      {forwardBound, forwardBound, func(k *kernels[float64], x *float64) { k.forward2(x, rows, &w[0][0], m) }},
				"inverse2":      {inverseBound, inverseBound, func(k *kernels[float64], x *float64) { k.inverse2(x, rows, &w[0][0], m) }},
				"forward3":      {0.51, forwardBound, func(k *kernels[float64], x *float64) { k.forward3(x, 2*rows, rows, round%3, &f.cubic[round&1], m) }},
				"inverse3":      {inverseBound, 3, func(k *kernels[float64], x *float64) { k.inverse3(x, 2*rows, rows, round%3, &f.cubic[round&1], m) }},
				"forward4":      {forwardBound, forwardBound, func(k *kernels[float64], x *float64) { k.forward4(x, rows, rows, 3, &w[0][0], &w[1][0], m) }},
				"inverse4":      {inverseBound, inverseBound, func(k *kernels[float64], x *float64) { k.inverse4(x, rows, rows, 3, &w[0][0], &w[1][0], m) }},
				"forward4 part": {forwardBound, forwardBound, func(k *kernels[float64], x *float64) { k.forward4(x, 2*rows, rows, 1, &w[0][0], &w[1][0], m) }},
				"forwardTail":   {forwardBound, tailBound, func(k *kernels[float64], x *float64) { k.forwardTail(x, n, &w[0], m) }},
				"inverseTail":   {tailBound, inverseBound, func(k *kernels[float64], x *float64) { k.inverseTail(x, &y[0], n, &w[0], m) }},
			} {
				before := residues(r, n, c.in, p)
				got, want := slices.Clone(before), slices.Clone(before)
				c.run(k, &got[1])
				c.run(twins(k.lanes), &want[1])
				for i := range got {
					if math.Mod(got[i]-want[i], p) != 0 || got[i] != before[i] && math.Abs(got[i]) > c.out*p {
						t.Fatalf("%s: place %d is %.3f·p, and %.3f·p in the twin", name, i-1, got[i]/p, want[i]/p)
					}
				}
			}
		}
	})
}

func TestRecombinationAgainstItsTwin(t *testing.T) {
	eachKernelSet(t, func(t *testing.T, k *kernels[float64]) {
		if vectors() == nil {
			t.Skip("the integer kernels have no twins; whole products test them")
		}
		r := rand.New(rand.NewPCG(2, 1))
		var constants [4][6]float64
		for i := range constants {
			constants[i] = fields()[i].garner
			constants[i][2] = -float64((primes[i] - 1) / 64)
		}
		for round := range 200 {
			n := group * (1 + r.IntN(3))
			input := residues(r, 4*n, 3, float64(primes[3]))
			input[1+r.IntN(4*n)] = 0 // whose product can be -0
			count := 1 + r.IntN(n)
			run := func(k *kernels[float64]) string {
				x := slices.Clone(input)
				z := make([]uint64, n+2)
				carry := [4]uint64{5, 7}
				k.garner[round%2](&x[1], n, n, &constants)
				k.combine[round%2](&z[1], count, &x[n], n, &primes, &carry)
				return fmt.Sprint(x, z, carry)
			}
			if run(k) != run(twins(k.lanes)) {
				t.Fatalf("%d primes, %d of %d places", 3+round%2, count, n)
			}
		}
	})
}

// TestRanges redoes the argument in field.go for the vector kernels, in units of p.
func TestRanges(t *testing.T) {
	for _, prime := range primes {
		p := float64(prime)
		product := func(a, w float64) float64 {
			if a*w*p >= 0x1p51 || a*p >= 0x1p53 {
				t.Fatalf("%.2f times %.2f is out of range", a, w)
			}
			return 0.5 + a*w*p*2*0x1p-53 + 0x1p-40
		}
		twist := func(a float64) float64 { return product(a, 0.5+0x1p-40) }
		within := func(name string, bound float64, values ...float64) {
			if slices.Max(values) > bound {
				t.Errorf("%s reaches %.3f", name, values)
			}
		}
		const reduced, limb = 0.5 + 0x1p-40, 0.51
		f, i := forwardBound, inverseBound
		within("forward2", f, reduced+twist(f))
		within("forward3", f, 3*limb, twist(2*limb+twist(2*limb)))
		within("forward4", f, reduced+twist(f)+twist(f+twist(f)))
		within("inverse2", i, twist(2*i))
		within("inverse4", i, 2*twist(2*i), twist(4*i))
		within("a sum of products", 1.1, twist(reduced+maxSummed*product(reduced, tailBound)))
		last := i + 2*twist(i) // after inverse3
		within("garner", 1, twist(last), twist(twist(last)+float64(primes[0])/p))
		for _, lanes := range []uint{2, 4, 8} {
			forward := f
			inverse := product(reduced, tailBound)
			for level := bits.Len(lanes) - 1; level >= 0; level-- {
				forward += twist(forward)
				if difference := twist(2 * inverse); level%2 == 0 {
					inverse = difference
				} else {
					inverse *= 2
				}
			}
			within("forwardTail", tailBound, forward)
			within("inverseTail", i, inverse)
		}
	}
}

// TestIntegerRanges redoes the argument in integer.go, in units of p, along the passes that block and leaf make.
func TestIntegerRanges(t *testing.T) {
	p := float64(slices.Max(primes[:]))
	if forward := 6 + 2*float64(maxLog); forward*forward*p >= 0x1p64 {
		t.Error("a pointwise product is too large")
	}
	for log := 4; log <= min(maxLog, bits.UintSize-3); log++ {
		leaf := 1 << log
		for leaf > leafLen {
			leaf /= 4
		}
		bound := 8.0 // after the tail
		for stride := 4; stride < 1<<log; {
			if 2*bound > 1<<biasBits || (2*bound+1<<biasBits)*p >= 0x1p64 || 4*bound*p >= 0x1p64 {
				t.Fatalf("length 2^%d, stride %d: %v", log, stride, bound)
			}
			if 2*stride == leaf {
				bound, stride = 2*bound, 2*stride
				continue
			}
			bound *= 4
			if reduces(stride) {
				bound = 4
			}
			stride *= 4
		}
	}
}

func TestPrimes(t *testing.T) {
	product := big.NewInt(1)
	for i, prime := range primes {
		p := new(big.Int).SetUint64(prime)
		order := func(part uint64) bool { // whether the generator is no such power
			return new(big.Int).Exp(new(big.Int).SetUint64(generators[i]), new(big.Int).SetUint64((prime-1)/part), p).BitLen() > 1
		}
		if !p.ProbablyPrime(0) || (prime-1)%(3<<maxLog) != 0 || !order(2) || !order(3) {
			t.Errorf("prime %d", i)
		}
		terms := new(big.Int).Rsh(product.Mul(product, p), 128)
		if i == 2 && terms.Int64() < threePrimeTerms || i == 3 && terms.BitLen() <= maxLog+2 {
			t.Errorf("%d primes hold %v terms", i+1, terms)
		}
	}
}

// All ones make the largest coefficients, and (B^n - 1)² is known.
func TestAllOnesAtTheLongestLengths(t *testing.T) {
	eachKernelSet(t, func(t *testing.T, _ *kernels[float64]) {
		sizes := []int{threePrimeTerms, threePrimeTerms + 1}
		if testing.Short() {
			sizes = nil
		}
		for _, n := lengths(1); n < 1<<18; _, n = lengths(n + 1) {
			sizes = append(sizes, n/2)
		}
		for _, n := range sizes {
			x := slices.Repeat([]uint64{math.MaxUint64}, 2*n)
			z := make([]uint64, 2*n)
			new(Transform).Window(newJob(2*n, n), z, x[:n], transform.Operand{Limbs: x[n:]}, 0)
			clear(x[:n])
			x[0], x[n] = 1, math.MaxUint64-1
			if !slices.Equal(z, x) {
				t.Fatalf("%d limbs", n)
			}
		}
	})
}

// twoProducts returns y² and x·y of length n, from one image of y.
func twoProducts[T residue](k *kernels[T], n int, x, y []uint64) []uint64 {
	var p multiplier[T]
	z := make([]uint64, 2*n)
	kept := transform.Keeping(y, make([]uint64, transform.LabelSpace+rowSpace(n, 3)), transform.Shape{})
	p.multiply(k, newJob(n, n), z[:n], 0, y, kept)
	p.multiply(k, newJob(n, n), z[n:], 0, x, kept)
	return z
}

// The loops around the kernels must suit every vector width, also one that this CPU lacks.
func TestEveryWidthMakesTheSameProduct(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 1))
	for _, n := range []int{128, 384, 1024, 4096, 6144, 16384} {
		x := make([]uint64, n/2)
		y := make([]uint64, n/3)
		for i := range x {
			x[i], y[i%len(y)] = r.Uint64(), r.Uint64()
		}
		want := twoProducts(integers, n, x, y)
		for _, lanes := range []int{2, 4, 8} {
			if !slices.Equal(twoProducts(twins(lanes), n, x, y), want) {
				t.Fatalf("%d lanes at length %d", lanes, n)
			}
		}
	}
}
