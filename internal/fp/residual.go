package fp

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
)

// A Polynomial has its coefficients in an Extension, from the constant up. Such polynomials are short in practice,
// so their arithmetic is the schoolbook's.
type Polynomial []Element

func (f Polynomial) trim() Polynomial {
	for len(f) > 0 && f[len(f)-1].IsZero() {
		f = f[:len(f)-1]
	}
	return f
}

func (e *Extension) minus(f, g Polynomial) Polynomial {
	z := slices.Clone(f)
	for i, c := range g {
		if i == len(z) {
			z = append(z, e.zero())
		}
		z[i] = e.sub(z[i], c)
	}
	return z.trim()
}

func (e *Extension) times(f, g Polynomial) Polynomial {
	z := slices.Repeat(Polynomial{e.zero()}, len(f)+len(g))
	for i, a := range f {
		e.k.Poll()
		for j := 0; j < len(g) && !a.IsZero(); j++ {
			z[i+j] = e.Add(z[i+j], e.Mul(a, g[j]))
		}
	}
	return z.trim()
}

func (e *Extension) divide(f, g Polynomial) (q, rest Polynomial) {
	if len(f) < len(g) {
		return nil, f
	}
	top := len(g) - 1
	inverse := g[top]
	if !slices.Equal(inverse, e.one()) {
		inverse = e.Inverse(inverse)
	}
	q, rest = make(Polynomial, len(f)-top), slices.Clone(f)
	for i := len(q) - 1; i >= 0; i-- {
		e.k.Poll()
		q[i] = e.Mul(rest[i+top], inverse)
		for j := 0; j < top && !q[i].IsZero(); j++ {
			rest[i+j] = e.sub(rest[i+j], e.Mul(q[i], g[j]))
		}
	}
	return q, rest[:top].trim()
}

// gcd returns the monic greatest common divisor, for f ≠ 0.
func (e *Extension) gcd(f, g Polynomial) Polynomial {
	for len(g) > 0 {
		_, rest := e.divide(f, g)
		f, g = g, rest
	}
	return e.times(f, Polynomial{e.Inverse(f[len(f)-1])})
}

// power returns a^n modulo f, for n ≥ 1.
func (e *Extension) power(a Polynomial, n *big.Int, f Polynomial) Polynomial {
	_, z := e.divide(a, f)
	for i := n.BitLen() - 2; i >= 0; i-- {
		if _, z = e.divide(e.times(z, z), f); n.Bit(i) == 1 {
			_, z = e.divide(e.times(z, a), f)
		}
	}
	return z
}

// A Repeated is a monic irreducible factor with its multiplicity.
type Repeated struct {
	Factor Polynomial
	Times  int
}

// Factors returns those of f, whose leading coefficient is not 0.
//
// Over a field of q elements, the gcd with x^(q^d) - x holds each irreducible factor of degree d once, after those of lower degrees are gone.
func (e *Extension) Factors(f Polynomial) (factors []Repeated) {
	f = e.gcd(f, nil)
	if e.below == nil && len(f) > 2 {
		return e.primeFactors(f)
	}
	size := bigint.Pow(e.k.Work, nil, e.k.prime, uint64(e.degree))
	x := Polynomial{e.zero(), e.one()}
	random := factorer{field: e.k, random: rand.New(rand.NewPCG(1, 2))}
	for d, frobenius := 1, x; len(f) > 2*d; d++ {
		frobenius = e.power(frobenius, size, f)
		for _, g := range e.equalDegree(e.gcd(f, e.minus(frobenius, x)), d, &random) {
			times := 0
			for q, rest := e.divide(f, g); len(rest) == 0; q, rest = e.divide(f, g) {
				f, times = q, times+1
			}
			factors = append(factors, Repeated{g, times})
		}
	}
	if len(f) > 1 {
		factors = append(factors, Repeated{f, 1})
	}
	return factors
}

func (e *Extension) primeFactors(f Polynomial) (factors []Repeated) {
	s := factorer{field: e.k, random: rand.New(rand.NewPCG(1, 2)), total: len(f) - 1, silent: true}
	s.bySquarefreeParts(slices.Concat(f...))
	for i, g := range s.factors {
		factors = append(factors, Repeated{e.Coordinates(s.bases[i], e), g.Exp})
	}
	return factors
}

// equalDegree splits a product of distinct irreducible polynomials of degree d (Cantor and Zassenhaus). A random polynomial is a
// square modulo about half of them. In characteristic 2, it has the trace 0 modulo about half.
func (e *Extension) equalDegree(f Polynomial, d int, random *factorer) []Polynomial {
	switch len(f) - 1 {
	case 0:
		return nil
	case d:
		return []Polynomial{f}
	}
	half := bigint.Pow(e.k.Work, nil, e.k.prime, uint64(e.degree*d))
	half.Rsh(half, 1)
	for {
		var a Polynomial
		for range len(f) - 1 {
			a = append(a, e.Embed(random.randomElement(e.degree)))
		}
		a = a.trim()
		t := a
		if e.k.isTwo() {
			for range e.degree*d - 1 {
				t = e.minus(e.power(t, e.k.prime, f), a)
			}
		} else {
			t = e.minus(e.power(a, half, f), Polynomial{e.one()})
		}
		if g := e.gcd(f, t); len(g) > 1 && len(g) < len(f) {
			rest, _ := e.divide(f, g)
			return append(e.equalDegree(g, d, random), e.equalDegree(rest, d, random)...)
		}
	}
}
