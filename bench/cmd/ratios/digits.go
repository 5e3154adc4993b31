package main

import (
	"bytes"
	"fmt"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"slices"

	"github.com/introot/introot/bench/measure"
	"github.com/introot/introot/bench/peers"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/problem"
	"github.com/introot/introot/internal/reals"
)

// evalTable races the text of an expression with Arb's.
func evalTable() {
	if !peers.ArbGoldenText.Linked() {
		fail("the table eval needs FLINT 3")
	}
	counts := chosenSizes([]int{1000, 100_000, 10_000_000})
	sizeHeading("decimals", counts)
	const text = "(1+sqrt(5))/2"
	cells := []string{"`eval '" + text + "'`, against Arb"}
	solver := problem.Solver{Reader: eval.Reader{Work: work.Get(), MaxBits: eval.DefaultMaxBits}}
	for _, count := range counts {
		digits := func() []byte {
			return must(solver.DigitsOf(must(solver.ReadValue(text, true)), reals.Digits{Count: count, Base: 10, Mode: big.ToZero}))
		}
		job := peers.NewJob(count, new(big.Int))
		results, _ := job.Answer(peers.ArbGoldenText, 0)
		theirs := results[0].Bytes()
		slices.Reverse(theirs)
		if !bytes.Equal(slices.Insert(theirs, 1, '.'), digits()) {
			fail("Arb disagrees on %d decimals", count)
		}
		cells = append(cells, describe(measure.Compare(1, measure.Each("introot", func() { digits() }), peerSide(job, peers.ArbGoldenText))))
		job.Free()
	}
	line(cells...)
}

// digitsTable races whole processes that write the decimals of √2 to a file. Each runs three times, in turn with the others.
func digitsTable() {
	folder := buildCommand()
	defer func() { check(os.RemoveAll(folder)) }()
	const compile = `gcc -O2 $CGO_CFLAGS $CGO_LDFLAGS cmd/ratios/testdata/digits.c `
	shell(folder, compile+`-o "$D/GMP" -lgmp`)
	programs := []string{"introot", "GMP"}
	if peers.ArbRoot.Linked() {
		shell(folder, compile+`-DARB -o "$D/Arb" -lflint -lgmp`)
		programs = append(programs, "Arb")
	}
	programs = slices.DeleteFunc(programs, func(name string) bool { return name != "introot" && !chosenPeer(name) })
	heading("decimals of √2", "program", "time", "over ours", "peak memory")
	for _, count := range chosenSizes([]int{10_000_000, 100_000_000}) {
		times, peaks := map[string][]float64{}, map[string]int{}
		for range 3 {
			for _, name := range programs {
				seconds, peak := writeRoot(folder, name, count)
				times[name] = append(times[name], seconds)
				peaks[name] = max(peaks[name], peak)
			}
		}
		for _, name := range programs {
			shell(folder, `cmp "$D/introot.txt" "$D/`+name+`.txt" >&2`)
			slices.Sort(times[name])
			median := times[name][1]
			line(fmt.Sprint(count), name, measure.Duration(median), measure.Figures(median/times["introot"][1]), fmt.Sprint(peaks[name]/1e6, " MB"))
		}
	}
}

func writeRoot(folder, program string, count int) (seconds float64, peak int) {
	path := filepath.Join(folder, program)
	cmd := exec.Command(path, fmt.Sprint(count))
	if program == "introot" {
		cmd = exec.Command(path, "root", "2", "--digits", fmt.Sprint(count))
	}
	cmd.Env = append(os.Environ(), fmt.Sprint("GOMAXPROCS=", *cores))
	out := must(os.Create(path + ".txt"))
	defer func() { check(out.Close()) }()
	cmd.Stdout = out
	return watch(cmd)
}
