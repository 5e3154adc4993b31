package isa

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// The extensions that detect checks for each level, under avo's names. The others come with those.
var (
	withAVX2   = []string{"AVX", "AVX2", "FMA3", "BMI2", "ADX", "CMOV", "SSE", "SSE2"}
	withAVX512 = append([]string{"AVX512F", "AVX512DQ", "AVX512BW", "AVX512VL"}, withAVX2...)
	withIFMA   = append([]string{"AVX512IFMA", "AVX512VBMI"}, withAVX512...)
)

// The generator writes above each kernel what it requires, and names each file for its level.
func TestKernelsNeedOnlyWhatTheirLevelChecks(t *testing.T) {
	files, _ := filepath.Glob("../*/*_amd64.s")
	kernels := 0
	for _, name := range files {
		text, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		checked := withAVX2
		switch filepath.Base(name) {
		case "avx512_amd64.s":
			checked = withAVX512
		case "ifma_amd64.s":
			checked = withIFMA
		}
		for line := range strings.Lines(string(text)) {
			required, found := strings.CutPrefix(strings.TrimSpace(line), "// Requires: ")
			if !found {
				continue
			}
			kernels++
			for extension := range strings.SplitSeq(required, ", ") {
				if !slices.Contains(checked, extension) {
					t.Errorf("a kernel in %s needs %s", name, extension)
				}
			}
		}
	}
	if kernels < 50 {
		t.Errorf("only %d kernels say what they require", kernels)
	}
}
