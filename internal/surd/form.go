package surd

import (
	"cmp"
	"encoding/binary"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/work"
)

// The normal form of a number is a sum of terms c·∏ b^e, with rational c and e. Each base b is positive,
// and is an integer or another such sum. The integers are coprime in pairs, and none is a perfect power.
//
// A sum is plain if all its bases are integers, and all its exponents lie between 0 and 1. The quotient of two of its
// terms is then irrational, so the terms are linearly independent over Q (Besicovitch; Siegel). A plain sum is
// therefore 0 only if it has no terms. This needs gcds and no factoring, whatever the denominators of the exponents.

// A basePower is base^exp, with exp ≠ 0.
type basePower struct {
	*base
	exp ratio.Ratio
}

// A monomial is a product of factors, by the ascending rank of their bases.
type monomial []basePower

// A term is c ≠ 0 times a monomial.
type term struct {
	c ratio.Ratio
	monomial
}

// A sum has terms with distinct monomials, in the order of their keys. None of these types is ever written.
type sum []term

var (
	one     = ratio.Of(1)
	oneHalf = ratio.Of(2).Inverse()
	unit    = sum{{c: one}}
)

func (m monomial) times(w *work.Work, n monomial) monomial {
	product := make(monomial, 0, len(m)+len(n))
	for len(m) > 0 && len(n) > 0 {
		switch cmp.Compare(m[0].rank, n[0].rank) {
		case -1:
			product, m = append(product, m[0]), m[1:]
		case 1:
			product, n = append(product, n[0]), n[1:]
		default:
			if exp := m[0].exp.Add(w, n[0].exp); exp.Sign() != 0 {
				product = append(product, basePower{m[0].base, exp})
			}
			m, n = m[1:], n[1:]
		}
	}
	return append(append(product, m...), n...)
}

func (m monomial) pow(w *work.Work, e ratio.Ratio) (power monomial) {
	for i := 0; i < len(m) && e.Sign() != 0; i++ {
		power = append(power, basePower{m[i].base, m[i].exp.Mul(w, e)})
	}
	return power
}

// exponentOf returns the exponent of b in m, which may be 0.
func (m monomial) exponentOf(b *base) ratio.Ratio {
	if i := slices.IndexFunc(m, func(f basePower) bool { return f.base == b }); i >= 0 {
		return m[i].exp
	}
	return ratio.Of(0)
}

// cut returns the factors whose bases are integers, and the others.
func (m monomial) cut() (integers, nested monomial) {
	i := len(m)
	for i > 0 && m[i-1].isSum() {
		i--
	}
	return m[:i], m[i:]
}

func (m monomial) isNested() bool { return len(m) > 0 && m[len(m)-1].isSum() }

// current returns m without the bases that have been split since it was made.
func (m monomial) current(w *work.Work) monomial {
	for {
		i := slices.IndexFunc(m, func(f basePower) bool { return f.parts != nil })
		if i < 0 {
			return m
		}
		m = slices.Concat(m[:i], m[i+1:]).times(w, m[i].parts.pow(w, m[i].exp))
	}
}

// appendKey appends bytes that identify m.
func (m monomial) appendKey(key []byte) []byte {
	for _, f := range m {
		key = appendRatio(binary.AppendVarint(key, f.rank), f.exp)
	}
	return key
}

func appendRatio(key []byte, x ratio.Ratio) []byte {
	for _, part := range []*big.Int{x.Num, x.Denom()} {
		key = binary.AppendVarint(key, int64(part.Sign()*len(part.Bits())))
		for _, v := range part.Bits() {
			key = binary.AppendUvarint(key, uint64(v))
		}
	}
	return key
}

func (t term) times(w *work.Work, u term) term {
	return term{t.c.Mul(w, u.c), t.monomial.times(w, u.monomial)}
}

func (t term) inverse(w *work.Work) term { return term{t.c.Inverse(), t.pow(w, one.Neg())} }

// bits returns about the memory that t takes.
func (t term) bits() int64 {
	const perTerm, perFactor = 2048, 1024
	total := perTerm + t.c.Bits()
	for _, f := range t.monomial {
		total += perFactor + f.exp.Bits()
	}
	return total
}

func (s sum) bits() (total int64) {
	for _, t := range s {
		total += t.bits()
	}
	return total
}

func (s sum) isNested() bool { return slices.ContainsFunc(s, term.isNested) }

func (s sum) negated() sum {
	z := slices.Clone(s)
	for i := range z {
		z[i].c = z[i].c.Neg()
	}
	return z
}

// commonSign returns the sign of s, if all its terms have the same.
func (s sum) commonSign() (sign int, ok bool) {
	if len(s) == 0 {
		return 0, true
	}
	sign = s[0].c.Sign()
	return sign, !slices.ContainsFunc(s, func(t term) bool { return t.c.Sign() != sign })
}

// content returns the greatest rational of which every coefficient is an integer multiple.
func (s sum) content(w *work.Work) ratio.Ratio {
	content := s[0].c.Abs()
	for _, t := range s[1:] {
		w.Poll()
		content = content.GCD(w, t.c)
	}
	return content
}

// key returns a string that identifies s.
func (s sum) key() string {
	var key []byte
	for _, t := range s {
		key = append(t.appendKey(appendRatio(key, t.c)), 0) // no base has the rank 0
	}
	return string(key)
}
