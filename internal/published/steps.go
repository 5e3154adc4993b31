package published

import "math/big"

// Steps is method.Steps, with the meaning of each row beside its text.
type Steps struct {
	CountOnly bool
	Count     int
	Tables    []Table
	// Restored is the part of an exact root that was set aside before the last iteration, or nil.
	Restored *big.Int
}

// A Table is one run of an iteration, or a remark if it has no columns.
type Table struct {
	Title   string
	Columns []string
	Rows    []Row
	Outcome string
	// Found says that a search by digits has ended at the root.
	Found bool
	// Root is the integer root that a p-adic iteration has led to, or nil. The iteration may converge to its negative.
	Root *big.Int
	// Removed describes a remark that a prime is taken out of the number, and is otherwise nil.
	Removed *Removal
}

// A Removal says that Number = Prime^Count·Rest, which gives its root a factor Prime^Share.
type Removal struct {
	Number, Rest *big.Int
	Prime        int64
	Count, Share int
}

// A Row is one step.
type Row struct {
	Cells []string
	Estimate
}

// An Estimate is the value that a step has reached.
type Estimate struct {
	Of    Quantity
	Value *big.Int
	// A real quantity is Value/10^Digits. An AdicRoot is known modulo Prime^Digits.
	Digits int
	Prime  *big.Int
}

// A Quantity is what an Estimate approximates.
type Quantity int

// The quantities. The last three occur only in the method explog.
const (
	RealRoot Quantity = iota
	AdicRoot
	NextDigit // of a root that is built in base 9
	LogOfMantissa
	LogOfTwo
	LogOfRoot // less its whole multiple of ln 2
)

func adic(x, prime *big.Int, digits int) Estimate { return Estimate{AdicRoot, x, digits, prime} }
