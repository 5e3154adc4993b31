// Command ratios prints the fastest peer's time over ours, as Markdown tables.
//
//	go run ./cmd/ratios [flags] [table ...]
package main

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"regexp"
	"runtime"
	"runtime/pprof"
	"slices"
	"strings"

	"github.com/introot/introot/bench/measure"
	"github.com/introot/introot/bench/peers"
	"github.com/introot/introot/internal/arith/isa"
)

var (
	rowKeys   = flag.String("rows", "", "only these rows, such as sqrt,rough")
	sizes     = flag.String("bits", "", "these sizes instead of the table's, such as 4096,2^20")
	peerNames = flag.String("peers", "", "only these peers in the tables of roots and powers, such as FLINT,Arb")
	kernel    = flag.String("kernel", isa.Best.String(), measure.Kernels)
	cores     = flag.Int("cores", 1, "GOMAXPROCS")
	verbose   = flag.Bool("v", false, "print the times too")
	profile   = flag.String("cpuprofile", "", "write a CPU profile to this file")
)

var tables = map[string]func(){
	"main": mainTable, "keys": keysTable, "between": betweenTable, "other": otherTable, "mathbig": mathBigTable, "cores": coresTable, "busy": busyTable,
	"lift": liftTable, "poly": polyTable, "close": closeTable, "methods": methodsTable,
	"memory": memoryTable, "process": processTable, "scale": scaleTable, "sweep": sweepTable,
	"pow": powTable, "eval": evalTable, "digits": digitsTable, "rational": rationalTable, "factors": factorsTable,
	"decimal": decimalTable, "simplify": simplifyTable, "search": searchTable, "sieve": sieveTable, "system": systemTable, "irreducible": irreducibleTable, "hard": hardTable, "float": floatTable, "arith": arithTable,
	"field": fieldTable, "prime": primeTable, "small": smallTable, "factor": factorTable, "ordinary": ordinaryTable, "sparse": sparseTable,
}

func fail(format string, args ...any) {
	fmt.Fprintf(os.Stderr, "ratios: "+format+"\n", args...)
	os.Exit(1)
}

func check(err error) {
	if err != nil {
		fail("%v", err)
	}
}

func must[T any](v T, err error) T {
	check(err)
	return v
}

func main() {
	flag.Float64Var(&measure.Budget, "seconds", measure.Budget, "about how long to spend on a cell")
	flag.BoolVar(&measure.Alone, "alone", false, "run no peer, and print our best time")
	flag.Parse()
	check(measure.UseKernel(*kernel))
	runtime.GOMAXPROCS(*cores)
	if *profile != "" {
		check(pprof.StartCPUProfile(must(os.Create(*profile))))
		defer pprof.StopCPUProfile()
	}
	fmt.Printf("%s, %s kernels, GOMAXPROCS=%d, %s; %s\n", cpuName(), isa.Current, *cores, runtime.Version(), peers.Versions())
	if _, tuned := peers.GMPLoops(); !tuned && !measure.Alone {
		fmt.Println("WARNING: this GMP runs generic loops, so the ratios flatter us and must not be published. GMP_PREFIX names another build.")
	}
	names := flag.Args()
	if len(names) == 0 {
		names = []string{"main"}
	}
	for _, name := range names {
		if tables[name] == nil {
			fail("no table %q; there are %v", name, slices.Sorted(maps.Keys(tables)))
		}
		check(measure.Pin(*cores))
		tables[name]()
	}
}

func cpuName() string {
	info, _ := os.ReadFile("/proc/cpuinfo")
	if m := regexp.MustCompile(`cpu family\s*: (.*)\nmodel\s*: (.*)\nmodel name\s*: (.*)`).FindSubmatch(info); m != nil {
		return fmt.Sprintf("%s (family %s, model %s)", m[3], m[1], m[2])
	}
	return runtime.GOARCH
}

func chosen(key string) bool {
	return *rowKeys == "" || slices.Contains(strings.Split(*rowKeys, ","), key)
}

func chosenPeer(name string) bool {
	return *peerNames == "" || slices.Contains(strings.Split(*peerNames, ","), strings.Fields(name)[0])
}

func chosenRows(rows []row) []row {
	return slices.DeleteFunc(slices.Clone(rows), func(r row) bool { return !chosen(r.key) })
}

func chosenSizes(defaults []int) (list []int) {
	if *sizes == "" {
		return defaults
	}
	for s := range strings.SplitSeq(*sizes, ",") {
		var n int
		if _, err := fmt.Sscanf(s, "2^%d", &n); err == nil {
			n = 1 << n
		} else if _, err := fmt.Sscan(s, &n); err != nil {
			fail("-bits %s: %v", s, err)
		}
		list = append(list, n)
	}
	return list
}
