package padic

import (
	"math/big"

	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/factor"
)

// maxLogBits bounds the prime order of a group in which logarithms are taken.
const maxLogBits = 44

// fieldRoot returns one k-th root of the unit u modulo the odd prime p, or nil.
//
// With g = gcd(k, p-1), a g-th root is enough. The g-th powers form a cyclic
// group of order (p-1)/g. On the part of it whose order is prime to g, the root
// is a power. What is left over lies in the groups of the primes shared with g,
// and comes from a logarithm in each (Adleman, Manders and Miller).
func (p Prime) fieldRoot(u, k *big.Int) (*big.Int, error) {
	defer p.Release(p.Mark())
	m := p.ModulusInt(p.P)
	order := new(big.Int).Sub(p.P, one)
	g := p.GCD(k, order)
	powers := p.QuoInt(order, g)
	if m.Exp(u, powers).Cmp(one) != 0 {
		return nil, nil
	}
	coprime := new(big.Int).Set(powers)
	shared := p.GCD(powers, g)
	for d := new(big.Int).Set(shared); d.Cmp(one) != 0; d = p.GCD(coprime, d) {
		p.ValuationInt(coprime, coprime, d)
	}
	z := m.Exp(u, p.inverseMod(g, coprime))
	rest := m.Mul(nil, u, p.invert(m.Exp(z, g)))
	if rest.Cmp(one) != 0 {
		primes, err := factor.Product(p.Work, factor.Power{Base: shared, Exp: 1})
		if err != nil || primes[len(primes)-1].Base.BitLen() > maxLogBits {
			return nil, cause.New(cause.ErrTooLarge,
				"this root needs a discrete logarithm: a prime above 2^%d divides both the exponent and, twice, p-1", maxLogBits)
		}
		for _, prime := range primes {
			r := prime.Base
			others, e := p.ValuationInt(nil, powers, r)
			cofactor, _ := p.ValuationInt(nil, order, r)
			base := big.NewInt(2)
			for index := p.QuoInt(order, r); m.Exp(base, index).Cmp(one) == 0; {
				base.Add(base, one)
			}
			generator := m.Exp(base, cofactor)
			part := m.Exp(rest, p.MulInt(others, others, p.inverseMod(others, p.PowInt(nil, r, uint64(e)))))
			log := logarithms{Work: p.Work, m: m, r: r}
			m.Mul(z, z, m.Exp(generator, log.of(part, m.Exp(generator, g), e)))
		}
	}
	return m.Exp(z, p.inverseMod(p.QuoInt(k, g), powers)), nil
}

// inverseMod returns a positive inverse of a modulo the coprime m ≥ 1.
func (p Prime) inverseMod(a, m *big.Int) *big.Int {
	if m.Cmp(one) == 0 {
		return one
	}
	return p.Work.Inverse(a, m)
}

// logarithms works in one cyclic group whose order is a power of the prime r.
type logarithms struct {
	*nat.Work
	m     *nat.Modulus
	r     *big.Int
	baby  map[uint64][]int64 // exponents below the stride, by a hash of the power
	giant *big.Int           // the base to minus the stride
}

// of returns the logarithm of h to a base of order r^e. Halving the digits, in
// place of Pohlig and Hellman's one at a time, takes e·log e powers, not e².
func (l *logarithms) of(h, base *big.Int, e int) *big.Int {
	if h.Cmp(one) == 0 {
		return new(big.Int)
	}
	if e == 1 {
		return l.digit(h, base)
	}
	small, large := l.PowInt(nil, l.r, uint64(e/2)), l.PowInt(nil, l.r, uint64(e-e/2))
	low := l.of(l.m.Exp(h, large), l.m.Exp(base, large), e/2)
	minus := l.MulInt(nil, small, large)
	high := l.of(l.m.Mul(nil, h, l.m.Exp(base, minus.Sub(minus, low))), l.m.Exp(base, small), e-e/2)
	return low.Add(low, l.MulInt(high, high, small))
}

// digit is Shanks's baby-step giant-step search. Its base, of order r, is the same in every call.
func (l *logarithms) digit(h, base *big.Int) *big.Int {
	stride := int64(word.Sqrt(l.r.Uint64()))
	hash := func(x *big.Int) (sum uint64) {
		for _, v := range nat.Limbs(x) {
			sum = sum*0x9e3779b97f4a7c15 + v
		}
		return sum
	}
	if l.baby == nil {
		l.baby = map[uint64][]int64{}
		l.giant = l.m.Exp(base, big.NewInt(l.r.Int64()-stride))
		for j, x := int64(0), big.NewInt(1); j < stride; j++ {
			l.Poll()
			l.baby[hash(x)] = append(l.baby[hash(x)], j)
			l.m.Mul(x, x, base)
		}
	}
	for i, x := int64(0), new(big.Int).Set(h); ; i += stride {
		l.Poll()
		for _, j := range l.baby[hash(x)] {
			if l.m.Exp(base, big.NewInt(j)).Cmp(x) == 0 {
				return big.NewInt(i + j)
			}
		}
		l.m.Mul(x, x, l.giant)
	}
}
