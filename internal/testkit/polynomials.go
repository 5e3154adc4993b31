package testkit

import (
	"math/big"
	"slices"
)

// Compose returns f(g(x)).
func Compose(f, g []*big.Int) []*big.Int {
	z := []*big.Int{f[len(f)-1]}
	for _, c := range slices.Backward(f[:len(f)-1]) {
		z = MulPoly(z, g)
		z[0].Add(z[0], c)
	}
	return z
}

// Binomial returns x^n + c.
func Binomial(n int, c int64) []*big.Int {
	f := make([]*big.Int, n+1)
	for i := range f {
		f[i] = new(big.Int)
	}
	f[0].SetInt64(c)
	f[n].SetInt64(1)
	return f
}

// SwinnertonDyer returns the polynomial whose roots are all the sums ±√a ± √b ± ... Modulo every prime its factors have degree 1 or 2.
func SwinnertonDyer(radicands ...int64) []*big.Int {
	f := Binomial(1, 0)
	for _, a := range radicands {
		even, odd := Binomial(len(f), 0), Binomial(len(f), 0) // f(x + √a) is even + odd·√a
		even[len(f)].SetInt64(0)
		odd[len(f)].SetInt64(0)
		for _, c := range slices.Backward(f) {
			for i := len(f) - 1; i >= 0; i-- {
				below := [2]*big.Int{c, new(big.Int)}
				if i > 0 {
					below = [2]*big.Int{even[i-1], odd[i-1]}
				}
				even[i], odd[i] = new(big.Int).Add(below[0], Mul(odd[i], big.NewInt(a))), new(big.Int).Add(below[1], even[i])
			}
		}
		square, other := MulPoly(even[:len(f)], even[:len(f)]), MulPoly(odd[:len(f)], odd[:len(f)])
		for i, c := range square {
			c.Sub(c, Mul(other[i], big.NewInt(a)))
		}
		f = square
	}
	return f
}

// SignedPoly returns one of that degree whose coefficients have that many bits, and either sign.
func (r Rand) SignedPoly(degree, bits int) (f []*big.Int) {
	for range degree + 1 {
		f = append(f, Mul(r.Uniform(bits), big.NewInt(1-2*r.Int64N(2))))
	}
	return f
}

// HardPoly returns a product that leans toward trouble for factoring at p and over the integers: factors that are p-adically close,
// compositions, cyclotomic and ramified polynomials, repeated factors, and leading coefficients that p divides.
func (r Rand) HardPoly(p int64) []*big.Int {
	f, last := []*big.Int{big.NewInt(r.Int64N(20) - 20)}, r.hardFactor(p, 2)
	for range r.Size(5) {
		if f = MulPoly(f, last); len(f) > 40 {
			break
		}
		switch r.IntN(5) {
		case 0:
		case 1, 2:
			last = slices.Clone(last)
			i := r.IntN(len(last) - 1)
			last[i] = new(big.Int).Add(last[i], Power(p, r.Size(25)))
		default:
			last = r.hardFactor(p, 2)
		}
	}
	return f
}

func (r Rand) hardFactor(p int64, depth int) []*big.Int {
	switch draw := r.IntN(9); {
	case draw == 0:
		return Binomial(r.Size(6<<depth), 1-2*r.Int64N(2))
	case draw == 1 && depth == 2:
		return SwinnertonDyer([]int64{r.Int64N(9) - 4, p, 3, -5 * p}[:1+r.IntN(4)]...)
	case draw < 5 && depth > 0:
		if f := Compose(r.hardFactor(p, depth-1), r.hardFactor(p, 0)); len(f) <= 33 {
			return f
		}
	}
	f := r.SignedPoly(r.Size(2+2*depth), r.Size(r.Size(40)))
	for i, c := range f {
		c.Mul(c, Power(p, r.Size(5)-1+r.IntN(2)))
		if i < len(f)-1 && r.IntN(5) == 0 {
			c.SetInt64(0)
		}
	}
	if r.IntN(3) > 0 {
		f[len(f)-1].SetInt64(1)
	}
	return f
}

// ShiftedCopies returns that many distinct shifts of Swinnerton-Dyer's polynomial of degree 8, and their product.
// Each is irreducible, but has at least four factors modulo every prime.
func (r Rand) ShiftedCopies(count int) (copies [][]*big.Int, product []*big.Int) {
	f := SwinnertonDyer(2, 3, []int64{5, 7, 11}[r.IntN(3)])
	product = []*big.Int{big.NewInt(1)}
	for _, shift := range r.Perm(count + count/4)[:count] {
		g := Compose(f, Binomial(1, int64(shift)))
		copies, product = append(copies, g), MulPoly(product, g)
	}
	return copies, product
}
