package search

import (
	"math/big"
	"math/bits"

	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
)

// A node evaluates a Formula modulo one number, at the points of a line: those that differ only by t in the last variable.
type node struct {
	*Formula
	a, b    *node
	modulus uint64
	residue uint64 // of a constant, or of a variable at t = 0
	moves   bool   // it is the last variable

	// A factorial keeps its last value, since the next is seldom far.
	reached uint64
	last    fraction
}

// A fraction is num/den modulo some number. A den of 0 says that nothing is known: the formula may have no value, or a
// divisor may vanish modulo this number alone. Every operation keeps that 0.
type fraction struct{ num, den uint64 }

// exactModulus is that of the argument of a factorial. It shows an integer that is below half of it in magnitude.
const exactModulus = 1 << 63

// newNode takes a prime modulus, or any if f is a polynomial with integer coefficients.
func newNode(f *Formula, modulus uint64) *node {
	n := &node{Formula: f, modulus: modulus, last: fraction{1, 1}}
	if f.a != nil {
		n.a = newNode(f.a, modulus)
	}
	switch f.op {
	case opConstant:
		n.residue = residueOf(f.value, modulus)
	case opSum, opProduct:
		n.b = newNode(f.b, modulus)
	case opPower:
		n.b = newNode(f.b, f.den*(modulus-1))
	case opFibonacci:
		n.b = newNode(f.b, f.den*fibonacciPeriod(modulus))
	case opFactorial:
		n.b = newNode(f.b, exactModulus)
	}
	return n
}

// fibonacciPeriod returns a period of the Fibonacci numbers modulo a prime.
func fibonacciPeriod(p uint64) uint64 {
	switch p % 5 {
	case 0:
		return 20
	case 1, 4:
		return p - 1
	}
	return 2 * (p + 1)
}

// bind moves n to the line that starts at a point. n may be nil.
func (n *node) bind(point []*big.Int) {
	if n == nil {
		return
	}
	if n.op == opVariable {
		n.residue, n.moves = residueOf(point[n.variable], n.modulus), n.variable == len(point)-1
	}
	n.a.bind(point)
	n.b.bind(point)
}

// integer returns the value of a polynomial with integer coefficients.
func (n *node) integer(t uint64) uint64 {
	m := n.modulus
	switch {
	case n.op == opSum:
		return word.AddMod(n.a.integer(t), n.b.integer(t), m)
	case n.op == opProduct:
		return word.MulMod(n.a.integer(t), n.b.integer(t), m)
	case n.op == opRaised:
		return powMod(n.a.integer(t), n.den, m)
	case n.moves:
		return word.AddMod(n.residue, t%m, m)
	}
	return n.residue
}

// at returns the value at a point of the line.
func (n *node) at(l *line, t uint64) fraction {
	m := n.modulus
	switch n.op {
	case opConstant, opVariable:
		return fraction{n.integer(t), 1}
	case opSum, opProduct:
		a, b := n.a.at(l, t), n.b.at(l, t)
		if n.op == opProduct {
			return fraction{times(a.num, b.num, m), times(a.den, b.den, m)}
		}
		return fraction{word.AddMod(times(a.num, b.den, m), times(b.num, a.den, m), m), times(a.den, b.den, m)}
	case opInverse, opRaised:
		switch a := n.a.at(l, t); {
		case a.den == 0:
			return fraction{}
		case n.op == opInverse:
			return fraction{a.den, a.num}
		default:
			return a.pow(n.den, m)
		}
	}
	return n.ofIndex(l, t)
}

func times(x, y, m uint64) uint64 {
	if y == 1 {
		return x
	}
	return word.MulMod(x, y, m)
}

func (a fraction) pow(k, m uint64) fraction {
	if a.den != 1 {
		a.den = powMod(a.den, k, m)
	}
	return fraction{powMod(a.num, k, m), a.den}
}

// ofIndex is at for the operations that take an integer. Its residue modulo den·period shows whether it
// is one, and gives it modulo the period.
func (n *node) ofIndex(l *line, t uint64) fraction {
	index := n.b.integer(t)
	if index%n.den != 0 {
		return fraction{}
	}
	switch n.op {
	case opFibonacci:
		return fraction{fibonacci(index/n.den, n.modulus), 1}
	case opFactorial:
		if index >= exactModulus/2 || !(n.b.magnitude(l.magnitudes) < exactModulus/4) {
			return fraction{}
		}
		l.largest = max(l.largest, index/n.den)
		return n.factorial(l.w, index/n.den)
	}
	// Fermat's little theorem needs a base that does not vanish. A power of one that does may be 0 or 1, or have no value.
	a := n.a.at(l, t)
	if a.num == 0 || a.den == 0 {
		return fraction{}
	}
	return a.pow(index/n.den, n.modulus)
}

// fibonacci returns F(n) modulo m, by F(2i) = F(i)·(2F(i+1) - F(i)) and F(2i+1) = F(i)² + F(i+1)².
func fibonacci(n, m uint64) uint64 {
	f, next := uint64(0), uint64(1)
	for i := bits.Len64(n) - 1; i >= 0; i-- {
		lucas := word.SubMod(word.AddMod(next, next, m), f, m)
		f, next = word.MulMod(f, lucas, m), word.AddMod(word.MulMod(f, f, m), word.MulMod(next, next, m), m)
		if n>>i&1 != 0 {
			f, next = next, word.AddMod(f, next, m)
		}
	}
	return f
}

// factorial returns k!, from the last one that it has returned or from 0!, whichever is nearer.
func (n *node) factorial(w *work.Work, k uint64) fraction {
	m := n.modulus
	switch {
	case k >= m:
		return fraction{0, 1}
	case k < n.reached/2:
		n.reached, n.last = 0, fraction{1, 1}
	}
	if k >= n.reached {
		n.last.num = word.MulMod(n.last.num, productBetween(w, n.reached, k, m), m)
	} else {
		n.last.den = word.MulMod(n.last.den, productBetween(w, k, n.reached, m), m)
	}
	n.reached = k
	return n.last
}

// productBetween returns the product of the integers above low and up to high < m, modulo an odd m.
// A long run takes four independent chains of Montgomery's products, each of which leaves a factor 1/2^64.
func productBetween(w *work.Work, low, high, m uint64) uint64 {
	z := uint64(1)
	if count := (high - low) &^ 3; count >= 32 {
		odd := word.NewOdd(m)
		var a, b, c, d uint64 = 1, 1, 1, 1
		for end := low + count; low < end; low += 4 {
			if low%(1<<20) < 4 {
				w.Poll()
			}
			a, b, c, d = odd.Mul(a, low+1), odd.Mul(b, low+2), odd.Mul(c, low+3), odd.Mul(d, low+4)
		}
		z = word.MulMod(word.MulMod(a, b, m), word.MulMod(c, d, m), m)
		z = word.MulMod(z, powMod(-m%m, count, m), m)
	}
	for ; low < high; low++ {
		z = word.MulMod(z, low+1, m)
	}
	return z
}

// period returns one of the value along the line, or 0 if it has none up to maxPeriod. The modulus is at most that.
func (n *node) period(l *line) uint64 {
	last := len(l.point) - 1
	if n == nil || !n.uses(last) {
		return 1
	}
	m := n.modulus
	switch {
	case n.op == opVariable:
		return m
	case n.op < opPower:
		return commonPeriod(n.a.period(l), n.b.period(l))
	case !n.Formula.b.uses(last): // a power with a fixed exponent
		return n.a.period(l)
	case n.op == opFactorial:
		return 0
	case n.op == opFibonacci:
		return commonPeriod(1, n.den*leastPeriod(fibonacciPeriod(m), func(d uint64) bool { return fibonacci(d, m) == 0 && fibonacci(d+1, m) == 1 }))
	case n.Formula.a.uses(last):
		return commonPeriod(n.a.period(l), n.den*(m-1))
	}
	base := n.a.at(l, 0)
	return commonPeriod(1, n.den*leastPeriod(m-1, func(d uint64) bool { return powMod(base.num, d, m) == powMod(base.den, d, m) }))
}

// leastPeriod returns the least divisor of a period that is one too.
func leastPeriod(period uint64, isPeriod func(uint64) bool) uint64 {
	for p := range word.PrimeFactors(period) {
		if isPeriod(period / p) {
			period /= p
		}
	}
	return period
}

func commonPeriod(a, b uint64) uint64 {
	if a == 0 || b == 0 || a/word.GCD(a, b)*b > maxPeriod {
		return 0
	}
	return a / word.GCD(a, b) * b
}
