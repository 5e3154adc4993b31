// Package poly is arithmetic on polynomials with integer coefficients.
package poly

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
)

// A Dense polynomial lists its coefficients from the constant up, without leading zeros.
// Functions share coefficients freely and never write to those they are given.
type Dense []*big.Int

// From returns coefficients as a Dense polynomial, taking nil for zero.
func From(coefficients []*big.Int) Dense {
	f := Dense(coefficients)
	if slices.Contains(f, nil) {
		return f.Map(func(_ int, c *big.Int) *big.Int { return cmp.Or(c, new(big.Int)) })
	}
	return f.trim()
}

func (f Dense) trim() Dense {
	for len(f) > 0 && f[len(f)-1].Sign() == 0 {
		f = f[:len(f)-1]
	}
	return f
}

// Map returns the polynomial whose coefficient i is change(i, f[i]).
func (f Dense) Map(change func(i int, c *big.Int) *big.Int) Dense {
	g := make(Dense, len(f))
	for i, c := range f {
		g[i] = change(i, c)
	}
	return g.trim()
}

// Derivative returns the n-th derivative over n!.
func (f Dense) Derivative(w *work.Work, n int) Dense {
	binomial := big.NewInt(1) // of i+n and n
	room := bigint.Many(max(0, len(f)-n), limb.For(int64(f.Height()))+1)
	return f[min(n, len(f)):].Map(func(i int, c *big.Int) *big.Int {
		if n == 1 {
			binomial.SetInt64(int64(i + 1))
		} else if i > 0 {
			binomial.Mul(binomial, big.NewInt(int64(i+n))).Quo(binomial, big.NewInt(int64(i)))
		}
		if c.Sign() == 0 {
			return c
		}
		w.Poll()
		return bigint.Mul(w, room[i], c, binomial)
	})
}

// Eval returns f(x), by halves.
func (f Dense) Eval(w *work.Work, x *big.Int) *big.Int {
	if len(f) <= 8 {
		z := new(big.Int)
		for i := len(f) - 1; i >= 0; i-- {
			bigint.Mul(w, z, z, x).Add(z, f[i])
		}
		return z
	}
	half := len(f) / 2
	z := f[half:].Eval(w, x)
	return bigint.Mul(w, z, z, bigint.Pow(w, nil, x, uint64(half))).Add(z, f[:half].Eval(w, x))
}

// Height returns the bit length of the largest coefficient.
func (f Dense) Height() (height int) {
	for _, c := range f {
		height = max(height, c.BitLen())
	}
	return height
}

// pack returns f(B^slot), for coefficients below B^slot.
func (f Dense) pack(w *work.Work, slot int) *big.Int {
	defer w.Release(w.Mark())
	parts := [2][]uint64{w.Zeros(len(f) * slot), w.Zeros(len(f) * slot)}
	for i, c := range f {
		copy(parts[(1-c.Sign())/2][i*slot:], bigint.Limbs(c))
	}
	negative := limb.Sub(parts[0], parts[0], parts[1]) != 0
	if negative {
		limb.Neg(parts[0])
	}
	return bigint.Store(nil, parts[0], negative)
}

// unpack returns the f with f(B^slot) = x and coefficients of at most B^slot/2.
func unpack(w *work.Work, x *big.Int, slot int) Dense {
	defer w.Release(w.Mark())
	a := bigint.Limbs(x)
	f := Dense(bigint.Many(len(a)/slot+2, slot))
	digits := w.Alloc(len(f) * slot)
	limb.Set(digits, a)
	for i := range f {
		digit := digits[i*slot:][:slot]
		negative := limb.Abs(digit)
		if negative {
			limb.Inc(digits[(i+1)*slot:], 1)
		}
		bigint.Store(f[i], digit, negative != (x.Sign() < 0))
	}
	return f.trim()
}

// Equal reports whether f is g.
func (f Dense) Equal(g Dense) bool {
	return slices.EqualFunc(f, g, func(a, b *big.Int) bool { return a.Cmp(b) == 0 })
}

// Content returns the gcd of the coefficients. It starts from the shortest, which keeps every gcd short.
func (f Dense) Content(w *work.Work) *big.Int {
	content := new(big.Int)
	for _, c := range f {
		if c.Sign() != 0 && (content.Sign() == 0 || c.CmpAbs(content) < 0) {
			content.Abs(c)
		}
	}
	for i := 0; i < len(f) && content.BitLen() > 1; i++ {
		w.Poll()
		if content.IsUint64() {
			content.SetUint64(word.GCD(content.Uint64(), limb.ModWord(bigint.Limbs(f[i]), content.Uint64())))
		} else {
			content = euclid.GCD(w, content, f[i])
		}
	}
	return content
}

// Primitive returns f over its content, with the sign that makes the leading coefficient positive.
func (f Dense) Primitive(w *work.Work) Dense {
	content := f.Content(w)
	negative := len(f) > 0 && f.Lead().Sign() < 0
	if content.BitLen() <= 1 && !negative {
		return f
	}
	room := bigint.Many(len(f), limb.For(int64(f.Height())))
	return f.Map(func(i int, c *big.Int) *big.Int {
		w.Poll()
		q := room[i]
		if c.IsInt64() && content.IsInt64() {
			q.SetInt64(c.Int64() / content.Int64())
		} else {
			q = bigint.Quo(w, c, content)
		}
		if negative {
			q.Neg(q)
		}
		return q
	})
}

// Lead returns the leading coefficient of f ≠ 0.
func (f Dense) Lead() *big.Int { return f[len(f)-1] }

// GCDByValues returns the primitive gcd of f and g, which are not 0, and f over it. It returns nil unless both are compact.
//
// The gcd is read off the gcd of their values at a power of B above twice their
// coefficients. If that guess divides both it is right (Char, Geddes and Gonnet,
// "GCDHEU"), and at a large enough power it does.
func GCDByValues(w *work.Work, f, g Dense) (gcd, cofactor Dense) {
	if !f.isCompact() || !g.isCompact() {
		return nil, nil
	}
	a, b := f.Primitive(w), g.Primitive(w)
	for slot := limb.For(int64(max(a.Height(), b.Height()) + 3)); ; slot *= 2 {
		w.Poll()
		gcd = unpack(w, euclid.GCD(w, a.pack(w, slot), b.pack(w, slot)), slot).Primitive(w)
		if cofactor, ok := f.Quo(w, gcd); ok && gcd.Divides(w, b) {
			return gcd, cofactor
		}
	}
}

// Add returns f + g.
func (f Dense) Add(g Dense) Dense {
	if len(f) < len(g) {
		f, g = g, f
	}
	sum := slices.Clone(f)
	for i, c := range g {
		sum[i] = new(big.Int).Add(f[i], c)
	}
	return sum.trim()
}

// Sub returns f - g.
func (f Dense) Sub(g Dense) Dense {
	return f.Add(g.Map(func(_ int, c *big.Int) *big.Int { return new(big.Int).Neg(c) }))
}

// Reversed returns the polynomial whose roots are the inverses of those of f, other than 0.
func (f Dense) Reversed() Dense {
	g := slices.Clone(f)
	slices.Reverse(g)
	return g.trim()
}

// Inflated returns f(x^k), for f ≠ 0.
func (f Dense) Inflated(k int) Dense {
	g := slices.Repeat(Dense{new(big.Int)}, (len(f)-1)*k+1)
	for i, c := range f {
		g[i*k] = c
	}
	return g
}
