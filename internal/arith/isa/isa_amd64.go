//go:build !purego

package isa

import "golang.org/x/sys/cpu"

// Assembly says whether this build holds the generated kernels.
const Assembly = true

// detect obeys GODEBUG=cpu.avx512ifma=off, cpu.avx512f=off and cpu.avx2=off.
func detect() []Level {
	all := []Level{Portable, AVX2, AVX512, IFMA}
	x := &cpu.X86
	switch {
	case !x.HasAVX2 || !x.HasFMA || !x.HasBMI2 || !x.HasADX:
		return all[:AVX2]
	case !x.HasAVX512F || !x.HasAVX512DQ || !x.HasAVX512BW || !x.HasAVX512VL:
		return all[:AVX512]
	case !x.HasAVX512IFMA || !x.HasAVX512VBMI:
		return all[:IFMA]
	}
	return all
}

// Has reports whether the kernels of level l are in use.
func Has(l Level) bool { return Current >= l }
