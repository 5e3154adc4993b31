package padic

import (
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/mont"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/fp"
)

// maxLogBits bounds the prime order of a group in which logarithms are taken.
const maxLogBits = 44

// FieldRoot returns one k-th root of the unit u modulo the odd prime p, or nil. k is at least 1.
//
// With g = gcd(k, p-1), a g-th root is enough. The g-th powers form a cyclic
// group of order (p-1)/g. On the part of it whose order is prime to g, the root
// is a power. What is left over lies in the groups of the primes shared with g,
// and comes from a logarithm in each (Adleman, Manders and Miller).
func (p Prime) FieldRoot(modulus *mont.Prepared, u, k *big.Int) (*big.Int, error) {
	defer p.Release(p.Mark())
	if k.Cmp(two) == 0 {
		root, _ := fp.NewSquareRoots(p.Work, modulus, false).Sqrt(p.Work, nil, u)
		return root, nil
	}
	units := group{Prime: p, ring: new(modulus.On(p.Work)), order: new(big.Int).Sub(p.P, one)}
	g := euclid.GCD(p.Work, k, units.order)
	powers := bigint.Quo(p.Work, units.order, g)
	z := units.ring.Of(u)
	if g.Cmp(one) != 0 {
		if !units.ring.IsOne(units.exp(z, powers)) {
			return nil, nil
		}
		var err error
		if z, err = units.root(z, g, powers); err != nil {
			return nil, err
		}
	}
	return units.ring.Int(units.exp(z, p.inverseMod(bigint.Quo(p.Work, k, g), powers))), nil
}

// inverseMod returns a positive inverse of a modulo the coprime m ≥ 1.
func (p Prime) inverseMod(a, m *big.Int) *big.Int {
	if m.Cmp(one) == 0 {
		return one
	}
	return euclid.Inverse(p.Work, a, m)
}

// A group is the units modulo p. What its methods return is on the stack.
type group struct {
	Prime
	ring  *mont.Ring
	order *big.Int
}

func (g group) exp(x mont.Residue, e *big.Int) mont.Residue {
	z := g.ring.New()
	g.ring.Pow(z, x, bigint.Limbs(e))
	return z
}

// root returns a k-th root of u, where k divides the order and u is one of that many k-th powers.
func (g group) root(u mont.Residue, k, powers *big.Int) (mont.Residue, error) {
	coprime := new(big.Int).Set(powers)
	shared := euclid.GCD(g.Work, powers, k)
	for d := new(big.Int).Set(shared); d.Cmp(one) != 0; d = euclid.GCD(g.Work, coprime, d) {
		bigint.Valuation(g.Work, coprime, coprime, d)
	}
	z := g.exp(u, g.inverseMod(k, coprime))
	rest := g.exp(z, k)
	if slices.Equal(rest, u) {
		return z, nil
	}
	g.ring.Invert(rest, rest)
	g.ring.Mul(rest, rest, u)
	primes, err := factor.Product(g.Work, factor.Power{Base: shared, Exp: 1})
	if err != nil || primes[len(primes)-1].Base.BitLen() > maxLogBits {
		return nil, cause.New(cause.ErrTooLarge,
			"this root needs a discrete logarithm: a prime above 2^%d divides both the exponent and, twice, p-1", maxLogBits)
	}
	for _, prime := range primes {
		r := prime.Base
		others, e := bigint.Valuation(g.Work, nil, powers, r)
		part := g.exp(rest, bigint.Mul(g.Work, others, others, g.inverseMod(others, bigint.Pow(g.Work, nil, r, uint64(e)))))
		generator := g.generator(r)
		log := logarithms{group: g, r: r}
		g.ring.Mul(z, z, g.exp(generator, log.of(part, g.exp(generator, k), e)))
	}
	return z, nil
}

// generator returns one of the units whose order is a power of the prime r.
func (g group) generator(r *big.Int) mont.Residue {
	base := g.ring.OfWord(2)
	for index := bigint.Quo(g.Work, g.order, r); g.ring.IsOne(g.exp(base, index)); {
		g.ring.Add(base, base, g.ring.One)
	}
	cofactor, _ := bigint.Valuation(g.Work, nil, g.order, r)
	return g.exp(base, cofactor)
}

// logarithms works in one cyclic group whose order is a power of the prime r.
type logarithms struct {
	group
	r     *big.Int
	baby  map[uint64][]int64 // exponents below the stride, by a hash of the power
	giant mont.Residue       // the base to minus the stride
}

// of returns the logarithm of h to a base of order r^e. Halving the digits, in
// place of Pohlig and Hellman's one at a time, takes e·log e powers, not e².
func (l *logarithms) of(h, base mont.Residue, e int) *big.Int {
	if l.ring.IsOne(h) {
		return new(big.Int)
	}
	defer l.Release(l.Mark())
	if e == 1 {
		return l.digit(h, base)
	}
	small, large := bigint.Pow(l.Work, nil, l.r, uint64(e/2)), bigint.Pow(l.Work, nil, l.r, uint64(e-e/2))
	low := l.of(l.exp(h, large), l.exp(base, large), e/2)
	minus := bigint.Mul(l.Work, nil, small, large)
	rest := l.exp(base, minus.Sub(minus, low))
	l.ring.Mul(rest, rest, h)
	high := l.of(rest, l.exp(base, small), e-e/2)
	return low.Add(low, bigint.Mul(l.Work, high, high, small))
}

// digit is Shanks's baby-step giant-step search. Its base, of order r, is the same in every call.
func (l *logarithms) digit(h, base mont.Residue) *big.Int {
	stride := int64(word.Sqrt(l.r.Uint64()))
	hash := func(x mont.Residue) (sum uint64) {
		for _, v := range x {
			sum = sum*0x9e3779b97f4a7c15 + v
		}
		return sum
	}
	if l.baby == nil {
		l.baby = map[uint64][]int64{}
		l.giant = slices.Clone(l.exp(base, big.NewInt(l.r.Int64()-stride)))
		for j, x := int64(0), l.ring.Copy(l.ring.One); j < stride; j++ {
			l.Poll()
			l.baby[hash(x)] = append(l.baby[hash(x)], j)
			l.ring.Mul(x, x, base)
		}
	}
	for i, x := int64(0), l.ring.Copy(h); ; i += stride {
		l.Poll()
		for _, j := range l.baby[hash(x)] {
			if slices.Equal(l.exp(base, big.NewInt(j)), x) {
				return big.NewInt(i + j)
			}
		}
		l.ring.Mul(x, x, l.giant)
	}
}
