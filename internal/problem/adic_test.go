package problem

import (
	"maps"
	"math"
	"math/big"
	"slices"

	kit "github.com/introot/introot/internal/testkit"
)

// A ratPoly is a polynomial over Q, the constant first. Its p-adic roots are found here by the textbook search.
type ratPoly []*big.Rat

// cleared returns the model times the power of x that the reader clears it with.
func (m model) cleared() ratPoly {
	degrees := slices.Sorted(maps.Keys(m.terms))
	lowest := 0
	if m.inverts {
		lowest = degrees[0]
	}
	f := make(ratPoly, degrees[len(degrees)-1]-lowest+1)
	for i := range f {
		f[i] = new(big.Rat)
		if c := m.terms[i+lowest]; c != nil {
			f[i].Set(c)
		}
	}
	return f
}

func (f ratPoly) at(x *big.Int) *big.Rat {
	sum := new(big.Rat)
	for _, c := range slices.Backward(f) {
		sum.Add(sum.Mul(sum, new(big.Rat).SetInt(x)), c)
	}
	return sum
}

func (f ratPoly) slope() (g ratPoly) {
	for i := 1; i < len(f); i++ {
		g = append(g, new(big.Rat).Mul(f[i], big.NewRat(int64(i), 1)))
	}
	return g
}

func (f ratPoly) divide(g ratPoly) (quotient, rest ratPoly) {
	rest = slices.Clone(f)
	for len(rest) >= len(g) {
		c := new(big.Rat).Quo(rest[len(rest)-1], g[len(g)-1])
		for i, d := range g {
			at := len(rest) - len(g) + i
			rest[at] = new(big.Rat).Sub(rest[at], new(big.Rat).Mul(c, d))
		}
		quotient = slices.Insert(quotient, 0, c)
		rest = rest[:len(rest)-1]
	}
	for len(rest) > 0 && rest[len(rest)-1].Sign() == 0 {
		rest = rest[:len(rest)-1]
	}
	return quotient, rest
}

// squarefree returns a multiple of f over its gcd with f', with integer coefficients.
func (f ratPoly) squarefree() (integers []*big.Int) {
	common, rest := f, f.slope()
	for len(rest) > 0 {
		_, next := common.divide(rest)
		common, rest = rest, next
	}
	g, _ := f.divide(common)
	scale := big.NewInt(1)
	for _, c := range g {
		scale.Mul(scale, new(big.Rat).Mul(c, new(big.Rat).SetInt(scale)).Denom())
	}
	for _, c := range g {
		integers = append(integers, new(big.Rat).Mul(c, new(big.Rat).SetInt(scale)).Num())
	}
	return integers
}

const infinite = math.MaxInt32 / 4

func order(x *big.Int, p int64) (v int) {
	if x.Sign() == 0 {
		return infinite
	}
	for rest := new(big.Int); ; v++ {
		if x, _ = new(big.Int).QuoRem(x, big.NewInt(p), rest); rest.Sign() != 0 {
			return v
		}
	}
}

// adicRoots returns the roots in Z_p of a squarefree f, to n digits or more. It substitutes
// r + p·y for each root r modulo p, until the root is simple and has digits enough.
func adicRoots(f []*big.Int, p int64, n int) (roots []*big.Int) {
	content := infinite
	for _, c := range f {
		content = min(content, order(c, p))
	}
	for r := range p {
		g := make([]*big.Int, len(f))
		for i, c := range f {
			g[i] = new(big.Int).Quo(c, kit.Power(p, content))
		}
		for done := range g {
			for i := len(g) - 2; i >= done; i-- {
				g[i].Add(g[i], kit.Mul(g[i+1], big.NewInt(r)))
			}
			if done == 0 && order(g[0], p) == 0 {
				break
			}
		}
		if order(g[0], p) == 0 {
			continue
		}
		if n <= 1 && order(g[1], p) == 0 {
			roots = append(roots, big.NewInt(r))
			continue
		}
		for i := range g {
			g[i].Mul(g[i], kit.Power(p, i))
		}
		for _, y := range adicRoots(g, p, n-1) {
			roots = append(roots, kit.Add(kit.Mul(y, big.NewInt(p)), r))
		}
	}
	return roots
}

// rootFrom applies the documented rule for a start. It returns nil if the start leads to no single root.
func (f ratPoly) rootFrom(start *big.Int, p int64, n int) *big.Int {
	value, slope := order(f.at(start).Num(), p), order(f.slope().at(start).Num(), p)
	shared := 1 // the digits that the root has in common with the start
	switch {
	case value == 0:
		return nil
	case value == infinite:
		return start
	case value > 2*slope:
		shared = slope + 1
	}
	near := slices.DeleteFunc(adicRoots(f.squarefree(), p, max(n, shared)), func(x *big.Int) bool {
		return order(new(big.Int).Sub(x, start), p) < shared
	})
	if len(near) != 1 {
		return nil
	}
	return near[0]
}
