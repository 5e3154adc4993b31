package fp

import (
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"

	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/poly"
)

// A Factor is an irreducible polynomial modulo p, raised to the power Exp.
type Factor struct {
	Power poly.Dense // monic, with coefficients in [0, p)
	Exp   int
}

// Factors returns the highest power of each irreducible factor of f modulo the prime p, which
// must not divide f's leading coefficient. The order is the same on every run.
func Factors(w *work.Work, f poly.Dense, p *big.Int) []Factor {
	defer w.Release(w.Mark())
	return factored(w, f, p).factors
}

func factored(w *work.Work, f poly.Dense, p *big.Int) *factorer {
	// The random choices affect only the time, so a fixed seed will do.
	s := &factorer{field: newField(w, p).lend(2048), random: rand.New(rand.NewPCG(1, 2)), total: len(f) - 1}
	if s.total > watchedDegree {
		w.Begin("factoring modulo p", true)
	}
	s.bySquarefreeParts(s.monic(s.reduce(f)))
	w.End()
	return s
}

// watchedDegree is the degree up to which factoring is too quick to report its progress.
const watchedDegree = 16

type factorer struct {
	*field
	random  *rand.Rand
	factors []Factor
	bases   []vector // of their powers
	silent  bool     // the progress is that of a larger job

	exp         int // of the squarefree part that is being split
	done, total int // degrees, for the progress
}

// record adds an irreducible factor.
func (s *factorer) record(g vector) {
	s.factors = append(s.factors, Factor{s.integers(s.raised(g, s.exp)), s.exp})
	s.bases = append(s.bases, g)
}

// raised returns g^e, for e ≥ 1.
func (k *field) raised(g vector, e int) vector {
	if e == 1 {
		return g
	}
	half := k.raised(g, e/2)
	z := k.mul(half, half)
	if e%2 == 1 {
		z = k.mul(z, g)
	}
	return z
}

func (k *field) derivative(f vector) vector {
	if k.width > 1 {
		return k.reduce(k.integers(f).Derivative(k.Work, 1))
	}
	return k.mapWords(k.high(f, 1), func(i int, c uint64) uint64 { return word.MulMod(c, uint64(i+1), k.p[0]) })
}

// bySquarefreeParts factors a monic f, one multiplicity at a time (Musser's algorithm).
// The factors whose multiplicity p divides are left as a p-th power, whose root is treated in the same way.
func (s *factorer) bySquarefreeParts(f vector) {
	for scale := 1; s.degree(f) > 0; {
		rest := s.gcd(f, s.derivative(f))
		distinct := s.quotient(f, rest)
		for e := 1; s.degree(distinct) > 0; e++ {
			e += s.divideOut(&rest, distinct)
			_, r := s.divide(rest, distinct)
			repeated := s.gcd(distinct, r)
			s.exp = e * scale
			s.byDegrees(s.quotient(distinct, repeated))
			distinct = repeated
			rest = s.quotient(rest, repeated)
		}
		if s.degree(rest) == 0 {
			return
		}
		p := int(s.p[0])
		scale *= p
		f = nil
		for i := 0; i < len(rest); i += p {
			f = append(f, rest[i])
		}
	}
}

// divideOut divides f by the highest power of g that it can, and returns the exponent.
func (k *field) divideOut(f *vector, g vector) int {
	q, r := k.divide(*f, g)
	if len(r) > 0 {
		return 0
	}
	*f = q
	e := 1 + 2*k.divideOut(f, k.mul(g, g))
	if q, r := k.divide(*f, g); len(r) == 0 {
		*f = q
		e++
	}
	return e
}

// byDegrees factors a squarefree monic f by baby steps and giant steps (Kaltofen and Shoup).
//
// An irreducible polynomial of degree d divides x^(p^i) - x^(p^j) just if d divides i - j. With j below
// l and i a multiple of l, the product of those differences therefore holds the factors of l degrees at once.
func (s *factorer) byDegrees(f vector) {
	n := s.degree(f)
	if n <= 1 {
		s.equalDegree(f, 1, nil)
		return
	}
	defer func() { s.done += n * s.exp }()
	r := s.newRing(f, n)
	l := int(math.Ceil(math.Sqrt(float64(n) / 2)))
	baby := s.babySteps(r, l)
	frobenius, giant := baby[1], baby[l]
	var leap *composer
	for reached := 0; s.degree(f) >= 2*(reached+1); reached += l {
		if !s.silent {
			s.Advance(int64(s.done+2*reached*s.exp), int64(s.total))
		}
		if reached > 0 && 5*s.degree(f) < 3*s.degree(r.f) { // what is left of f makes a much cheaper modulus
			r, leap = s.newRing(f, n), nil
			for i := range baby {
				baby[i] = r.rem(baby[i])
			}
			giant = r.rem(giant)
		}
		if reached > 0 {
			if leap == nil {
				leap = r.newComposer(baby[l], s.degree(f)/(2*l))
			}
			giant = leap.of(giant)
		}
		product := s.one()
		for _, step := range baby[:l] {
			product = r.times(product, s.sub(giant, step))
		}
		_, product = s.divide(product, f)
		found := s.gcd(f, product)
		f = s.quotient(f, found)
		for d := reached + 1; s.degree(found) > 0; d++ {
			part := found
			if s.degree(found) < 2*d {
				d = s.degree(found)
			} else {
				_, difference := s.divide(s.sub(giant, baby[reached+l-d]), found)
				part = s.gcd(found, difference)
			}
			s.equalDegree(part, d, frobenius)
			found = s.quotient(found, part)
		}
	}
	s.equalDegree(f, s.degree(f), nil)
}

// babySteps returns x^(p^j) in r, for j from 0 to l.
func (s *factorer) babySteps(r *ring, l int) []vector {
	steps := []vector{s.x(), s.power(r.f, 0, s.prime)}
	next := func(a vector) vector { return r.pow(a, s.prime) }
	if 2*s.prime.BitLen()*l > 3*int(math.Sqrt(float64(s.degree(r.f)*l))) { // composing takes fewer products
		next = r.newComposer(steps[1], l).of
	}
	for len(steps) <= l {
		steps = append(steps, next(steps[len(steps)-1]))
	}
	return steps
}

// equalDegree factors a monic product f of distinct irreducible polynomials of degree d (Cantor and Zassenhaus).
// frobenius is x^p modulo a multiple of f.
//
// The trace of a random polynomial is a random constant modulo each factor. For about
// half of them it is a square, or for p = 2 it is 1.
func (s *factorer) equalDegree(f vector, d int, frobenius vector) {
	n := s.degree(f)
	if n == 0 {
		return
	}
	if n == d {
		s.record(f)
		return
	}
	if d == 1 {
		for _, root := range Roots(s.Work, s.integers(f), s.prime) {
			s.record(s.sub(s.x(), s.constant(root)))
		}
		return
	}
	r := s.newRing(f, n)
	frobenius = r.rem(frobenius)
	g := f
	for s.degree(g) == 0 || s.degree(g) == n {
		t := r.trace(s.randomElement(n), frobenius, d)
		if !s.isTwo() {
			t = r.pow(t, new(big.Int).Rsh(s.prime, 1))
		}
		g = s.gcd(f, s.sub(t, s.one()))
	}
	s.equalDegree(g, d, frobenius)
	s.equalDegree(s.quotient(f, g), d, frobenius)
}

func (s *factorer) randomElement(terms int) vector {
	a := make(vector, terms*s.width)
	for i := range a {
		a[i] = s.random.Uint64()
	}
	for i := range terms {
		s.modulus.Rem(s.at(a, i))
	}
	return s.trim(a)
}

// trace returns the sum of a^(p^i) for i below d ≥ 2, by doubling the number of terms (von zur Gathen and Shoup).
func (r *ring) trace(a, frobenius vector, d int) vector {
	if r.isTwo() && d*d < 64*r.degree(r.f) || r.isShort(len(r.f)) && r.p[0] < 16 { // powers then cost less
		sum := a
		for range d - 1 {
			sum = r.add(r.pow(sum, r.prime), a)
		}
		return sum
	}
	once := r.newComposer(frobenius, 4)
	sum, shift := a, frobenius // the sum of i terms, and x^(p^i)
	leap := once
	for bit := bits.Len(uint(d)) - 2; bit >= 0; bit-- {
		sum = r.add(sum, leap.of(sum))
		if d>>bit&1 == 1 {
			sum = r.add(a, once.of(sum))
		}
		if bit > 0 {
			shift = leap.of(shift)
			if d>>bit&1 == 1 {
				shift = once.of(shift)
			}
			leap = r.newComposer(shift, 2)
		}
	}
	return sum
}

// Irreducibles returns the monic irreducible factors of f modulo the prime p, which must not divide f's leading coefficient.
func Irreducibles(w *work.Work, f poly.Dense, p *big.Int) (powers []poly.Power) {
	defer w.Release(w.Mark())
	s := factored(w, f, p)
	for i, g := range s.bases {
		powers = append(powers, poly.Power{Base: s.integers(g), Exp: s.factors[i].Exp})
	}
	return powers
}
