package eval

import (
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/poly"
	"github.com/introot/introot/internal/syntax"
)

// ReduceAbove is the size in bits from which a product of polynomials is reduced, given a
// modulus. Tests lower it. The comment in equation.go says why no result depends on it.
var ReduceAbove = 1 << 20

var one = big.NewInt(1)

// A polynomial is terms/(den·divisor). Its degrees may be negative.
type polynomial struct {
	terms   poly.Lacunary
	den     *big.Int      // at least 1
	divisor poly.Lacunary // nil for 1
	history
}

// A history is what has happened on the way to a polynomial.
type history struct {
	inverts bool // the unknown has been divided by
	divides bool // a polynomial of several terms has been divided by
	reduced bool // the terms are right only modulo the modulus
}

func (a history) and(b history) history {
	return history{a.inverts || b.inverts, a.divides || b.divides, a.reduced || b.reduced}
}

// polynomials is their algebra.
type polynomials struct {
	*evaluator
	modulus *big.Int // or nil
	// asUnknown has the bit of a variable's slot if that variable stands for the unknown.
	asUnknown uint64
}

func monomial(c, degree *big.Int) poly.Lacunary {
	if c.Sign() == 0 {
		return nil
	}
	return poly.Lacunary{{Degree: degree, Coefficient: c}}
}

func constant(c *big.Int) polynomial { return polynomial{terms: monomial(c, new(big.Int)), den: one} }

func (in *polynomials) of(n *syntax.Node) polynomial {
	if !n.HasUnknown && n.Uses&in.asUnknown == 0 {
		return in.call(n)
	}
	return walk(in.evaluator, in, n)
}

// call takes any node whose value is a number.
func (in *polynomials) call(n *syntax.Node) polynomial {
	x := in.rational(n).Ratio()
	return polynomial{terms: constant(x.Num).terms, den: x.Denom()}
}

func (in *polynomials) series(n *syntax.Node) polynomial {
	return fold(in.evaluator, in, n, in.rangeOf(n))
}

// degreeBits is the room for the degree of each unknown of a system. The unknown in slot i stands as x^(2^(i·degreeBits)).
const degreeBits = 64

func (in *polynomials) leaf(n *syntax.Node) polynomial {
	in.estimateOnce()
	if n.Op == syntax.Variable || n.Slot == 0 {
		return polynomial{terms: monomial(one, one), den: one}
	}
	return polynomial{terms: monomial(one, new(big.Int).Lsh(one, uint(n.Slot)*degreeBits)), den: one}
}

// termBits is about the memory of a term beside its digits.
const termBits = 768

func (*polynomials) bits(a polynomial) int64 {
	return bigint.BitLen(a.den) + a.terms.Bits() + a.divisor.Bits() + termBits*int64(len(a.terms)+len(a.divisor))
}

// lowestTerms cancels the denominator of a polynomial, unless it is reduced.
func (in *polynomials) lowestTerms(a polynomial) polynomial {
	if a.reduced {
		return a
	}
	return in.cancel(a, a.den)
}

// cancel takes out the largest divisor of common that divides every coefficient. common divides the denominator.
func (in *polynomials) cancel(a polynomial, common *big.Int) polynomial {
	for i := 0; i < len(a.terms) && common.BitLen() > 1; i++ {
		in.Work.Poll()
		common = euclid.GCD(in.Work, common, a.terms[i].Coefficient)
	}
	if common.BitLen() == 1 {
		return a
	}
	quotient := make(poly.Lacunary, len(a.terms))
	for i, t := range a.terms {
		in.Work.Poll()
		quotient[i] = poly.Monomial{Degree: t.Degree, Coefficient: bigint.Quo(in.Work, t.Coefficient, common)}
	}
	a.terms, a.den = quotient, bigint.Quo(in.Work, a.den, common)
	return a
}

func (in *polynomials) negate(a polynomial) polynomial {
	return in.multiply(a, constant(big.NewInt(-1)))
}

func (in *polynomials) add(a, b polynomial) polynomial {
	if !a.divisor.Equal(b.divisor) {
		a, b = in.extended(a, b.divisor), in.extended(b, a.divisor)
	}
	sum := polynomial{den: one, divisor: a.divisor, history: a.and(b.history)}
	if a.den.BitLen() > 1 || b.den.BitLen() > 1 {
		forB, forA := ratio.Cancel(in.Work, a.den, b.den)
		a.terms = in.multiplyTerms(a.terms, constant(forA).terms, &sum.history)
		b.terms = in.multiplyTerms(b.terms, constant(forB).terms, &sum.history)
		sum.den = in.multiplyInts(a.den, forA)
	}
	sum.terms = a.terms.Add(b.terms)
	return in.lowestTerms(sum)
}

// extended returns a with a factor, which may be nil, in both its terms and its divisor.
func (in *polynomials) extended(a polynomial, factor poly.Lacunary) polynomial {
	if factor == nil {
		return a
	}
	return in.multiply(a, polynomial{terms: factor, den: one, divisor: factor})
}

// invert takes the operand of a node, which may be a division or a power.
func (in *polynomials) invert(n *syntax.Node, a polynomial) polynomial {
	a = in.exactDivisor(n.A, a)
	in.at = n.At
	if len(a.terms) == 0 {
		in.check(cause.ErrZeroDivisor)
	}
	if in.isSystem && a.terms[len(a.terms)-1].Degree.Sign() != 0 {
		in.fail("a system in several unknowns cannot divide by one of them; multiply both sides by the divisor")
	}
	inverse := polynomial{terms: constant(a.den).terms, den: one, divisor: a.terms, history: a.and(history{divides: true})}
	if t := a.terms[0]; len(a.terms) == 1 && !a.divides {
		c := new(big.Int).Mul(a.den, big.NewInt(int64(t.Coefficient.Sign())))
		inverse = polynomial{terms: monomial(c, new(big.Int).Neg(t.Degree)), den: new(big.Int).Abs(t.Coefficient)}
		inverse.history = a.and(history{inverts: t.Degree.Sign() != 0})
	}
	if a.divisor != nil {
		return in.multiply(inverse, polynomial{terms: a.divisor, den: one})
	}
	return inverse
}

func (in *polynomials) multiply(a, b polynomial) polynomial {
	z := polynomial{den: one, history: a.and(b.history)}
	if a.den.BitLen() > 1 || b.den.BitLen() > 1 {
		z.den = in.multiplyInts(a.den, b.den)
	}
	z.terms = in.multiplyTerms(a.terms, b.terms, &z.history)
	switch {
	case a.divisor == nil:
		z.divisor = b.divisor
	case b.divisor == nil:
		z.divisor = a.divisor
	default:
		z.divisor = in.multiplyTerms(a.divisor, b.divisor, &z.history)
		if z.divisor == nil { // it vanishes only modulo the modulus
			z.divisor = monomial(in.modulus, one).Add(constant(in.modulus).terms)
		}
	}
	return in.lowestTerms(z)
}

// multiplyTerms returns f·g. If it reduces a long product, it records that.
func (in *polynomials) multiplyTerms(f, g poly.Lacunary, h *history) poly.Lacunary {
	product, err := f.Mul(in.Work, g, in.MaxBits)
	in.check(err)
	// A constant times x^k - c stays exact, since solve --small uses c itself.
	if in.modulus == nil || len(product) <= 2 || product.Bits() <= int64(ReduceAbove) {
		return product
	}
	h.reduced = true
	var residues poly.Lacunary
	for _, t := range product {
		in.Work.Poll()
		if t.Coefficient.BitLen() >= in.modulus.BitLen() {
			t.Coefficient = bigint.Mod(in.Work, nil, t.Coefficient, in.modulus)
		}
		if t.Coefficient.Sign() != 0 {
			residues = append(residues, t)
		}
	}
	return residues
}

func (in *polynomials) power(n *syntax.Node, base polynomial) polynomial {
	k := in.exponentOf(n).Ratio()
	switch {
	case k.Den != nil && in.asUnknown != 0:
		in.refuseIrrational()
	case k.Den != nil: // which is an error, unless the base is a number after all
		return in.call(n)
	case k.Sign() < 0:
		return in.raise(in.invert(n, base), k.Neg().Num)
	}
	return in.raise(base, k.Num)
}

func (in *polynomials) raise(a polynomial, k *big.Int) polynomial {
	f := a.terms
	if in.isSystem {
		in.checkPower(f, k)
	}
	switch {
	case k.Sign() == 0:
		return polynomial{terms: constant(one).terms, den: one, history: history{inverts: a.inverts, divides: a.divides}}
	case len(f) == 0:
		return polynomial{den: in.powerInt(a.den, k), history: a.history}
	case len(f) == 1 && a.divisor == nil:
		terms := monomial(in.powerInt(f[0].Coefficient, k), in.multiplyInts(f[0].Degree, k))
		return polynomial{terms: terms, den: in.powerInt(a.den, k), history: a.history}
	case k.BitLen() == 1:
		return a
	}
	// The k-th power of a sum has more than k terms.
	times := bigint.Float(k)
	if times > float64(poly.MaxDegree) {
		in.check(poly.ErrDegree)
	}
	if in.modulus == nil {
		in.roomFor((f.TermsOfPower(in.Work, times) - 1) * times * f.Norm())
	}
	z := a
	for i := k.BitLen() - 2; i >= 0; i-- {
		z = in.multiply(z, z)
		if k.Bit(i) == 1 {
			z = in.multiply(z, a)
		}
	}
	return z
}
