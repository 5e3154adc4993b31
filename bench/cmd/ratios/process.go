package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/introot/introot"
	"github.com/introot/introot/bench/measure"
	kit "github.com/introot/introot/internal/testkit"
)

// shell runs a script with $D as the folder, and returns what it prints.
func shell(folder, script string) []byte {
	cmd := exec.Command("sh", "-c", script)
	cmd.Env = append(os.Environ(), "D="+folder, fmt.Sprint("GOMAXPROCS=", *cores))
	cmd.Stderr = os.Stderr
	return must(cmd.Output())
}

// buildCommand returns a new folder with the command in it.
func buildCommand() string {
	folder := must(os.MkdirTemp("", "ratios"))
	shell(folder, `cd .. && CGO_ENABLED=0 go build -o "$D" ./cmd/introot`)
	return folder
}

func writeDigits(folder string, digits int) {
	text := must(introot.Format(kit.NewRand(1).Uniform(digits*10/3), 10))
	check(os.WriteFile(filepath.Join(folder, "digits"), []byte(text[:digits]+"\n"), 0o644))
}

// processTable races whole processes. It needs gcc and gp, and runs in the bench folder.
func processTable() {
	folder := buildCommand()
	defer func() { check(os.RemoveAll(folder)) }()
	shell(folder, `gcc -O2 -o "$D/sqrt" cmd/ratios/testdata/sqrt.c -lgmp && echo 17 >"$D/17"`)
	writeDigits(folder, 10_000_000)
	heading("whole process", "rival", "ratio")
	for _, c := range []struct{ title, ours, rival, theirs string }{
		{"square root of ten million digits", `"$D/introot" root --in "$D/digits"`, "C on GMP", `"$D/sqrt" "$D/digits"`},
		{
			"`seq 10000000 \\| introot power --only`", `seq 10000000 | "$D/introot" power --only | wc -l`,
			"gp's loop over `ispower`", `echo 'c=1; for(n=2,10^7,if(ispower(n),c++)); print(c)' | gp -q`,
		},
		{"`seq 10000000 \\| introot factor`", `seq 10000000 | "$D/introot" factor | cksum`, "coreutils", `seq 10000000 | factor | cksum`},
		{
			"`solve 'x^2 = 2' --mod '3*2^2208+1'`", `"$D/introot" solve 'x^2 = 2' --mod '3*2^2208+1'`,
			"gp's `polrootsmod`", `echo 'foreach(vecsort(lift(polrootsmod(x^2-2, 3*2^2208+1))), r, print(r))' | gp -q`,
		},
		{"start-up: the root of 17", `"$D/introot" root --in "$D/17"`, "C on GMP", `"$D/sqrt" "$D/17"`},
	} {
		if !bytes.Equal(shell(folder, c.ours), shell(folder, c.theirs)) {
			fail("%s: the outputs differ", c.title)
		}
		line(c.title, c.rival, describe(measure.Compare(1,
			measure.Each("introot", func() { shell(folder, c.ours) }), measure.Each(c.rival, func() { shell(folder, c.theirs) }))))
	}
}

// scaleTable shows how the command's time and memory grow.
func scaleTable() {
	folder := buildCommand()
	defer func() { check(os.RemoveAll(folder)) }()
	heading("command", "input", "time", "peak memory")
	show := func(input, file string, args ...string) {
		cmd := exec.Command(filepath.Join(folder, "introot"), append(args, "--in", filepath.Join(folder, file))...)
		cmd.Env = append(os.Environ(), fmt.Sprint("GOMAXPROCS=", *cores))
		seconds, peak := watch(cmd)
		line("`"+strings.Join(args, " ")+"`", input, measure.Duration(seconds), fmt.Sprint(peak>>20, " MiB"))
	}
	for _, digits := range []int{10_000_000, 100_000_000} {
		writeDigits(folder, digits)
		show(fmt.Sprint(digits, " digits"), "digits", "root", "-k", "3")
	}
	for _, lines := range []int{1_000_000, 10_000_000} {
		shell(folder, "seq "+strconv.Itoa(lines)+` >"$D/lines"`)
		show(fmt.Sprint(lines, " lines"), "lines", "power")
	}
}
