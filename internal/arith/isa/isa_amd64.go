//go:build !purego

package isa

// Assembly says whether this build holds the generated kernels.
const Assembly = true
