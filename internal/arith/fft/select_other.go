//go:build (!amd64 && !arm64) || purego

package fft

func current() *kernels { return &portable }
