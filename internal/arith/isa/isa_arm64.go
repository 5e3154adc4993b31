//go:build !purego

package isa

// Assembly says whether this build holds the generated kernels.
const Assembly = true

// Go itself needs NEON on arm64.
func detect() []Level { return []Level{Portable, NEON} }

// Has reports whether the kernels of level l are in use.
func Has(l Level) bool { return l == NEON && Current == NEON }
