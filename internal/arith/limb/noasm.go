//go:build (!amd64 && !arm64) || purego

package limb

// This build has no assembly. isa.Kernels is constant false, so the compiler removes
// every call of these. They are functions, as variables would make their arguments escape.

const absent = "limb: this build has no assembly"

func addKernel(_, _, _ *uint64, _ int) uint64                { panic(absent) }
func subKernel(_, _, _ *uint64, _ int) uint64                { panic(absent) }
func mulWordKernel(_, _ *uint64, _ int, _, _ uint64) uint64  { panic(absent) }
func addMulKernel(_, _ *uint64, _ int, _, _ uint64) uint64   { panic(absent) }
func mulStripKernel(_, _ *uint64, _ int, _ *uint64, _ int)   { panic(absent) }
func addStripKernel(_, _ *uint64, _ int, _ *uint64, _ int)   { panic(absent) }
func crossStripKernel(_, _ *uint64, _, _ int)                { panic(absent) }
func diagonalKernel(_, _ *uint64, _ int)                     { panic(absent) }
func dotKernel(_, _ *uint64, _ int) (lo, hi uint64)          { panic(absent) }
func wideDotKernel(_, _ *uint64, _ int) (lo, hi, top uint64) { panic(absent) }
func shiftKernel(_, _ *uint64, _ int, _ uint64)              { panic(absent) }

func rowsKernel(_ *uint64, _ int, _, _ *uint64, _, _ int, _ *uint64) (left int, high bool) {
	panic(absent)
}

func mulHighKernel(_, _, _ *uint64, _ int) { panic(absent) }
