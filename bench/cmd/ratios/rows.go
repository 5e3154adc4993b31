package main

import (
	"fmt"
	"math/big"
	"os"
	"slices"

	"github.com/introot/introot"
	"github.com/introot/introot/bench/measure"
	"github.com/introot/introot/bench/peers"
	kit "github.com/introot/introot/internal/testkit"
)

// A row is one job at any size.
type row struct {
	key, title string
	k          int
	from, to   int // the sizes it makes sense at; to is 0 for no end
	least      int // the fewest inputs that make a fair sample
	source     source
	ours       func(z, x, next *big.Int) *big.Int // a test returns yes or no
	word       func(xs []uint64) uint64           // the sum of the answers of the one-word API
	rivals     []rival
}

// A rival takes part from and to these sizes. Beyond them it is far from the fastest.
type rival struct {
	peers.Op
	from, to int
}

func always(op peers.Op) rival  { return rival{op, 0, 1 << 30} }
func oneWord(op peers.Op) rival { return rival{op, 64, 64} }

var yes, no = big.NewInt(1), big.NewInt(0)

func answer(b bool) *big.Int {
	if b {
		return yes
	}
	return no
}

func count(b bool) uint64 {
	if b {
		return 1
	}
	return 0
}

func rootBy(k int) func(z, x, _ *big.Int) *big.Int {
	return func(z, x, _ *big.Int) *big.Int { z, _ = introot.Root(z, x, k); return z }
}

var remainder = new(big.Int)

func rootRemBy(k int) func(z, x, _ *big.Int) *big.Int {
	return func(z, x, _ *big.Int) *big.Int { z, _, _ = introot.RootRem(z, remainder, x, k); return z }
}

func isPower(_, x, _ *big.Int) *big.Int { return answer(introot.IsPerfectPower(x)) }

func classify(z, x, _ *big.Int) *big.Int {
	_, exp := introot.PerfectPower(z, x)
	return answer(exp > 1)
}

func sqrtWords(xs []uint64) (sum uint64) {
	for _, x := range xs {
		sum += introot.Sqrt64(x)
	}
	return sum
}

func cbrtWords(xs []uint64) (sum uint64) {
	for _, x := range xs {
		r, _ := introot.Root64(x, 3)
		sum += r
	}
	return sum
}

func squareWords(xs []uint64) (sum uint64) {
	for _, x := range xs {
		sum += count(introot.IsSquare64(x))
	}
	return sum
}

func powerWords(xs []uint64) (sum uint64) {
	for _, x := range xs {
		_, exp := introot.PerfectPower64(x)
		sum += count(exp > 1)
	}
	return sum
}

var (
	sqrtRivals   = []rival{always(peers.GMPSqrt), always(peers.FLINTSqrt), always(peers.PARISqrt), always(peers.ArbRoot), oneWord(peers.WordSqrt)}
	rootRivals   = []rival{always(peers.GMPRoot), always(peers.FLINTRoot), {peers.PARIRoot, 0, 1 << 21}, always(peers.ArbRoot)}
	squareRivals = []rival{always(peers.GMPIsSquare), always(peers.FLINTIsSquare), always(peers.PARIIsSquare), oneWord(peers.WordIsSquare)}
	powerRivals  = []rival{always(peers.GMPIsPower), {peers.FLINTIsPower, 0, 2048}, {peers.PARIIsPower, 0, 1 << 20}, oneWord(peers.WordIsPower)}
	exactRivals  = []rival{always(peers.GMPIsPower), {peers.FLINTIsPower, 0, 1 << 21}, always(peers.PARIIsPower), oneWord(peers.WordIsPower)}
)

var mainRows = []row{
	{key: "sqrt", title: "square root", k: 2, source: uniform, ours: rootBy(2), word: sqrtWords, rivals: sqrtRivals},
	{key: "cbrt", title: "cube root", k: 3, source: uniform, ours: rootBy(3), word: cbrtWords, rivals: append(rootRivals, oneWord(peers.WordCbrt))},
	{key: "root101", title: "101st root", k: 101, from: 128, source: uniform, ours: rootBy(101), rivals: rootRivals},
	{
		key: "square", title: "`IsSquare` of a square", source: powerOf(uniform, 2), word: squareWords, rivals: squareRivals,
		ours: func(_, x, _ *big.Int) *big.Int { return answer(introot.IsSquare(x)) },
	},
	{key: "rough", title: "power test, rough non-power", to: 1 << 24, source: rough, ours: isPower, word: powerWords, rivals: powerRivals},
	{key: "random", title: "power test, random number", to: 1 << 21, least: 100, source: uniform, ours: isPower, word: powerWords, rivals: powerRivals},
	{key: "cube", title: "`PerfectPower` of a cube of a rough base", source: powerOf(rough, 3), ours: classify, word: powerWords, rivals: exactRivals},
	{key: "pow47", title: "`PerfectPower` of a 47th power", from: 128, to: 1 << 21, least: 16, source: powerOf(uniform, 47), ours: classify, rivals: exactRivals},
}

var otherRows = []row{
	{key: "mul", title: "product of two such numbers", from: 2048, least: 2, source: uniform, ours: introot.Mul, rivals: []rival{always(peers.GMPMul)}},
	{key: "root4", title: "4th root", k: 4, from: 128, source: uniform, ours: rootBy(4), rivals: rootRivals},
	{key: "root5", title: "5th root", k: 5, from: 128, source: uniform, ours: rootBy(5), rivals: rootRivals},
	{key: "root6", title: "6th root", k: 6, from: 128, source: uniform, ours: rootBy(6), rivals: rootRivals},
	{key: "root7", title: "7th root", k: 7, from: 128, source: uniform, ours: rootBy(7), rivals: rootRivals},
	{key: "root17", title: "17th root", k: 17, from: 128, source: uniform, ours: rootBy(17), rivals: rootRivals},
	{key: "sqrtrem", title: "`RootRem`, k = 2", k: 2, from: 128, source: uniform, ours: rootRemBy(2), rivals: []rival{always(peers.GMPRootRem)}},
	{key: "cbrtrem", title: "`RootRem`, k = 3", k: 3, from: 128, source: uniform, ours: rootRemBy(3), rivals: []rival{always(peers.GMPRootRem)}},
	{key: "rem101", title: "`RootRem`, k = 101", k: 101, from: 128, source: uniform, ours: rootRemBy(101), rivals: []rival{always(peers.GMPRootRem)}},
	{key: "built", title: "power test, built to pass every filter", from: 1024, to: 1 << 24, source: kit.PassesFilters, ours: isPower, rivals: []rival{always(peers.GMPIsPower)}},
}

func (r *row) covers(bits int) bool { return bits >= r.from && (r.to == 0 || bits <= r.to) }

// inputs returns enough numbers that the branches on them cannot be learnt.
func (r *row) inputs(bits int) []*big.Int {
	random := kit.NewRand(uint64(bits))
	xs := make([]*big.Int, max(1, r.least, min(4096, 1<<20/bits)))
	for i := range xs {
		xs[i] = r.source(random, bits)
	}
	return xs
}

// side returns our loop over the inputs.
func (r *row) side(xs []*big.Int) measure.Side {
	if r.word != nil && xs[0].BitLen() <= 64 {
		words := make([]uint64, len(xs))
		for i, x := range xs {
			words[i] = x.Uint64()
		}
		return measure.Loop("introot", func(n int) {
			for ; n > 0; n -= len(words) {
				r.word(words)
			}
		})
	}
	z := new(big.Int)
	return measure.Loop("introot", func(n int) {
		for ; n > 0; n -= len(xs) {
			for i, x := range xs {
				next := xs[0]
				if i+1 < len(xs) {
					next = xs[i+1]
				}
				r.ours(z, x, next)
			}
		}
	})
}

// race checks our answers against every rival's, and then times those that are close to the fastest.
func (r *row) race(bits int) measure.Result {
	xs := r.inputs(bits)
	if measure.Alone {
		return measure.Compare(len(xs), r.side(xs))
	}
	job := peers.NewJob(r.k, xs...)
	defer job.Free()
	wants := make([]*big.Int, len(xs))
	for i, x := range xs {
		wants[i] = r.ours(new(big.Int), x, xs[(i+1)%len(xs)])
		if r.word != nil && x.IsUint64() {
			wants[i] = new(big.Int).SetUint64(r.word([]uint64{x.Uint64()}))
		}
	}
	var sides []measure.Side
	var totals []float64
	for _, p := range r.rivals {
		if bits < p.from || bits > p.to || !p.Linked() || !chosenPeer(p.Name) {
			continue
		}
		total := 0.0
		for i, want := range wants {
			got, seconds := job.Answer(p.Op, i)
			total += seconds
			if got[0].Cmp(want) == 0 {
				continue
			}
			// GMP comes first and is the judge: PARI 2.15 misses some 47th powers.
			if len(sides) == 0 {
				fail("%s at %d bits: %s disagrees on input %d", r.key, bits, p.Name, i)
			}
			fmt.Fprintf(os.Stderr, "ratios: %s at %d bits: %s disagrees with us and with GMP on input %d\n", r.key, bits, p.Name, i)
		}
		sides, totals = append(sides, peerSide(job, p.Op)), append(totals, total)
	}
	return measure.Compare(len(xs), r.side(xs), contenders(sides, totals)...)
}

func peerSide(job peers.Job, op peers.Op) measure.Side {
	return measure.Side{Name: op.Name, Time: func(n int) float64 { return job.Time(op, n) }}
}

// contenders drops the sides that took long, and over twice as long as another.
func contenders(sides []measure.Side, totals []float64) (kept []measure.Side) {
	for i, s := range sides {
		if totals[i] < max(0.02, 2*slices.Min(totals)) {
			kept = append(kept, s)
		}
	}
	return kept
}
