package factor

import (
	"math/big"

	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/power"
)

var one = big.NewInt(1)

// IsPrime reports whether n is prime: exactly below 2^64, and above by the
// Baillie-PSW test, which no composite is known to pass. Unlike math/big's it
// is subquadratic in each step and can be cancelled.
func IsPrime(w *nat.Work, n *big.Int) bool { return AllPrime(w, n) }

// AllPrime is IsPrime for several numbers. It tries to divide all before it tests any.
func AllPrime(w *nat.Work, numbers ...*big.Int) bool {
	for _, n := range numbers {
		switch {
		case n.Sign() <= 0 || n.IsUint64() && !word.IsPrime(n.Uint64()):
			return false
		case !n.IsUint64() && leastFactor(nat.Limbs(n), 2, uint64(min(n.BitLen(), trialLimit))*4) != 0:
			return false
		}
	}
	defer w.Release(w.Mark())
	for _, n := range numbers {
		if n.IsUint64() {
			continue
		}
		if m := w.ModulusInt(n); !strongFermat(w, m, n) || power.IsSquare(nat.Limbs(n)) || !strongLucas(w, m, n) {
			return false
		}
	}
	return true
}

// CheckPrime returns the error for a p that is given as a prime and is none.
func CheckPrime(w *nat.Work, p *big.Int) error {
	if p == nil {
		return cause.ErrNil
	}
	if !IsPrime(w, p) {
		return cause.New(cause.ErrNotPrime, "%s is not a prime", cause.Brief(p))
	}
	return nil
}

// strongFermat is the Miller-Rabin test to base 2.
func strongFermat(w *nat.Work, m *nat.Modulus, n *big.Int) bool {
	last := new(big.Int).Sub(n, one)
	twos := last.TrailingZeroBits()
	x := m.Exp(big.NewInt(2), new(big.Int).Rsh(last, twos))
	if x.Cmp(one) == 0 {
		return true
	}
	for ; twos > 0 && x.Cmp(last) != 0; twos-- {
		w.Poll()
		m.Mul(x, x, x)
	}
	return twos > 0
}

// strongLucas is the extra strong Lucas test, on V(0) = 2, V(1) = P and
// V(i+1) = P·V(i) - V(i-1), for the least P ≥ 3 with P²-4 a non-residue.
// n must not be a square.
func strongLucas(w *nat.Work, m *nat.Modulus, n *big.Int) bool {
	p, two := big.NewInt(3), big.NewInt(2)
	for {
		j := nat.JacobiOfWord(p.Uint64()*p.Uint64()-4, nat.Limbs(n))
		if j == 0 {
			return false
		} else if j < 0 {
			break
		}
		p.Add(p, one)
	}
	next := new(big.Int).Add(n, one)
	twos := int(next.TrailingZeroBits())
	v := [2]*big.Int{big.NewInt(2), new(big.Int).Set(p)} // V(i) and V(i+1)
	for i := next.BitLen() - 1; i >= twos; i-- {
		w.Poll()
		same, other := v[next.Bit(i)], v[1-next.Bit(i)]
		m.Mul(other, other, same).Sub(other, p)
		m.Mul(same, same, same).Sub(same, two)
	}
	x := m.Reduce(v[0], v[0])
	if x.Cmp(two) == 0 || new(big.Int).Add(x, two).Cmp(n) == 0 {
		// U(i) vanishes when P·V(i) = 2·V(i+1).
		return m.Mul(nil, p, x).Cmp(m.Mul(nil, two, v[1])) == 0
	}
	for ; twos > 1 && x.Sign() != 0; twos-- {
		w.Poll()
		m.Reduce(x, m.Mul(x, x, x).Sub(x, two))
	}
	return twos > 1
}
