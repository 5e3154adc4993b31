package reals

import (
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/power"
)

// A radical is the root of a Number from which all of its powers in an expression can be made.
type radical struct {
	radicand *Number
	degree   *big.Int
}

// degree returns an upper bound on the degree of a field that holds x and all its radicals. It may be infinite.
func (c *Calculator) degree(x *Number) float64 {
	nested, plain := 1.0, 1.0
	var ofRationals []radical
	for _, r := range c.radicals(x) {
		degree, _ := r.degree.Float64()
		if r.radicand.operation == rational {
			ofRationals = append(ofRationals, r)
			plain *= degree
		} else {
			nested *= degree
		}
	}
	if len(ofRationals) <= maxRefined {
		plain = min(plain, c.degreeOverBase(ofRationals))
	}
	return nested * plain
}

// maxRefined bounds the radicals that get a coprime base, since that takes quadratic time.
const maxRefined = 500

// radicals returns one radical for each base of a fractional power in x.
func (c *Calculator) radicals(x *Number) (list []radical) {
	seen := map[*Number]bool{}
	index := map[*Number]int{}
	var visit func(x *Number)
	visit = func(x *Number) {
		if x == nil || seen[x] {
			return
		}
		seen[x] = true
		visit(x.a)
		visit(x.b)
		if x.exponent.Den < 2 {
			return
		}
		degree := big.NewInt(x.exponent.Den)
		if i, ok := index[x.a]; ok {
			list[i].degree = euclid.LCM(c.Work, list[i].degree, degree)
		} else {
			index[x.a] = len(list)
			list = append(list, radical{x.a, degree})
		}
	}
	visit(x)
	return list
}

// degreeOverBase bounds the degree of radicals of rationals by writing the radicands as products of
// powers of coprime integers. For example, √2, √8 and √18 all lie in a field of degree 2.
func (c *Calculator) degreeOverBase(radicals []radical) float64 {
	w := c.Work
	var integers []*big.Int
	for _, r := range radicals {
		integers = append(integers, r.radicand.num, r.radicand.den)
	}
	total := 1.0
	for _, b := range coprimeBase(w, integers) {
		needed := big.NewInt(1)
		for _, r := range radicals {
			w.Poll()
			_, above := bigint.Valuation(w, nil, r.radicand.num, b)
			_, below := bigint.Valuation(w, nil, r.radicand.den, b)
			needed = euclid.LCM(w, needed, bigint.Quo(w, r.degree, euclid.GCD(w, r.degree, big.NewInt(int64(above-below)))))
		}
		degree, _ := needed.Float64()
		total *= degree
	}
	return total
}

// coprimeBase returns pairwise coprime integers above 1, none a perfect power, such that
// each of the positive integers in todo is a product of their powers.
func coprimeBase(w *work.Work, todo []*big.Int) (base []*big.Int) {
	for len(todo) > 0 {
		x := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if x.BitLen() == 1 {
			continue
		}
		var common *big.Int
		i := slices.IndexFunc(base, func(b *big.Int) bool {
			w.Poll()
			common = euclid.GCD(w, x, b)
			return common.BitLen() > 1
		})
		if i < 0 {
			base = append(base, x)
			continue
		}
		restOfX, _ := bigint.Valuation(w, nil, x, common)
		restOfB, _ := bigint.Valuation(w, nil, base[i], common)
		todo = append(todo, common, restOfX, restOfB)
		base = slices.Delete(base, i, i+1)
	}
	defer w.Release(w.Mark())
	for i, b := range base {
		least, _ := power.Classify(w, bigint.Limbs(b), power.Options{})
		base[i] = bigint.Store(nil, least, false)
	}
	return base
}
