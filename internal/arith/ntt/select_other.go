//go:build (!amd64 && !arm64) || purego

package ntt

func current() *kernels { return portable }
