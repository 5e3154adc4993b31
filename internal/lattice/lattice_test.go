package lattice

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/introot/introot/internal/arith/work"
	kit "github.com/introot/introot/internal/testkit"
)

// exactSquares returns the squares of the lengths of the rows' orthogonal parts.
func exactSquares(b Basis) (squares []*big.Rat) {
	inner := func(x, y []*big.Rat) *big.Rat {
		sum := new(big.Rat)
		for i := range x {
			sum.Add(sum, new(big.Rat).Mul(x[i], y[i]))
		}
		return sum
	}
	var parts [][]*big.Rat
	for _, row := range b {
		var part []*big.Rat
		for _, x := range row {
			part = append(part, new(big.Rat).SetFloat64(x))
		}
		for j, other := range parts {
			mu := inner(part, other)
			mu.Quo(mu, squares[j])
			for i := range part {
				part[i].Sub(part[i], new(big.Rat).Mul(mu, other[i]))
			}
		}
		parts, squares = append(parts, part), append(squares, inner(part, part))
	}
	return squares
}

func volume(squares []*big.Rat) *big.Rat {
	product := big.NewRat(1, 1)
	for _, s := range squares {
		product.Mul(product, s)
	}
	return product
}

// The rows are those of a knapsack: a unit vector, and a weight. Reduced rows must keep that form and the volume.
func TestReduceKeepsTheLattice(t *testing.T) {
	r := kit.NewRand(1)
	for range 100 {
		n := 1 + r.Size(14)
		b, weights := Basis(matrix(n, n+1)), make([]float64, n)
		for i := range b {
			weights[i] = float64(r.Int64N(1 << 22))
			b[i][i], b[i][n] = 1, weights[i]
		}
		before := volume(exactSquares(b))
		_, ok := b.Reduce(work.Get(), 0.85)
		squares := exactSquares(b)
		if !ok || volume(squares).Cmp(before) != 0 {
			t.Fatal(weights, ok, b)
		}
		for i, row := range b {
			shrunk := i > 0 && new(big.Rat).Mul(squares[i], big.NewRat(2, 1)).Cmp(squares[i-1]) < 0
			if shrunk || dot(row[:n], weights) != row[n] {
				t.Fatal(weights, i, b)
			}
		}
	}
}

// The last row is long and nearly depends on the others, so that rounding decides its computed orthogonal part.
func TestPruneKeepsEveryRowThatMayBeNeeded(t *testing.T) {
	r := kit.NewRand(2)
	dropped := 0
	for range 2000 {
		n := 1 + r.Size(4)
		b := Basis(matrix(n, n))
		for i := range n - 1 {
			for j := range n {
				b[i][j] = float64(r.Int64N(1 << r.Size(30)))
			}
			b[i][i] += 1 << 30
		}
		b[n-1] = slices.Clone(b[0])
		b[n-1][n-1] += float64(int64(1)<<r.Size(20) + r.Int64N(9))
		square, _ := exactSquares(b)[n-1].Float64()
		if len(b.Prune(work.Get(), math.Nextafter(square, math.Inf(1)))) < n {
			t.Fatal(b, square)
		}
		if len(b.pruneClosely(work.Get(), math.Nextafter(square, math.Inf(1)))) < n || len(b.pruneClosely(work.Get(), square*0.999)) == n {
			t.Fatal(b, square)
		}
		dropped += min(1, n-len(b.Prune(work.Get(), square/2)))
	}
	if dropped < 200 {
		t.Errorf("only %d long rows were dropped", dropped)
	}
}
