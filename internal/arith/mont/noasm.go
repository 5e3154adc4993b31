//go:build (!amd64 && !arm64) || purego

package mont

// This build has no assembly, so the compiler removes every call of these.

const absent = "mont: this build has no assembly"

func mulKernel(_, _, _, _ *uint64, _ int, _ uint64)        { panic(absent) }
func squareKernel(_, _, _ *uint64, _ int, _ uint64, _ int) { panic(absent) }
func addKernel(_, _, _, _ *uint64, _ int)                  { panic(absent) }
func subKernel(_, _, _, _ *uint64, _ int)                  { panic(absent) }
func reduceKernel(_, _ *uint64, _, _ int, _ uint64)        { panic(absent) }
