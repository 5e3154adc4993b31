//go:build (amd64 || arm64) && !purego

package columns

// The kernels are the loops of the methods named digits. They take the place of the next digit, the number
// of digits before it but for the first three, and the number of digits to find. They return how many are left.
// Their assembly has the offsets of the fields by name, from the compiler.

//go:noescape
func sqrtKernel(digit *uint64, older, count int, r *squareRoot) (left int)

//go:noescape
func cbrtKernel(digit, square *uint64, older, count int, r *cubeRoot) (left int)

// lessSquareKernel is LessSquare. It returns 0 just if all the limbs are.
//
//go:noescape
func lessSquareKernel(d, x, r *uint64, n int) (all uint64)
