package rational

import (
	"math"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/poly"
)

// maxSparseDegree bounds a polynomial whose gaps are too narrow to separate its terms.
const maxSparseDegree = 1 << 22

// LacunaryRoots is Roots for degrees of any size.
func LacunaryRoots(w *work.Work, f poly.Lacunary) ([]*big.Rat, error) {
	g, err := withNarrowGaps(f)
	if err != nil {
		return nil, err
	}
	return Roots(w, g, maxSparseDegree)
}

// withNarrowGaps returns a polynomial with the same rational roots whose degrees are ints. A wide gap
// matters only by its parity, which decides whether -1 is a root.
func withNarrowGaps(f poly.Lacunary) (g poly.Sparse, err error) {
	height := int64(0)
	for _, t := range f {
		height = max(height, bigint.BitLen(t.Coefficient))
	}
	wide := wideGap(len(f), height)
	degree := int64(0)
	below := new(big.Int)
	for _, t := range f {
		gap := new(big.Int).Sub(t.Degree, below)
		if gap.Cmp(big.NewInt(wide)) > 0 {
			gap.SetInt64(wide + (wide+int64(gap.Bit(0)))%2)
		}
		if degree += gap.Int64(); degree > math.MaxInt {
			return nil, poly.ErrDegree
		}
		g = append(g, poly.Term{Degree: int(degree), Coefficient: t.Coefficient})
		below = t.Degree
	}
	return g, nil
}
