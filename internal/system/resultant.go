package system

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/poly"
)

// resultant returns a polynomial in x modulo p that vanishes at every common root of several equations in x and y.
// It returns nil if they have a common factor, or if it would cost more than trying each x.
//
// It is the determinant of Sylvester's matrix for the first equation and a combination of the others, as polynomials in y. Its degree
// is at most the product of theirs, so it is interpolated from that many values and one more. For x² + y² - 1 and x - y, it is 2x² - 1.
func (s *solver) resultant(equations []Polynomial, x, y int) poly.Dense {
	f, g := equations[0], equations[1]
	random := rand.New(rand.NewPCG(1, 2)) // any combination has the common roots, so this affects only the time
	for _, h := range equations[2:] {
		g = g.plus(s.Work, h.Times(s.Work, big.NewInt(random.Int64())), s.P)
	}
	m, n := f.degreeIn(y), g.degreeIn(y)
	degree := min(float64(f.degree())*float64(g.degree()), float64(f.degreeIn(x))*float64(n)+float64(g.degreeIn(x))*float64(m))
	cost := (degree + 1) * (math.Pow(float64(m+n), 3)/16 + degree/4 + 2) // in values of x that could be tried instead
	if n == 0 || cost >= min(bigint.Float(s.P), MaxPoints) {
		return nil
	}
	values := make([]*big.Int, int(degree)+1)
	for i := range values {
		at := big.NewInt(int64(i))
		sylvester := append(shifts(f.fixed(s.Work, x, at, s.P), y, n, m+n), shifts(g.fixed(s.Work, x, at, s.P), y, m, m+n)...)
		values[i] = eliminate(s.Work, sylvester, m+n, s.P)
	}
	return s.interpolate(values)
}

// shifts returns the coefficients of f, f·y, f·y² and so on, in that many rows of that length.
func shifts(f Polynomial, y, rows, length int) (a Matrix) {
	for i := range rows {
		row := slices.Repeat([]*big.Int{new(big.Int)}, length)
		for _, t := range f {
			row[i+t.Degrees[y]] = t.Coefficient
		}
		a = append(a, row)
	}
	return a
}

// interpolate returns the polynomial modulo p with those values at 0, 1, 2 and so on, by Newton's divided differences.
func (s *solver) interpolate(values []*big.Int) poly.Dense {
	w := s.Work
	for order := 1; order < len(values); order++ {
		inverse := euclid.Inverse(w, big.NewInt(int64(order)), s.P)
		for i := len(values) - 1; i >= order; i-- {
			values[i] = reduce(w, bigint.Mul(w, nil, new(big.Int).Sub(values[i], values[i-1]), inverse), s.P)
		}
	}
	for node := len(values) - 2; node > 0; node-- {
		for i := node; i < len(values)-1; i++ {
			x := new(big.Int).Mul(values[i+1], big.NewInt(int64(node)))
			values[i] = reduce(w, x.Sub(values[i], x), s.P)
		}
	}
	return poly.From(values)
}
