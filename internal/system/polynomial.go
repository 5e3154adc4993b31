// Package system solves polynomial equations in several unknowns, modulo any number and in the p-adic integers.
package system

import (
	"cmp"
	"encoding/binary"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/numeral"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/poly"
)

// A Term is Coefficient times each unknown to its degree.
type Term struct {
	Coefficient *big.Int
	Degrees     []int
}

// A Polynomial has terms with distinct degrees, and no coefficient 0. Polynomials share their parts, and never write to them.
type Polynomial []Term

// A System is polynomials that must all vanish. Each term has a degree for each unknown.
type System struct {
	Equations []Polynomial
	Unknowns  int
	Names     []string // of the unknowns in messages, or nil
}

// A givenTerm is a Term under any name.
type givenTerm interface {
	~struct {
		Coefficient *big.Int
		Degrees     []int
	}
}

var one = big.NewInt(1)

// New checks terms as a caller gives them, and joins like ones. There are at least that many unknowns, and a degree that is left out is 0.
func New[T givenTerm](w *work.Work, equations [][]T, unknowns int) (s System, err error) {
	for _, terms := range equations {
		for _, given := range terms {
			t := Term(given)
			unknowns = max(unknowns, len(t.Degrees))
			switch {
			case t.Coefficient == nil:
				return s, cause.ErrNil
			case len(t.Degrees) == 0:
			case slices.Min(t.Degrees) < 0:
				return s, cause.New(cause.ErrDegree, "the degree of an unknown must not be negative")
			case slices.Max(t.Degrees) > poly.MaxDegree:
				return s, poly.ErrDegree
			}
			if err := work.CheckBits(w.Context(), bigint.BitLen(t.Coefficient)); err != nil {
				return s, err
			}
		}
	}
	if s.Unknowns = unknowns; unknowns == 0 {
		return s, cause.New(cause.ErrRange, "a system needs an unknown")
	}
	for _, terms := range equations {
		var all collector
		for _, given := range terms {
			w.Poll()
			t := Term(given)
			all.add(t.Coefficient, append(slices.Clip(t.Degrees), make([]int, unknowns-len(t.Degrees))...))
		}
		s.Equations = append(s.Equations, all.polynomial(w, nil))
	}
	return s, nil
}

// A collector adds up terms.
type collector struct {
	terms  []Term
	places map[string]int
	key    []byte
}

// appendKey appends bytes that identify a monomial.
func appendKey(key []byte, degrees []int) []byte {
	for v, d := range degrees {
		if d != 0 {
			key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(v)), uint64(d))
		}
	}
	return key
}

func (all *collector) add(c *big.Int, degrees []int) {
	all.key = appendKey(all.key[:0], degrees)
	if i, ok := all.places[string(all.key)]; ok {
		all.terms[i].Coefficient = new(big.Int).Add(all.terms[i].Coefficient, c)
		return
	}
	if all.places == nil {
		all.places = map[string]int{}
	}
	all.places[string(all.key)] = len(all.terms)
	all.terms = append(all.terms, Term{c, degrees})
}

func (all *collector) polynomial(w *work.Work, m *big.Int) Polynomial {
	return Polynomial(all.terms).reduced(w, m)
}

// reduced returns f with its coefficients in [0, m), or as they are if m is nil.
func (f Polynomial) reduced(w *work.Work, m *big.Int) Polynomial {
	return f.mapped(func(c *big.Int) *big.Int { return reduce(w, c, m) })
}

func reduce(w *work.Work, x, m *big.Int) *big.Int {
	if w.Poll(); m == nil || x.Sign() >= 0 && x.Cmp(m) < 0 {
		return x
	}
	return bigint.Mod(w, nil, x, m)
}

// mapped changes each coefficient, and drops those that become 0.
func (f Polynomial) mapped(change func(*big.Int) *big.Int) Polynomial {
	g := make(Polynomial, 0, len(f))
	for _, t := range f {
		if t.Coefficient = change(t.Coefficient); t.Coefficient.Sign() != 0 {
			g = append(g, t)
		}
	}
	return g
}

// Times returns c·f.
func (f Polynomial) Times(w *work.Work, c *big.Int) Polynomial {
	return f.mapped(func(x *big.Int) *big.Int { return bigint.Mul(w, nil, x, c) })
}

// plus returns f + g modulo m, which may be nil.
func (f Polynomial) plus(w *work.Work, g Polynomial, m *big.Int) Polynomial {
	var all collector
	for _, t := range slices.Concat(f, g) {
		all.add(t.Coefficient, t.Degrees)
	}
	return all.polynomial(w, m)
}

// with returns the degrees of t with that of one unknown changed.
func (t Term) with(v, degree int) []int {
	if t.Degrees[v] == degree {
		return t.Degrees
	}
	degrees := slices.Clone(t.Degrees)
	degrees[v] = degree
	return degrees
}

func (t Term) degree() (total int) {
	for _, d := range t.Degrees {
		total += d
	}
	return total
}

// degree returns the highest total one, or 0.
func (f Polynomial) degree() (most int) {
	for _, t := range f {
		most = max(most, t.degree())
	}
	return most
}

func (f Polynomial) degreeIn(v int) (most int) {
	for _, t := range f {
		most = max(most, t.Degrees[v])
	}
	return most
}

// unknownsOf returns those that occur.
func unknownsOf(equations ...Polynomial) (list []int) {
	for _, f := range equations {
		for _, t := range f {
			for v, d := range t.Degrees {
				if d > 0 && !slices.Contains(list, v) {
					list = append(list, v)
				}
			}
		}
	}
	return list
}

// derivative returns that by one unknown.
func (f Polynomial) derivative(v int) (g Polynomial) {
	for _, t := range f {
		if d := t.Degrees[v]; d > 0 {
			g = append(g, Term{new(big.Int).Mul(t.Coefficient, big.NewInt(int64(d))), t.with(v, d-1)})
		}
	}
	return g
}

// Jacobian returns a row of derivatives for each equation.
func (s System) Jacobian(w *work.Work) (rows [][]Polynomial) {
	for _, f := range s.Equations {
		row := make([]Polynomial, s.Unknowns)
		for v := range row {
			w.Poll()
			row[v] = f.derivative(v)
		}
		rows = append(rows, row)
	}
	return rows
}

// power returns x^k modulo m, which may be nil.
func power(w *work.Work, x *big.Int, k int, m *big.Int) *big.Int {
	switch k {
	case 0:
		return one
	case 1:
		return x
	}
	z := power(w, x, k/2, m)
	z = reduce(w, bigint.Mul(w, nil, z, z), m)
	if k%2 == 1 {
		z = reduce(w, bigint.Mul(w, nil, z, x), m)
	}
	return z
}

// at returns the value of f modulo m, which may be nil.
func (f Polynomial) at(w *work.Work, point []*big.Int, m *big.Int) *big.Int {
	total := new(big.Int)
	for _, t := range f {
		x := t.Coefficient
		for v, d := range t.Degrees {
			if d > 0 {
				x = reduce(w, bigint.Mul(w, nil, x, power(w, point[v], d, m)), m)
			}
		}
		total.Add(total, x)
	}
	return reduce(w, total, m)
}

// fixed returns f modulo m with a value for one unknown.
func (f Polynomial) fixed(w *work.Work, v int, x, m *big.Int) Polynomial {
	var all collector
	for _, t := range f {
		all.add(bigint.Mul(w, nil, t.Coefficient, power(w, x, t.Degrees[v], m)), t.with(v, 0))
	}
	return all.polynomial(w, m)
}

// Text returns f in the form 3*x^2*y - 1.
func (f Polynomial) Text(w *work.Work, names []string) string {
	f = slices.Clone(f)
	slices.SortFunc(f, func(a, b Term) int { return cmp.Or(b.degree()-a.degree(), slices.Compare(b.Degrees, a.Degrees)) })
	var terms []string
	for _, t := range f {
		text := string(numeral.AppendInt(w, nil, t.Coefficient, 10))
		for v, d := range t.Degrees {
			if d > 0 {
				text += "*" + names[v]
			}
			if d > 1 {
				text += "^" + strconv.Itoa(d)
			}
		}
		if t.Coefficient.BitLen() == 1 {
			text = strings.Replace(text, "1*", "", min(1, t.degree()))
		}
		terms = append(terms, text)
	}
	return cmp.Or(strings.ReplaceAll(strings.Join(terms, " + "), "+ -", "- "), "0")
}
