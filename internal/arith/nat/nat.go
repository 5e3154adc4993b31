// Package nat multiplies, divides and raises to powers the natural numbers that are
// held as little-endian vectors of 64-bit limbs. B stands for 2^64.
//
// Operands are not empty and results overlap no operand, unless a function says
// otherwise. A returned slice lives on the stack of the Work.
package nat

// The scratch of the long operations, in limbs for each limb of the value named.
const (
	// ProductScratch is for a limb of a product. The modular transform has a row for each of three primes and one for the
	// second operand, each up to 1.5 times as long as the product. The complex one needs more, but only for shorter products.
	ProductScratch = 6
	// PowerScratch is for a limb of a power, which alternates between two buffers.
	PowerScratch = 2 + ProductScratch
	// CheckScratch is for a limb of a number that is compared with a power: that
	// power, and their difference.
	CheckScratch = PowerScratch + 1
	// NewtonScratch is for a limb of a root or a quotient. Newton's last step holds
	// up to eight values of that length and one kept transform while it makes a product.
	NewtonScratch = 8 + 2*ProductScratch
)

// ScratchOfProduct returns about the most limbs that Product takes for operands of those lengths, its result included.
func ScratchOfProduct(nx, ny int) int {
	n := nx + ny
	return n + min(ProductScratch*n, n+ProductScratch*lopsided*min(nx, ny))
}
