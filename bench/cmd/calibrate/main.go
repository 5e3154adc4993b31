// Command calibrate measures the thresholds of package tune on this CPU.
//
//	go run ./cmd/calibrate [-kernel NAME] [threshold ...]
//
// For each threshold it runs a job at sizes around it, under values from a
// quarter to four times the present one, and prints the mean time of each relative to the present.
package main

import (
	"flag"
	"fmt"
	"log"
	"math"
	"runtime"
	"slices"
	"time"

	"github.com/introot/introot/bench/measure"
	"github.com/introot/introot/internal/arith/isa"
	"github.com/introot/introot/internal/arith/tune"
	kit "github.com/introot/introot/internal/testkit"
)

// A job returns work of size n, in its threshold's unit.
type job func(r kit.Rand, n int) func()

type threshold struct {
	name  string
	value *int
	scale float64 // the size that matters, over the value
	job   job
}

func thresholds(l isa.Level) []threshold {
	all := []threshold{
		{"Transform", &tune.Transform[l], 2.5, product},
		{"Modular", &tune.Modular[l], 0.25, product},
		{"ExportedMul", &tune.ExportedMul[l], 1, exportedMul},
		{"ExportedQuoRem", &tune.ExportedQuoRem[l], 1, exportedQuoRem},
		{"Divide", &tune.Divide[l], 1, divide},
		{"Montgomery", &tune.Montgomery[l], 1, modularSquare},
		{"Reciprocal", &tune.Reciprocal[l], 1, reciprocal},
		{"SqrtColumns", &tune.SqrtColumns[l], 1, root(2)},
		{"SqrtLanes", &tune.SqrtLanes[l], 1, root(2)},
		{"SquareColumns", &tune.SquareColumns[l], 1, isSquare},
		{"SqrtProduct", &tune.SqrtProduct[l], 1, isSquare},
		{"Newton", &tune.Newton[l], 1, root(5)},
		{"CbrtColumns", &tune.CbrtColumns[l], 1, root(3)},
		{"InverseRoot", &tune.InverseRoot[l], 1, root(17)},
		{"AdicRoot", &tune.AdicRoot[l], 1, exactFifth},
		{"Blocks", &tune.Blocks, 300, root(2)},
		{"WholePower", &tune.WholePower[l], 1, root(101)},
		{"Radix", &tune.Radix, 4, text},
		{"ScaledRadix", &tune.ScaledRadix, 1, format},
		{"FractionLeaf", &tune.FractionLeaf, 30, format},
		{"GCD", &tune.GCD[l], 1, gcd},
		{"Images", &tune.Images[l], 1, squarefreePart},
		{"Horner", &tune.Horner, 0.7, longExponent},
		{"PowerProducts", &tune.PowerProducts, 1.5, exponentOfProducts},
		{"Tree", &tune.Tree, 20, roughPower},
		{"HalfGCD", &tune.HalfGCD, 8, roots(17)},
		{"ShortPolynomial", &tune.ShortPolynomial, 1, roots(17)},
		{"WordPolynomial", &tune.WordPolynomial, 1, roots(61)},
		{"Relaxed", &tune.Relaxed[l], 1, lift},
		{"Parallel", &tune.Parallel, 0.5, product},
	}
	switch l {
	case isa.Portable:
		return append(all, threshold{"MathBig", &tune.MathBig, 1, product})
	case isa.IFMA:
		return append(all, threshold{"Vector", &tune.Vector[l], 0.2, product}, threshold{"Digits", &tune.Digits[l], 1, modularPower})
	}
	return append(all, threshold{"Square", &tune.Square, 1, highSquare})
}

var factors = []float64{0.25, 0.35, 0.5, 0.7, 1, 1.4, 2, 2.8, 4}

// measure returns the geometric mean time under each factor, over that of factor 1.
// The values take turns, and the best turn counts.
func (t threshold) measure() []float64 {
	present := *t.value
	means := make([]float64, len(factors))
	defer func() { *t.value = present }()
	const sizes = 13
	for i := range sizes {
		run := t.job(kit.NewRand(1), 2+int(float64(present)*t.scale*math.Exp2(float64(i)/3-2)))
		side := measure.Each("", run)
		best := slices.Repeat([]float64{math.Inf(1)}, len(factors))
		count := 1 + int(50e-6/min(side.Time(1), side.Time(1)))
		for start := time.Now(); time.Since(start).Seconds() < measure.Budget; {
			for j, f := range factors {
				*t.value = max(2, int(f*float64(present)))
				best[j] = min(best[j], side.Time(count))
			}
		}
		for j := range means {
			means[j] += math.Log(best[j]/best[slices.Index(factors, 1)]) / sizes
		}
	}
	for j := range means {
		means[j] = math.Exp(means[j])
	}
	return means
}

func main() {
	kernel := flag.String("kernel", isa.Best.String(), measure.Kernels)
	flag.Float64Var(&measure.Budget, "seconds", 0.2, "about how long to spend on a size")
	flag.Parse()
	if err := measure.UseKernel(*kernel); err != nil {
		log.Fatal(err)
	}
	for _, t := range thresholds(isa.Current) {
		if flag.NArg() > 0 && !slices.Contains(flag.Args(), t.name) {
			continue
		}
		runtime.GOMAXPROCS(1)
		if t.name == "Parallel" {
			runtime.GOMAXPROCS(runtime.NumCPU())
		}
		means := t.measure()
		fmt.Printf("%-14s is %6d, best %6d;", t.name, *t.value, int(factors[slices.Index(means, slices.Min(means))]*float64(*t.value)))
		for j, f := range factors {
			fmt.Printf("  %d: %.3f", int(f*float64(*t.value)), means[j])
		}
		fmt.Println()
	}
}
