// Package isa says which kernels this process runs.
package isa

import "golang.org/x/sys/cpu"

// Level is a set of kernels. Each level needs all that the ones below it need.
type Level int

// The kernel levels.
const (
	Portable Level = iota // Go only
	AVX2                  // with FMA, BMI2 and ADX
	AVX512                // F, DQ and BW
	IFMA                  // AVX512 with IFMA and VBMI
)

// Best is the highest level that the CPU runs. GODEBUG=cpu.avx512ifma=off,
// cpu.avx512f=off and cpu.avx2=off lower it.
var Best = detect()

// Current is the level in use. Only tests and benchmarks change it.
var Current = Best

func detect() Level {
	x := &cpu.X86
	switch {
	case !Assembly || !x.HasAVX2 || !x.HasFMA || !x.HasBMI2 || !x.HasADX:
		return Portable
	case !x.HasAVX512F || !x.HasAVX512DQ || !x.HasAVX512BW:
		return AVX2
	case !x.HasAVX512IFMA || !x.HasAVX512VBMI:
		return AVX512
	}
	return IFMA
}

// Has reports whether the kernels of level l are in use.
func Has(l Level) bool { return Assembly && Current >= l }

func (l Level) String() string {
	return [...]string{"portable", "avx2", "avx512", "avx512-ifma"}[l]
}
