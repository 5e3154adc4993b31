//go:build !amd64 || purego

package limb

// This build has no assembly. isa.Has is constant false, so the compiler removes
// every call of these. They are functions, as variables would make their arguments escape.

const absent = "limb: this build has no assembly"

func addADX(_, _, _ *uint64, _ int) uint64                { panic(absent) }
func subADX(_, _, _ *uint64, _ int) uint64                { panic(absent) }
func mulWordADX(_, _ *uint64, _ int, _, _ uint64) uint64  { panic(absent) }
func addMulADX(_, _ *uint64, _ int, _, _ uint64) uint64   { panic(absent) }
func mulStripADX(_, _ *uint64, _ int, _ *uint64, _ int)   { panic(absent) }
func addStripADX(_, _ *uint64, _ int, _ *uint64, _ int)   { panic(absent) }
func crossStripADX(_, _ *uint64, _, _ int)                { panic(absent) }
func diagonalADX(_, _ *uint64, _ int)                     { panic(absent) }
func dotADX(_, _ *uint64, _ int) (lo, hi uint64)          { panic(absent) }
func wideDotADX(_, _ *uint64, _ int) (lo, hi, top uint64) { panic(absent) }
func shiftAVX2(_, _ *uint64, _ int, _ uint64)             { panic(absent) }

func rowsADX(_ *uint64, _ int, _, _ *uint64, _, _ int, _ *uint64) (left int, high bool) {
	panic(absent)
}

func mulIFMA(_ *uint64, _ int, _ *uint64, _, _ int, _ *uint64, _, _, _, _ int) { panic(absent) }
