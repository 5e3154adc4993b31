//go:build (!amd64 && !arm64) || purego

package isa

// Assembly says whether this build holds the generated kernels.
const Assembly = false

func detect() []Level { return []Level{Portable} }

// Has reports whether the kernels of level l are in use.
func Has(Level) bool { return false }
