package main

import (
	"fmt"
	"math/big"
	"math/bits"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/introot/introot/bench/measure"
)

var columns = []int{64, 256, 2048, 1 << 15, 1 << 20, 1 << 24}

func sizeName(n int) string {
	if n > 8192 && n&(n-1) == 0 {
		return fmt.Sprint("2^", bits.Len(uint(n))-1)
	}
	return strconv.Itoa(n)
}

func line(cells ...string) { fmt.Println("|", strings.Join(cells, " | "), "|") }

func heading(cells ...string) {
	fmt.Println()
	line(cells...)
	fmt.Println("|" + strings.Repeat("---|", len(cells)))
}

func sizeHeading(title string, sizes []int) {
	names := []string{title}
	for _, n := range sizes {
		names = append(names, sizeName(n))
	}
	heading(names...)
}

func describe(r measure.Result) string {
	if measure.Alone {
		return measure.Duration(r.Ours)
	}
	if !*verbose {
		return r.String()
	}
	return fmt.Sprintf("%v (%s; %s %s)", r, measure.Duration(r.Ours), r.Rival, measure.Duration(r.Theirs))
}

// grid prints a cell for each chosen row and size.
func grid(title string, rows []row, sizes []int, cell func(r *row, bits int) string) {
	sizes = chosenSizes(sizes)
	sizeHeading(title, sizes)
	for _, r := range chosenRows(rows) {
		cells := []string{r.title}
		for _, n := range sizes {
			cells = append(cells, "")
			if r.covers(n) {
				cells[len(cells)-1] = cell(&r, n)
			}
		}
		line(cells...)
	}
}

func ratioCell(r *row, bits int) string { return describe(r.race(bits)) }

func mainTable() { grid("input bits", mainRows, columns, ratioCell) }

// betweenTable has the sizes just above a power of two, where transforms suffer.
func betweenTable() {
	grid("input bits", mainRows, []int{320, 1024, 3072, 4096, 10000, 36000, 1 << 17, 1_150_000}, ratioCell)
}

// keysTable has the sizes of keys, and one between them.
func keysTable() {
	rows := slices.Concat(mainRows[:4], otherRows[1:8])
	grid("input bits", rows, []int{512, 1024, 1856, 2048, 3072, 4096, 8192, 1 << 14}, ratioCell)
}

func otherTable() {
	grid("input bits", otherRows, []int{256, 2048, 1 << 15, 1 << 19, 1 << 20, 1_150_000, 1 << 24}, ratioCell)
}

func named(name string, s measure.Side) measure.Side { return measure.Side{Name: name, Time: s.Time} }

func mathBigTable() {
	grid("math/big's time over ours", mainRows[:1], []int{128, 256, 2048, 1 << 15, 1 << 20}, func(r *row, bits int) string {
		xs := r.inputs(bits)
		std := row{ours: func(z, x, _ *big.Int) *big.Int { return z.Sqrt(x) }}
		return describe(measure.Compare(len(xs), r.side(xs), named("math/big", std.side(xs))))
	})
}

func coresTable() {
	check(measure.Pin(runtime.NumCPU()))
	rows := slices.DeleteFunc(slices.Concat(mainRows, otherRows[:1]), func(r row) bool { return r.least > 2 })
	title := fmt.Sprint("our time on 1 core over ", runtime.NumCPU())
	grid(title, rows, []int{1 << 15, 1 << 18, 1 << 20, 1 << 22, 1 << 24}, func(r *row, bits int) string {
		xs := r.inputs(bits)
		return describe(measure.Compare(len(xs), onCores(runtime.NumCPU(), r.side(xs)), onCores(1, r.side(xs))))
	})
}
