//go:build !amd64 || purego

package columns

const hasStartKernel = false

func sqrtStartKernel(*uint64, *squareRoot) { panic("columns: this build has no kernel for the start") }
