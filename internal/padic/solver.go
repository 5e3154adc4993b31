package padic

import (
	"fmt"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/poly"
)

// A Solver finds the roots of polynomials of any degree at one prime, within limits.
// Above poly.MaxDegree it takes only c·x^k = a.
type Solver struct {
	Prime
	cause.Limits
}

var (
	// ErrZero is the error for the zero polynomial.
	ErrZero = cause.New(cause.ErrRange, "every p-adic integer is a root of the zero polynomial")
	// ErrTooMany is the error for a list of roots that would exceed the limits.
	ErrTooMany = cause.New(cause.ErrTooLarge, "the roots are too many to list at that precision")
)

// maxListed bounds a list of roots. x^k = a can have p-1 of them.
const maxListed = 1 << 20

// listLimit returns how many roots of that many bits may be held at one time.
func listLimit(bits float64, limits cause.Limits) int64 {
	return int64(min(maxListed, float64(limits.Held)/bits))
}

// CheckCount returns ErrTooMany unless that many roots of that many bits may be held at one time.
func CheckCount(count *big.Int, bits float64, limits cause.Limits) error {
	if count.Cmp(big.NewInt(listLimit(bits, limits))) > 0 {
		return fmt.Errorf("%w (there are %s)", ErrTooMany, cause.Brief(count))
	}
	return nil
}

// IntegerRoots returns the roots of f in Z_p to n digits, ascending.
func (s Solver) IntegerRoots(f poly.Lacunary, n int) ([]*big.Int, error) {
	bits := bigint.Log2(s.P) * float64(n)
	dense, ok := f.Dense()
	if !ok {
		power, err := s.powerEquation(f)
		if err != nil {
			return nil, err
		}
		count, roots, err := power.Roots(n, listLimit(bits, s.Limits))
		if err != nil {
			return nil, err
		}
		return roots, CheckCount(count, bits, s.Limits)
	}
	if len(dense) == 0 {
		return nil, ErrZero
	}
	if err := CheckRoots(f, s.P, s.Limits); err != nil {
		return nil, err
	}
	if int64(len(dense)-1) > listLimit(bits, s.Limits) {
		count := big.NewInt(int64(len(s.Roots(dense, 1))))
		if err := CheckCount(count, bits, s.Limits); err != nil {
			return nil, err
		}
	}
	return s.Roots(dense, n), nil
}

// RootNear returns, to n digits, the root of f that start singles out.
func (s Solver) RootNear(f poly.Lacunary, start *big.Int, n int) (*big.Int, error) {
	if dense, ok := f.Dense(); ok {
		return s.Lift(dense, start, n, nil)
	}
	power, err := s.powerEquation(f)
	if err != nil {
		return nil, err
	}
	return power.Lift(start, n)
}

func (p Prime) powerEquation(f poly.Lacunary) (PowerEquation, error) {
	c, k, a, ok := f.Binomial()
	if !ok {
		return PowerEquation{}, poly.ErrDegree
	}
	return PowerEquation{Prime: p, C: c, K: k, A: a}, nil
}
