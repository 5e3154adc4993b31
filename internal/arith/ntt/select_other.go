//go:build !amd64 || purego

package ntt

func current() *kernels { return portable }
