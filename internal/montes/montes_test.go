package montes

import (
	"errors"
	"math/big"
	"testing"

	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/padic"
	"github.com/introot/introot/internal/poly"
)

func dense(coefficients ...int64) (f poly.Dense) {
	for _, c := range coefficients {
		f = append(f, big.NewInt(c))
	}
	return f
}

func overQ2(f poly.Dense, n int) ([]poly.Power, error) {
	w := work.Get()
	defer w.Put()
	_, factors, err := Factors(padic.Prime{Work: w, P: big.NewInt(2)}, f, n, 1<<30)
	return factors, err
}

func TestTheExampleOfThePackageComment(t *testing.T) {
	factors, err := overQ2(dense(-12, 0, -4, 0, 1), 10)
	if err != nil || len(factors) != 2 || !factors[0].Base.Equal(dense(2, 0, 1)) || !factors[1].Base.Equal(dense(1024-6, 0, 1)) {
		t.Error(factors, err)
	}
}

// x - 4 is a true factor of x² - 6x + 8, so only the fence shows that it is not that of the other leaf.
func TestAKeyOfAnotherLeafIsRefused(t *testing.T) {
	defer func() { propose = (*iteration).step }()
	propose = func(it *iteration, _ solver, _ []poly.Dense) { it.key = dense(-4, 1) }
	if factors, err := overQ2(dense(8, -6, 1), 10); !errors.Is(err, errAstray) {
		t.Error(factors, err)
	}
}

func TestWrongFactorsDoNotMultiplyBack(t *testing.T) {
	w := work.Get()
	defer w.Put()
	j := job{Prime: padic.Prime{Work: w, P: big.NewInt(2)}, f: dense(24, -18, 3)}
	ring := newSolver(j.Prime, 10).ring
	if !j.isProductOf([]poly.Dense{dense(-2, 1), dense(-4, 1)}, ring) || j.isProductOf([]poly.Dense{dense(-4, 1), dense(-4, 1)}, ring) {
		t.Error("the product is misjudged")
	}
}
