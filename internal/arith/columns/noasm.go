//go:build (!amd64 && !arm64) || purego

package columns

// isa.Kernels is constant false in this build, so the compiler removes every call of these.

const absent = "columns: this build has no assembly"

func sqrtKernel(*uint64, int, int, *squareRoot) int      { panic(absent) }
func cbrtKernel(_, _ *uint64, _, _ int, _ *cubeRoot) int { panic(absent) }

func lessSquareKernel(_, _, _ *uint64, _ int) uint64 { panic(absent) }

func sqrtLanesFMA(_, _, _ *uint64, _ int, _ *laneRoot) uint64 { panic(absent) }
func lowSquareFMA(_, _, _, _ *uint64, _ int)                  { panic(absent) }
