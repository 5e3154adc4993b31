package fft

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"sort"
	"testing"

	"github.com/introot/introot/internal/arith/isa"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/ntt"
	"github.com/introot/introot/internal/arith/team"
	"github.com/introot/introot/internal/arith/transform"
)

func eachLevel(t *testing.T, f func(t *testing.T)) {
	t.Helper()
	defer func() { isa.Current = isa.Best }()
	for _, isa.Current = range isa.Available {
		t.Run(isa.Current.String(), f)
	}
}

func newJob(t transform.Transform, s transform.Shape) transform.Job {
	return transform.Job{Shape: s, Team: new(team.Team), Space: make([]uint64, t.Space(s, s.Length))}
}

func toBig(x []uint64) *big.Int {
	bytes := make([]byte, 8*len(x))
	for i := range bytes {
		bytes[len(bytes)-1-i] = byte(x[i/8] >> (i % 8 * 8))
	}
	return new(big.Int).SetBytes(bytes)
}

// exactProduct returns x·y by the modular transform, which shares no arithmetic with this one.
func exactProduct(x, y []uint64) *big.Int {
	t := new(ntt.Transform)
	z := make([]uint64, len(x)+len(y))
	_, shape := t.Shapes(len(z), transform.Unwrapped)
	t.Window(newJob(t, shape), z, x, transform.Operand{Limbs: y}, 0)
	return toBig(z)
}

// congruent reports whether z + top·B^n ≡ want modulo B^n + 1.
func congruent(z []uint64, top int64, want *big.Int) bool {
	size := uint(64 * len(z))
	d := new(big.Int).Sub(want, toBig(z))
	d.Add(d, big.NewInt(top))
	for d.BitLen() > int(size)+1 {
		high := new(big.Int).Rsh(d, size)
		d.Sub(d, high).Sub(d, high.Lsh(high, size))
	}
	modulus := new(big.Int).Lsh(big.NewInt(1), size)
	return d.Mod(d, modulus.Add(modulus, big.NewInt(1))).Sign() == 0
}

// extreme returns n limbs whose digits have the largest magnitude, and are negative where sign says so.
func extreme(n, width int, negative func(j int) bool) []uint64 {
	x := make([]uint64, n+1)
	for j := 0; j*width < 64*n; j++ {
		digit := uint64(1)<<(width-1) - 1
		if negative(j) {
			digit++
		}
		x[j*width/64] |= digit << (j * width % 64)
		x[j*width/64+1] |= digit >> (64 - j*width%64)
	}
	return x[:n]
}

// signs returns patterns for the digits of a transform. The periodic ones put most of an operand on one point.
func signs(r *rand.Rand, points int) map[string]func(j int) bool {
	wave := func(frequency int) func(j int) bool {
		return func(j int) bool {
			return math.Cos(math.Pi*float64(int64(j)*int64(4*frequency+1)%int64(4*points))/float64(2*points)) < 0
		}
	}
	return map[string]func(j int) bool{
		"positive":    func(int) bool { return false },
		"negative":    func(int) bool { return true },
		"alternating": func(j int) bool { return j%2 == 0 },
		"period 3":    func(j int) bool { return j%3 == 0 },
		"wave":        wave(r.IntN(points)),
		"random":      func(int) bool { return r.IntN(2) == 0 },
	}
}

// roundingError returns how far the coefficients that a product left in its job are from integers.
func roundingError(job transform.Job, scale float64) (worst float64) {
	for _, v := range transform.Aligned[float64](job.Space[2*copySpace+job.Length:])[:2*job.Points] {
		worst = max(worst, math.Abs(v*scale-math.Round(v*scale)))
	}
	return worst
}

func errorBound(points, width int, load transform.Load) float64 {
	return math.Ldexp(errorFactor(points, load)*float64(load)/2*float64(points+2), 2*width-2)
}

// testedSizes returns the short sizes, and then the longest size for each width.
func testedSizes(load transform.Load) (tested []int) {
	for i, points := range sizes {
		longest := i == len(sizes)-1 || widest(sizes[i+1], load) < widest(points, load)
		if points <= 3072 || longest && (!testing.Short() || points <= 1<<14) {
			tested = append(tested, points)
		}
	}
	return tested
}

// longestOperands returns the lengths with the greatest product that the load allows.
func longestOperands(s transform.Shape, load transform.Load) (nx, ny int) {
	switch load {
	case transform.Unwrapped:
		return s.Length / 2, s.Length / 2
	case transform.HalfWrapped:
		return s.Length, sort.Search(s.Length, func(n int) bool { return !s.Halves(n + 1) })
	}
	return s.Length, s.Length
}

func TestNamedLoadsBoundTheNorms(t *testing.T) {
	for load := transform.Unwrapped; load <= transform.Wrapped; load++ {
		for _, points := range sizes {
			width := widest(points, load)
			nx, ny := longestOperands(shapeOf(points, width), load)
			digits := func(limbs int) float64 { return 64*float64(limbs)/float64(width) + 2 }
			if math.Sqrt(digits(nx)*digits(ny)) > float64(load)/2*float64(points+2)+1e-6 {
				t.Errorf("%d points, load %d: operands of %d and %d limbs exceed it", points, load, nx, ny)
			}
		}
	}
}

func TestWorstOperandsStayUnderTheBound(t *testing.T) {
	for _, load := range []transform.Load{transform.Unwrapped, transform.HalfWrapped, transform.Wrapped} {
		for _, points := range testedSizes(load) {
			r := rand.New(rand.NewPCG(uint64(points), 1))
			width := widest(points, load)
			shape := shapeOf(points, width)
			for name, negative := range signs(r, points) {
				nx, ny := longestOperands(shape, load)
				x, y := extreme(nx, width, negative), extreme(ny, width, negative)
				want := exactProduct(x, y)
				for _, level := range isa.Available {
					isa.Current = level
					job, z := newJob(new(Transform), shape), make([]uint64, shape.Length)
					top := new(Transform).Wrapped(job, z, x, transform.Operand{Limbs: y})
					got := roundingError(job, 1/float64(points))
					if !congruent(z, top, want) || got == 0 || got > errorBound(points, width, load) {
						t.Errorf("%v, %d points, load %d, %s: the error is %.3f", level, points, load, name, got)
					}
				}
			}
		}
	}
}

func TestWorstSeriesStaysUnderTheBound(t *testing.T) {
	eachLevel(t, func(t *testing.T) {
		for _, count := range []int{3, 8, 21} {
			for _, n := range []int{1, 100, 170, 1000} {
				var tr Transform
				_, shape := tr.Shapes(n, transform.Load(count)*transform.Unwrapped)
				width := int(formatOf(shape).width)
				x := extreme(shape.Length/2, width, func(int) bool { return true })
				square := exactProduct(x, x)
				series := transform.Series{Images: make([]uint64, count*imageSpace(shape))}
				for k := range count {
					job, z := newJob(&tr, shape), make([]uint64, shape.Length)
					top := tr.NextTerm(job, z, &series, x)
					got := roundingError(job, 2/float64(shape.Points))
					want := new(big.Int).Mul(square, big.NewInt(int64(k+1)))
					if !congruent(z, top, want) || got > errorBound(shape.Points, width, transform.Load(count)*transform.Unwrapped) {
						t.Fatalf("term %d at %d points: the error is %.3f", k, shape.Points, got)
					}
				}
			}
		}
	})
}

func randomLimbs(r *rand.Rand, n int) []uint64 {
	x := make([]uint64, n)
	style := r.IntN(4)
	for i := range x {
		x[i] = []uint64{r.Uint64(), r.Uint64(), math.MaxUint64, -r.Uint64N(2)}[style]
	}
	return x
}

// The kernels that read and write digits depend on the width, so each width is tried at each first radix.
func TestEveryWidth(t *testing.T) {
	eachLevel(t, func(t *testing.T) {
		r := rand.New(rand.NewPCG(2, 1))
		for _, points := range sizes[:12] {
			for width := minWidth; width <= widest(points, transform.Wrapped); width++ {
				for range 4 {
					checkProducts(t, r, shapeOf(points, width))
				}
			}
		}
	})
}

func checkProducts(t *testing.T, r *rand.Rand, shape transform.Shape) {
	t.Helper()
	var tr Transform
	n := shape.Length
	x, y := randomLimbs(r, []int{n, 1 + r.IntN(n-1)}[r.IntN(2)]), randomLimbs(r, 1+r.IntN(n))
	if r.IntN(8) == 0 {
		y = append(make([]uint64, n), 1) // B^n
	}
	z := make([]uint64, n+1)
	top := tr.Wrapped(newJob(&tr, shape), z[:n], x, transform.Operand{Limbs: y})
	if !congruent(z[:n], top, exactProduct(x, y)) || z[n] != 0 {
		t.Fatalf("%+v: %d by %d limbs", shape, len(x), len(y))
	}

	lo := r.IntN(n) * r.IntN(2)
	x = x[:min(len(x), n-1)]
	y = randomLimbs(r, min(n, n+max(0, lo-2)-len(x))) // as long as the window allows
	z = z[:1+r.IntN(n-lo)]
	tr.Window(newJob(&tr, shape), z, x, transform.Operand{Limbs: y}, lo)
	want := exactProduct(x, y)
	want.Rsh(want, uint(64*lo))
	matches := func() bool { return new(big.Int).Xor(want, toBig(z)).TrailingZeroBits()-1 >= uint(64*len(z)-1) }
	if !matches() && lo > 2 {
		limb.Inc(z, 1)
	}
	if !matches() {
		t.Fatalf("%+v: %d limbs from %d of %d by %d", shape, len(z), lo, len(x), len(y))
	}
}

// oddPassErrors redoes the argument for a pass of odd radix, with the true sines and cosines.
func oddPassErrors(radix int) (forward, inverse float64) {
	h := float64(radix / 2)
	squares := float64(2*radix-1) * (h + 1) * (h + 1)
	for k := 1; k < radix; k++ {
		sin, cos := math.Sincos(2 * math.Pi * float64(k) / float64(radix))
		entry := math.Abs(cos)*(h+4) + math.Abs(sin)*(h+3)
		inverse = max(inverse, entry)
		squares += float64(radix-1) * entry * entry
	}
	return math.Sqrt(squares / float64(radix)), inverse
}

// No operand comes near the bound, so this test redoes its arithmetic along the passes of each real plan.
func TestWidthsFollowFromTheBound(t *testing.T) {
	twiddle := math.Sqrt(5) + math.Sqrt2*(0.5+1./32)
	for _, points := range sizes {
		radices := []int{4, 4} // the tail
		for _, l := range newPlan(points, lanes).levels {
			radices = append(radices, l.radix)
		}
		passes := 0.0
		for _, radix := range radices {
			forward, inverse := twiddle+math.Log2(float64(radix)), twiddle+math.Log2(float64(radix))
			if radix%2 == 1 {
				forward, inverse = oddPassErrors(radix)
			}
			passes += 2*forward + inverse
		}
		for load := transform.Unwrapped; load <= maxLoad; load++ {
			factor := (passes + math.Sqrt(5) + float64(load/2) + 3) * 0x1p-53
			norms := math.Ldexp(float64(load)/2*float64(points+2), 2*widest(points, load)-2)
			name := fmt.Sprint(points, " points, load ", load)
			if errorFactor(points, load) < factor || factor*norms >= 0.5 || norms >= 0x1p47 || widest(points, load) < minWidth {
				t.Fatalf("%s: the error may reach %.3f", name, factor*norms)
			}
			if factor*norms < 0.12 && widest(points, load) < maxWidth {
				t.Errorf("%s: the digits could be wider", name)
			}
		}
	}
}

func TestShapesAscend(t *testing.T) {
	var tr Transform
	for load := transform.Unwrapped; load <= maxLoad; load++ {
		var last transform.Shape
		for range sizes {
			below, above := tr.Shapes(last.Length+1, load)
			if below != last || above.Length <= last.Length || formatOf(above).width != uint64(widest(above.Points, load)) {
				t.Fatalf("load %d: %+v and %+v follow %+v", load, below, above, last)
			}
			last = above
		}
		if _, above := tr.Shapes(last.Length+1, load); above.Length != 0 {
			t.Errorf("load %d has a shape beyond the last size", load)
		}
	}
}

// Eight lanes do the same arithmetic as four, so the error bound holds for both. This compares every bit of the coefficients before they are rounded.
func TestBothWidthsGiveTheSameBits(t *testing.T) {
	if !slices.Contains(isa.Available, isa.AVX512) {
		t.Skip("this CPU has no AVX-512")
	}
	defer func() { isa.Current = isa.Best }()
	r := rand.New(rand.NewPCG(3, 1))
	for _, points := range sizes[:18] {
		shape := shapeOf(points, widest(points, transform.Wrapped))
		x, y := randomLimbs(r, shape.Length), randomLimbs(r, shape.Length)
		var coefficients [2][]uint64
		for i, level := range []isa.Level{isa.AVX2, isa.AVX512} {
			isa.Current = level
			job := newJob(new(Transform), shape)
			new(Transform).Wrapped(job, make([]uint64, shape.Length), x, transform.Operand{Limbs: y})
			product, lanes := transform.Aligned[uint64](job.Space[2*copySpace+job.Length:]), current().lanes()
			for point := range points {
				at := point/lanes*2*lanes + point%lanes
				coefficients[i] = append(coefficients[i], product[at], product[at+lanes])
			}
		}
		if !slices.Equal(coefficients[0], coefficients[1]) {
			t.Errorf("%d points", points)
		}
	}
}
