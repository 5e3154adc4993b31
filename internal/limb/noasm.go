//go:build !amd64 || purego

package limb

// This build has no assembly. isa.Has is constant false, so the compiler
// removes every call of these names.
var (
	addADX, subADX           func(z, x, y *uint64, n int) uint64
	mulWordADX, addMulADX    func(z, x *uint64, n int, y, carry uint64) uint64
	rowsADX                  func(q *uint64, count int, u, not *uint64, n, change int, guide *uint64) (left int, high bool)
	wideDotADX               func(x, y *uint64, n int) (lo, hi, top uint64)
	mulStripADX, addStripADX func(z, x *uint64, n int, y *uint64, width int)
	dotADX                   func(x, y *uint64, n int) (lo, hi uint64)
	shiftAVX2                func(z, x *uint64, n int, s uint64)
	mulIFMA                  func(z *uint64, zbytes int, x *uint64, nx, dx int, y *uint64, ny, dy, column, skip int)
)
