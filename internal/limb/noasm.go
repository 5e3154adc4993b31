//go:build !amd64 || purego

package limb

// This build has no assembly. isa.Has is constant false, so the compiler
// removes every call of these names.
var (
	addADX, subADX           func(z, x, y *uint64, n int) uint64
	subMulADX                func(z, x *uint64, n int, y uint64) uint64
	mulStripADX, addStripADX func(z, x *uint64, n int, y *uint64, width int)
	dotADX                   func(x, y *uint64, n int) (hi, lo uint64)
	shiftAVX2                func(z, x *uint64, n int, s uint64)
	mulIFMA                  func(z *uint64, zbytes int, x *uint64, nx, dx int, y *uint64, ny, dy, column, skip int)
)
