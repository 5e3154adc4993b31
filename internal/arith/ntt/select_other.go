//go:build (!amd64 && !arm64) || purego

package ntt

// vectors returns nil, as this build has no vector kernels.
func vectors() *kernels[float64] { return nil }
