package padic

import (
	"iter"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/work"
)

// A Coset is Count classes: p^shift·y·ζ modulo p^Digits, for each root of unity ζ in Z_p with ζ^Count = 1.
type Coset struct {
	Count  *big.Int
	Digits int
	p, y   *big.Int
	shift  int
}

// Residues yields the residue of each class once, in a fixed order.
//
// A generator of the roots of unity cannot be recognised without factoring their
// number. So it walks the cycle of one root after another, and passes over what
// lies in an earlier cycle: ζ does when ζ^length = 1.
func (c *Coset) Residues(w *work.Work) iter.Seq[*big.Int] {
	return func(yield func(*big.Int) bool) {
		p := Prime{w, c.p}
		n := c.Digits - c.shift
		defer w.Release(w.Mark())
		m := p.ring(n, 100)
		field := p.ring(1, 100)
		scale := p.Power(c.shift)
		if !yield(bigint.Mul(w, nil, scale, c.y)) {
			return
		}
		if c.Count.Cmp(two) == 0 {
			yield(bigint.Mul(w, nil, scale, m.Reduce(nil, new(big.Int).Neg(c.y))))
			return
		}
		cofactor := bigint.Quo(w, c.p, c.Count)
		isOne := func(x *big.Int) bool { return x.Cmp(one) == 0 }
		lengths := []*big.Int{one}
		found := big.NewInt(1)
		for base := big.NewInt(2); found.Cmp(c.Count) < 0; base.Add(base, one) {
			zeta := p.exp(base, cofactor, 1)
			var steps, walks []*big.Int // ζ^length and its powers, for each earlier cycle
			for _, length := range lengths {
				steps, walks = append(steps, p.exp(zeta, length, 1)), append(walks, big.NewInt(1))
			}
			if slices.ContainsFunc(steps, isOne) {
				continue
			}
			zeta = p.UnitRoot(one, c.Count, zeta, n)
			x := new(big.Int).Set(c.y)
			length := new(big.Int)
			for ; length.Sign() == 0 || !isOne(walks[0]); length.Add(length, one) {
				w.Poll()
				m.Mul(x, x, zeta)
				for i, walk := range walks {
					field.Mul(walk, walk, steps[i])
				}
				if !slices.ContainsFunc(walks, isOne) {
					found.Add(found, one)
					if !yield(bigint.Mul(w, nil, scale, x)) {
						return
					}
				}
			}
			lengths = append(lengths, length)
		}
	}
}

// The rest is for a coset with Count > 2, so that p is odd. Its unit parts, which have
// Digits - shift digits, are those z with z^Count ≡ y^Count; their first digits differ.

// member returns the class whose unit part starts with the digit of z, if there is one.
func (c *Coset) member(p Prime, z *big.Int) (*big.Int, bool) {
	n := c.Digits - c.shift
	power := p.exp(c.y, c.Count, n)
	if p.exp(z, c.Count, 1).Cmp(bigint.Mod(p.Work, nil, power, c.p)) != 0 {
		return nil, false
	}
	return p.UnitRoot(power, c.Count, bigint.Mod(p.Work, nil, z, c.p), n), true
}

// Meet returns the numbers that are in a class too: the whole coset, or one class, or none.
func (c *Coset) Meet(w *work.Work, class Class) (whole bool, single *Class) {
	p := Prime{w, c.p}
	v := p.Order(class.Residue, class.Digits)
	if class.Digits <= c.shift || v != c.shift {
		return class.Digits <= c.shift && v == class.Digits, nil
	}
	scale := p.Power(c.shift)
	z, ok := c.member(p, bigint.Quo(w, class.Residue, scale))
	if !ok {
		return false, nil
	}
	return false, p.Meet(Class{Residue: bigint.Mul(w, z, z, scale), Digits: c.Digits}, class)
}

// Meet returns the narrower of two classes if it lies in the other, and else nil.
func (p Prime) Meet(a, b Class) *Class {
	if a.Digits < b.Digits {
		a, b = b, a
	}
	if p.Order(new(big.Int).Sub(a.Residue, b.Residue), b.Digits) < b.Digits {
		return nil
	}
	return &a
}

// MeetCoset returns the numbers that are in another coset too, or nil.
//
// They are a coset of the roots of unity that both have. One of them is y·ζ, where the quotient
// of the two y is split as ζ, of an order that divides Count, times a root of unity of the other's.
func (c *Coset) MeetCoset(w *work.Work, other *Coset) *Coset {
	if c.shift != other.shift {
		return nil
	}
	p := Prime{w, c.p}
	common := euclid.GCD(w, c.Count, other.Count)
	mine, theirs := bigint.Quo(w, c.Count, common), bigint.Quo(w, other.Count, common)
	quotient := bigint.Mul(w, nil, other.y, p.invert(c.y))
	z := p.exp(quotient, bigint.Mul(w, nil, theirs, p.inverseMod(theirs, mine)), 1)
	bigint.Mul(w, z, z, c.y)
	a, inMine := c.member(p, z)
	b, inTheirs := other.member(p, z)
	if !inMine || !inTheirs {
		return nil
	}
	both := p.Meet(Class{Residue: a, Digits: c.Digits - c.shift}, Class{Residue: b, Digits: other.Digits - c.shift})
	if both == nil {
		return nil
	}
	return &Coset{Count: common, Digits: both.Digits + c.shift, p: c.p, y: both.Residue, shift: c.shift}
}

// Contains reports whether x is in the coset.
func (c *Coset) Contains(w *work.Work, x *big.Int) bool {
	p := Prime{w, c.p}
	if p.Order(x, c.shift+1) != c.shift {
		return false
	}
	n := c.Digits - c.shift
	return p.exp(bigint.Quo(w, x, p.Power(c.shift)), c.Count, n).Cmp(p.exp(c.y, c.Count, n)) == 0
}
