// Package isa says which kernels this process runs.
package isa

// Level is a set of kernels. On amd64 each level needs all that the ones below it need.
type Level int

// The kernel levels.
const (
	Portable Level = iota // Go only
	AVX2                  // with FMA, BMI2 and ADX
	AVX512                // F, DQ and BW
	IFMA                  // AVX512 with IFMA and VBMI
	NEON                  // any arm64
)

// All lists every level, of any architecture.
var All = []Level{Portable, AVX2, AVX512, IFMA, NEON}

// Available lists the levels that the CPU runs, from Portable up.
var Available = detect()

// Best is the last of them.
var Best = Available[len(Available)-1]

// Current is the level in use. Only tests and benchmarks change it.
var Current = Best

// Kernels reports whether assembly is in use, at any level.
func Kernels() bool { return Assembly && Current != Portable }

func (l Level) String() string {
	return [...]string{"portable", "avx2", "avx512", "avx512-ifma", "neon"}[l]
}
