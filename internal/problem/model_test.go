package problem

import (
	"fmt"
	"maps"
	"math/big"
	"slices"

	kit "github.com/introot/introot/internal/testkit"
)

// A model is a random expression with its meaning in plain rational arithmetic. It shares no code with the reader.
type model struct {
	text    string
	terms   map[int]*big.Rat // the coefficients that are not zero, by degree
	divisor *model           // which terms stands over, once the text has divided by a sum
	inverts bool             // it divides by a power of x
	invalid bool             // it divides by zero, or inexactly by a sum
	reach   int              // bounds the range of the degrees at every step, whatever cancels
}

func constant(c int64) model {
	m := model{text: fmt.Sprintf("(%d)", c), terms: map[int]*big.Rat{}}
	m.add(0, big.NewRat(c, 1))
	return m
}

func unknown() model { return model{text: "x", terms: map[int]*big.Rat{1: big.NewRat(1, 1)}, reach: 1} }

func (m *model) add(degree int, c *big.Rat) {
	if old := m.terms[degree]; old != nil {
		c = new(big.Rat).Add(old, c)
	}
	m.terms[degree] = c
	if c.Sign() == 0 {
		delete(m.terms, degree)
	}
}

func joined(a model, operator string, b model) model {
	return model{
		text: "(" + a.text + operator + b.text + ")", terms: map[int]*big.Rat{},
		inverts: a.inverts || b.inverts, invalid: a.invalid || b.invalid, reach: a.reach + b.reach,
	}
}

func (m model) plus(b model, sign int64) model {
	sum := joined(m, map[int64]string{1: "+", -1: "-"}[sign], b)
	if m.divisor != nil || b.divisor != nil {
		sum.terms = m.above().times(b.below()).plus(b.above().times(m.below()), sign).terms
		sum.divisor = new(m.below().times(b.below()))
		return sum
	}
	maps.Copy(sum.terms, m.terms)
	for degree, c := range b.terms {
		sum.add(degree, new(big.Rat).Mul(c, big.NewRat(sign, 1)))
	}
	return sum
}

func (m model) times(b model) model {
	product := joined(m, "*", b)
	if m.divisor != nil || b.divisor != nil {
		product.divisor = new(m.below().times(b.below()))
	}
	for i, c := range m.terms {
		for j, d := range b.terms {
			product.add(i+j, new(big.Rat).Mul(c, d))
		}
	}
	return product
}

func (m model) above() model { return model{terms: m.terms} }

func (m model) below() model {
	if m.divisor == nil {
		return constant(1)
	}
	return *m.divisor
}

func (m model) inverse() model {
	inverse := model{terms: map[int]*big.Rat{}, inverts: m.inverts, invalid: m.invalid || len(m.terms) == 0, reach: m.reach}
	if len(m.terms) > 1 || m.divisor != nil {
		inverse.terms, inverse.divisor = m.below().terms, new(m.above())
		return inverse
	}
	for degree, c := range m.terms {
		inverse.add(-degree, new(big.Rat).Inv(c))
		inverse.inverts = inverse.inverts || degree != 0
	}
	return inverse
}

// divided returns m without a divisor, by long division.
func (m model) divided() model {
	if m.divisor == nil || m.invalid {
		return m
	}
	rest, by := m.above(), slices.Sorted(maps.Keys(m.divisor.terms))
	divisor, top := *m.divisor, by[len(by)-1]
	m.terms, m.divisor = map[int]*big.Rat{}, nil
	for len(rest.terms) > 0 && !m.invalid {
		degrees := slices.Sorted(maps.Keys(rest.terms))
		last := degrees[len(degrees)-1]
		c := new(big.Rat).Quo(rest.terms[last], divisor.terms[top])
		m.add(last-top, c)
		m.inverts = m.inverts || last < top
		m.invalid = last-degrees[0] < top-by[0]
		rest = rest.plus(divisor.times(model{terms: map[int]*big.Rat{last - top: c}}), -1)
	}
	return m
}

func (m model) over(b model) model {
	quotient := m.times(b.inverse())
	quotient.text = "(" + m.text + "/" + b.text + ")"
	return quotient
}

// timesOver is m·b/c without brackets, which the parser groups as it likes.
func (m model) timesOver(b, c model) model {
	result := m.times(b).over(c)
	result.text = "(" + m.text + "*" + b.text + "/" + c.text + ")"
	return result
}

func (m model) power(k int) model {
	base := m
	if k < 0 {
		base = m.inverse()
	}
	result := constant(1)
	result.inverts, result.invalid = base.inverts, base.invalid
	if base.divisor != nil {
		result.divisor = new(constant(1))
	}
	for left := max(k, -k); left > 0; left /= 2 {
		if left%2 == 1 {
			result = result.times(base)
		}
		if left > 1 {
			base = base.times(base)
		}
	}
	result.text = fmt.Sprintf("(%s^%d)", m.text, k)
	result.reach = max(result.reach, m.reach)
	return result
}

// equals returns the equation m = b.
func (m model) equals(b model) model {
	difference := m.plus(b, -1).divided()
	difference.text = m.text + " = " + b.text
	return difference
}

// randomConstant leans toward the primes of the modulus.
func randomConstant(r kit.Rand, m int64) model {
	return constant([]int64{r.Int64N(7) - 2, r.Int64N(60) - 30, m, 2, 3, m * (r.Int64N(5) - 2)}[r.IntN(6)])
}

func randomModel(r kit.Rand, m int64, depth int) model {
	if depth == 0 {
		if r.IntN(2) == 0 {
			return unknown()
		}
		return randomConstant(r, m)
	}
	a, b := randomModel(r, m, depth-1), randomModel(r, m, r.IntN(depth))
	c := randomConstant(r, m).power(1 + r.IntN(3))
	switch r.IntN(12) {
	case 0, 1:
		return a.plus(b, 1)
	case 2:
		return a.plus(b, -1)
	case 3, 4:
		return a.times(b)
	case 5:
		return a.power(r.IntN(4))
	case 6:
		if r.IntN(3) == 0 {
			c = b
		}
		return a.timesOver(c, c) // an exact division
	case 7:
		return a.over(c).plus(b.over(c), 1) // perhaps an inexact one
	case 8:
		return a.over(b.plus(c.times(unknown().power(r.IntN(3))), 1).plus(b, -1)) // all but one term of the divisor cancels
	case 9:
		return a.plus(c.times(unknown().power(-r.IntN(4))), 1)
	case 10:
		p := 2 + r.IntN(2)
		return a.plus(b, 1).power(p).plus(a.power(p), -1).plus(b.power(p), -1).over(constant(int64(p)))
	}
	if r.IntN(2) == 0 {
		return a.over(b)
	}
	return a.over(constant(m).times(b).plus(constant(1), 1).power(2)) // the divisor is 1 modulo m
}

// randomPower returns c·x^k = a with |k| near a degree.
func randomPower(r kit.Rand, m int64, degree int) model {
	k := max(2, degree+r.IntN(9)-3)
	if r.IntN(4) == 0 {
		k = -k
	}
	c := []model{constant(1), randomConstant(r, m)}[r.IntN(2)]
	a := []model{constant(1), randomConstant(r, m), c.times(constant(r.Int64N(5) + 1).power(min(k, 40, max(k, 0))))}[r.IntN(3)]
	equation := c.times(unknown().power(k)).equals(a)
	equation.reach = 0 // no degree is too high for it
	return equation
}

// makesSenseModulo reports whether every division is one by a unit.
func (m model) makesSenseModulo(modulus int64) bool {
	for _, c := range m.terms {
		if new(big.Int).GCD(nil, nil, c.Denom(), big.NewInt(modulus)).BitLen() > 1 {
			return false
		}
	}
	return !m.invalid
}

// rootsModulo tries every x.
func (m model) rootsModulo(modulus int64) []bool {
	n := big.NewInt(modulus)
	residues := map[int]int64{}
	for degree, c := range m.terms {
		residue := kit.Mul(c.Num(), new(big.Int).Exp(c.Denom(), big.NewInt(-1), n))
		residues[degree] = residue.Mod(residue, n).Int64()
	}
	isRoot := make([]bool, modulus)
	for x := range modulus {
		inverse := int64(slices.IndexFunc(upTo(modulus), func(y int64) bool { return (x*y-1)%modulus == 0 }))
		sum := int64(0)
		for degree, c := range residues {
			base := x
			if degree < 0 {
				base = inverse
			}
			for k := max(degree, -degree); k > 0; k /= 2 {
				if k%2 == 1 {
					c = c * base % modulus
				}
				base = base * base % modulus
			}
			sum += c
		}
		isRoot[x] = sum%modulus == 0 && (inverse >= 0 || !m.inverts)
	}
	return isRoot
}

func upTo(n int64) []int64 {
	all := make([]int64, n)
	for i := range all {
		all[i] = int64(i)
	}
	return all
}
