// Package lattice reduces the basis of an integer lattice, and proves that its short vectors need only the first rows.
package lattice

import (
	"math"
	"slices"

	"github.com/introot/introot/internal/arith/work"
)

// A Basis is linearly independent rows of integers below 2^52 in magnitude, which floats hold exactly.
type Basis [][]float64

// MaxEntry bounds the entries of a Basis.
const MaxEntry = 1 << 52

// This is the algorithm of Lenstra, Lenstra and Lovász. Floats only choose its steps. Each step exchanges two rows, or
// subtracts a multiple of one from another exactly, so the lattice stays the same whatever the floats lose.
type reducer struct {
	w       *work.Work
	rows    Basis
	delta   float64
	largest []float64   // bounds on the entries of each row
	mu      [][]float64 // row i is its orthogonal part plus mu[i][j] times that of each row j < i
	squares []float64   // of the lengths of the orthogonal parts
}

const (
	// A pass ends after this many exchanges for each row, since its floats drift.
	exchangesPerRow = 200
	maxPasses       = 1000
)

// Reduce makes the rows short and nearly orthogonal, and returns about the square of the last one's orthogonal part.
// Two rows are exchanged if that shrinks the first one's square to the share delta < 1.
// It returns false if floats are not precise enough for that. The rows are then still a basis of the lattice.
func (b Basis) Reduce(w *work.Work, delta float64) (lastSquare float64, ok bool) {
	n := len(b)
	r := reducer{w: w, rows: b, delta: delta, largest: make([]float64, n), mu: matrix(n, n), squares: make([]float64, n)}
	for range maxPasses {
		if !r.orthogonalize() {
			return 0, false
		}
		if done, exact := r.pass(); done || !exact {
			return r.squares[n-1], exact
		}
	}
	return 0, false
}

func matrix(rows, columns int) [][]float64 {
	return slices.Collect(slices.Chunk(make([]float64, rows*columns), columns))
}

// orthogonalize is the modified method of Gram and Schmidt, which loses half as many bits as inner products of the rows would.
func (r *reducer) orthogonalize() bool {
	parts := matrix(len(r.rows), len(r.rows[0]))
	for i, row := range r.rows {
		r.w.Poll()
		copy(parts[i], row)
		r.largest[i] = largest(row)
		for j := range i {
			if r.mu[i][j] = dot(parts[i], parts[j]) / r.squares[j]; r.mu[i][j] != 0 {
				subtract(parts[i], parts[j], r.mu[i][j])
			}
		}
		if r.squares[i] = dot(parts[i], parts[i]); !(r.squares[i] > 0) {
			return false
		}
	}
	return true
}

// pass reports whether it has reduced the basis, and whether the entries left room for each of its steps.
func (r *reducer) pass() (done, exact bool) {
	n := len(r.rows)
	for k, left := 1, exchangesPerRow*n; k < n; {
		if !r.shorten(k, k-1) {
			return false, false
		}
		if mu := r.mu[k][k-1]; r.squares[k] < (r.delta-mu*mu)*r.squares[k-1] {
			r.exchange(k)
			k = max(1, k-1)
			if left--; left == 0 {
				return false, true
			}
			if left%64 == 0 {
				r.w.Poll()
			}
			continue
		}
		for j := k - 2; j >= 0; j-- {
			if math.Abs(r.mu[k][j]) > 0.51 && !r.shorten(k, j) {
				return false, false
			}
		}
		k++
	}
	return true, true
}

// shorten subtracts from row k the nearest multiple of row j, unless an entry might become too large.
func (r *reducer) shorten(k, j int) bool {
	q := math.RoundToEven(r.mu[k][j])
	if q == 0 {
		return true
	}
	bound := func() float64 { return r.largest[k] + math.Abs(q)*r.largest[j] }
	if !(bound() < MaxEntry) {
		r.largest[k], r.largest[j] = largest(r.rows[k]), largest(r.rows[j])
		if !(bound() < MaxEntry) {
			return false
		}
	}
	r.largest[k] = bound()
	subtract(r.rows[k], r.rows[j], q)
	subtract(r.mu[k][:j], r.mu[j], q)
	r.mu[k][j] -= q
	return true
}

// exchange swaps rows k-1 and k, and turns the plane of their orthogonal parts.
func (r *reducer) exchange(k int) {
	mu := r.mu[k][k-1]
	square := r.squares[k] + mu*mu*r.squares[k-1]
	turned := mu * r.squares[k-1] / square
	r.squares[k-1], r.squares[k] = square, r.squares[k]*r.squares[k-1]/square
	r.rows[k-1], r.rows[k] = r.rows[k], r.rows[k-1]
	r.largest[k-1], r.largest[k] = r.largest[k], r.largest[k-1]
	r.mu[k-1], r.mu[k] = r.mu[k], r.mu[k-1]
	r.mu[k][k-1] = turned
	for _, row := range r.mu[k+1:] {
		pair := row[k-1 : k+1]
		first := pair[0] - mu*pair[1]
		pair[0], pair[1] = pair[1]+turned*first, first
	}
}

func largest(row []float64) (m float64) {
	for _, v := range row {
		if v = math.Abs(v); v > m {
			m = v
		}
	}
	return m
}

// subtract sets z = z - q·x.
func subtract(z, x []float64, q float64) {
	x = x[:len(z)]
	i := 0
	for ; i+4 <= len(z); i += 4 {
		a, b := (*[4]float64)(z[i:i+4]), (*[4]float64)(x[i:i+4])
		a[0], a[1], a[2], a[3] = a[0]-q*b[0], a[1]-q*b[1], a[2]-q*b[2], a[3]-q*b[3]
	}
	for ; i < len(z); i++ {
		z[i] -= q * x[i]
	}
}

func dot(x, y []float64) float64 {
	y = y[:len(x)]
	var s0, s1, s2, s3 float64
	i := 0
	for ; i+4 <= len(x); i += 4 {
		a, b := (*[4]float64)(x[i:i+4]), (*[4]float64)(y[i:i+4])
		s0, s1, s2, s3 = s0+a[0]*b[0], s1+a[1]*b[1], s2+a[2]*b[2], s3+a[3]*b[3]
	}
	for ; i < len(x); i++ {
		s0 += x[i] * y[i]
	}
	return s0 + s1 + s2 + s3
}
