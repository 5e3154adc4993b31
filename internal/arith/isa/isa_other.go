//go:build !amd64 || purego

package isa

// Assembly says whether this build holds the generated kernels.
const Assembly = false
