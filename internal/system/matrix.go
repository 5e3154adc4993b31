package system

import (
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/work"
)

// A Matrix is its rows.
type Matrix [][]*big.Int

// valuesOf returns those of a matrix of polynomials modulo m, which may be nil.
func valuesOf(w *work.Work, polynomials [][]Polynomial, point []*big.Int, m *big.Int) Matrix {
	values := make(Matrix, len(polynomials))
	for i, row := range polynomials {
		for _, f := range row {
			values[i] = append(values[i], f.at(w, point, m))
		}
	}
	return values
}

// eliminate is the method of Gauss and Jordan modulo a prime, with pivots in the first columns. It changes the rows of a, but no number.
// It returns 0 if those parts of the rows are dependent, and else their determinant if they make a square.
func eliminate(w *work.Work, a Matrix, columns int, p *big.Int) (determinant *big.Int) {
	determinant = one
	done := 0
	for column := 0; column < columns && done < len(a); column++ {
		at := slices.IndexFunc(a[done:], func(row []*big.Int) bool { return row[column].Sign() != 0 })
		if at < 0 {
			continue
		}
		a[done], a[done+at] = a[done+at], a[done]
		pivot := a[done]
		determinant = reduce(w, bigint.Mul(w, nil, determinant, pivot[column]), p)
		if at > 0 {
			determinant = new(big.Int).Sub(p, determinant)
		}
		inverse := euclid.Inverse(w, pivot[column], p)
		for j := column; j < len(pivot); j++ {
			pivot[j] = reduce(w, bigint.Mul(w, nil, pivot[j], inverse), p)
		}
		for i, row := range a {
			for j, by := column, row[column]; j < len(row) && i != done && by.Sign() != 0; j++ {
				x := bigint.Mul(w, nil, by, pivot[j])
				row[j] = reduce(w, x.Sub(row[j], x), p)
			}
		}
		done++
	}
	if done < len(a) {
		return new(big.Int)
	}
	return determinant
}

// inverse returns that of a square matrix modulo a prime, or nil if it has none.
func (a Matrix) inverse(w *work.Work, p *big.Int) Matrix {
	n := len(a)
	both := make(Matrix, n)
	for i, row := range a {
		both[i] = slices.Concat(row, slices.Repeat([]*big.Int{new(big.Int)}, n))
		both[i][n+i] = one
	}
	if eliminate(w, both, n, p).Sign() == 0 {
		return nil
	}
	for i := range both {
		both[i] = both[i][n:]
	}
	return both
}

// determinant returns that of a square matrix of integers, by Bareiss's elimination, whose divisions are exact.
func (a Matrix) determinant(w *work.Work) *big.Int {
	rows, previous, negative := slices.Clone(a), one, false
	for len(rows) > 0 {
		at := slices.IndexFunc(rows, func(row []*big.Int) bool { return row[0].Sign() != 0 })
		if at < 0 {
			return new(big.Int)
		}
		rows[0], rows[at], negative = rows[at], rows[0], negative != (at > 0)
		pivot := rows[0]
		rows = rows[1:]
		for i, row := range rows {
			w.Poll()
			rows[i] = nil
			for j := 1; j < len(row); j++ {
				x := bigint.Mul(w, nil, row[j], pivot[0])
				x = bigint.Quo(w, x.Sub(x, bigint.Mul(w, nil, row[0], pivot[j])), new(big.Int).Abs(previous))
				if previous.Sign() < 0 {
					x.Neg(x)
				}
				rows[i] = append(rows[i], x)
			}
		}
		previous = pivot[0]
	}
	if negative {
		return new(big.Int).Neg(previous)
	}
	return previous
}

// times returns a·x.
func (a Matrix) times(w *work.Work, x []*big.Int) []*big.Int {
	z, product := make([]*big.Int, len(a)), new(big.Int)
	for i, row := range a {
		w.Poll()
		z[i] = new(big.Int)
		for j, entry := range row {
			z[i].Add(z[i], bigint.Mul(w, product, entry, x[j]))
		}
	}
	return z
}
