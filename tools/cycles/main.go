// Command cycles prints llvm-mca's estimates for the inner loops of the arm64 kernels, beside those
// of the Go code that would run without them. It needs LLVM 19 or later, and runs in the module's root.
//
//	go run ./tools/cycles [-llvm SUFFIX]
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

var suffix = flag.String("llvm", "-19", "what follows the names of LLVM's programs")

var cores = []string{"neoverse-n1", "neoverse-v2", "apple-m1"}

// A loop is the longest inner one of a function, and the units of work in one round of it.
type loop struct {
	symbol string
	units  float64
}

const arith = "github.com/introot/introot/internal/arith/"

// A row has a kernel and then the code that it replaces, all in the tests of one package.
var rows = []struct {
	title, tests string
	loops        []loop
}{
	{"complex forward butterfly", "fft", []loop{{"fft.split4NEON.abi0", 16}, {"fft.split4", 4}}},
	{"complex inverse butterfly", "fft", []loop{{"fft.join4NEON.abi0", 16}, {"fft.join4", 4}}},
	{"modular forward butterfly", "ntt", []loop{{"ntt.forward4NEON.abi0", 16}, {"ntt.forward4Words", 4}, {"ntt.forward4", 4}}},
	{"modular inverse butterfly", "ntt", []loop{{"ntt.inverse4NEON.abi0", 16}, {"ntt.inverse4Words", 4}, {"ntt.inverse4", 4}}},
	{"splitting, a limb", "ntt", []loop{{"ntt.splitNEON.abi0", 4}, {"ntt.splitWords", 1}, {"ntt.split", 1}}},
	{"carrying, a limb", "ntt", []loop{{"ntt.combine3NEON.abi0", 1}, {"ntt.combine3Words", 1}}},
	{"sum, a limb", "mont", []loop{{"limb.addKernel.abi0", 4}, {"limb.Add", 1}}},
	{"row, a limb product", "mont", []loop{{"limb.addMulKernel.abi0", 4}, {"limb.AddMul", 2}}},
	{"strip, a limb product", "mont", []loop{{"limb.addStripKernel.abi0", 8}, {"limb.AddMul", 2}}},
	{"Montgomery's reduction, a limb product", "mont", []loop{{"mont.reduceKernel.abi0", 8}, {"limb.AddMul", 2}}},
}

func run(input, name string, args ...string) string {
	cmd := exec.Command(name, args...)
	cmd.Env = append(os.Environ(), "GOOS=linux", "GOARCH=arm64", "CGO_ENABLED=0")
	cmd.Stdin = strings.NewReader(input)
	out, err := cmd.CombinedOutput()
	if err != nil {
		log.Fatalf("%s: %v\n%s", name, err, out)
	}
	return string(out)
}

var (
	instruction = regexp.MustCompile(`(?m)^ *([0-9a-f]+):\s+([^<\n]+)`)
	branch      = regexp.MustCompile(`^(b|b\.\w+|cbn?z|tbn?z)\s.*0x([0-9a-f]+) *$`)
	total       = regexp.MustCompile(`Total Cycles: +(\d+)`)
)

// innerLoop returns the longest run of instructions that ends in a conditional branch to its
// start, and holds no other such loop. Its branches all go to one label.
func innerLoop(listing string) (longest []string) {
	var code []string
	places := map[string]int{}
	latest := -1 // the start of the last loop
	for i, m := range instruction.FindAllStringSubmatch(listing, -1) {
		places[m[1]] = i
		target := branch.FindStringSubmatch(m[2])
		if target == nil {
			code = append(code, m[2])
			continue
		}
		code = append(code, strings.Replace(m[2], "0x"+target[2], "loop", 1))
		start, backward := places[target[2]]
		if !backward || start <= latest || target[1] == "b" {
			continue
		}
		latest = start
		if len(code)-start > len(longest) {
			longest = code[start:]
		}
	}
	return longest
}

func (l loop) cycles(binary, core string) string {
	const rounds = 500
	body := innerLoop(run("", "llvm-objdump"+*suffix, "--no-show-raw-insn", "--disassemble-symbols="+arith+l.symbol, binary))
	report := run("loop:\n"+strings.Join(body, "\n"), "llvm-mca"+*suffix, "-mtriple=aarch64", "-mcpu="+core, fmt.Sprint("-iterations=", rounds))
	cycles, _ := strconv.ParseFloat(total.FindStringSubmatch(report)[1], 64) // the pattern has only digits
	return fmt.Sprintf("%.1f", cycles/rounds/l.units)
}

func main() {
	flag.Parse()
	dir, err := os.MkdirTemp("", "cycles")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()
	run("", "go", "test", "-c", "-o", dir, arith+"fft", arith+"ntt", arith+"mont")
	fmt.Printf("| estimated cycles | %s |\n|%s\n", strings.Join(cores, " | "), strings.Repeat("---|", len(cores)+1))
	for _, row := range rows {
		cells := []string{row.title}
		for _, core := range cores {
			var figures []string
			for _, l := range row.loops {
				figures = append(figures, l.cycles(filepath.Join(dir, row.tests+".test"), core))
			}
			cells = append(cells, strings.Join(figures, " / "))
		}
		fmt.Println("|", strings.Join(cells, " | "), "|")
	}
}
