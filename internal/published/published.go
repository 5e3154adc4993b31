// Package published holds the algorithms of package method, a file each, and records their steps.
// Package method states the contract of each call.
package published

import (
	"context"
	"errors"
	"math"
	"math/big"
	"strconv"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/eratosthenes"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/root"
)

// These are method.ErrUnknown and method.ErrInexact.
var (
	ErrUnknown = errors.New("unknown method")
	ErrInexact = errors.New("the root is not an integer")
)

// An algorithm is what one text describes.
type algorithm interface {
	// root takes the k-th root of n, for 2 ≤ k < the bit length of n. Where that
	// is not an integer it returns the floor if it can, and else nil.
	root(r *run, n *big.Int, k int) (floor *big.Int, exact bool)
}

// A classifier is an algorithm with a power test of its own.
type classifier interface {
	// classify returns n = base^exp with exp maximal, for n ≥ 2.
	classify(r *run, n *big.Int) (base *big.Int, exp int)
}

// Info is method.Info.
type Info struct {
	Name, Summary             string
	Rounds                    bool
	MaxRootBits, MaxPowerBits int
}

// A Method is one published algorithm.
type Method struct {
	Info
	algorithm
}

// Methods lists them all.
var Methods = []Method{
	{Info{"hensel", "3-adic square roots and 2-adic odd roots (Devore)", false, 0, 0}, devore{}},
	{Info{"bernstein", "2-adic inverse roots (Bernstein)", false, 0, 0}, bernstein{}},
	{Info{"newton", "Newton's iteration at planned precision (Jeffrey, Giesbrecht, Corless)", true, 0, 0}, planned{newton{}}},
	{Info{"halley", "Halley's iteration at planned precision (Jeffrey, Giesbrecht, Corless)", true, 0, 0}, planned{halley{}}},
	{Info{"bach-sorenson", "integer Newton at full precision (Bach, Sorenson)", true, 1 << 20, 1 << 14}, bachSorenson{}},
	{Info{"explog", "exp(ln(a)/k) in big floating point", true, 0, 0}, expLog{}},
	{Info{"libby", "base-9 digits from the class modulo 18 (Libby)", false, 1 << 16, 1 << 16}, libby{}},
}

// do checks x against the limit and runs f on its magnitude.
func (m *Method) do(ctx context.Context, x *big.Int, limit int, steps *Steps, f func(r *run, n *big.Int)) error {
	if x == nil {
		return cause.ErrNil
	}
	if m.algorithm == nil {
		return cause.New(ErrUnknown, "the zero Method has no algorithm; Lookup and All return the methods")
	}
	if err := cause.CheckLength(x); err != nil {
		return err
	}
	if limit > 0 && x.BitLen() > limit {
		return cause.New(introot.ErrTooLarge, "%s takes quadratic time and stops at %d bits; this number has %d", m.Name, limit, x.BitLen())
	}
	return record(ctx, bigint.BitLen(x), steps, func(r *run) error {
		f(r, new(big.Int).Abs(x))
		return nil
	})
}

// Root is method.Method.Root.
func (m *Method) Root(ctx context.Context, x *big.Int, k int, mode big.RoundingMode, steps *Steps) (z *big.Int, accuracy big.Accuracy, err error) {
	if x == nil {
		return nil, big.Exact, cause.ErrNil
	}
	if _, _, err := introot.RootRound(nil, big.NewInt(int64(x.Sign())), k, mode); err != nil { // checks the arguments only
		return nil, big.Exact, err
	}
	var exact, away bool
	err = m.do(ctx, x, m.MaxRootBits, steps, func(r *run, n *big.Int) {
		z, exact = m.anyRoot(r, n, k)
		if exact || !m.Rounds {
			return
		}
		if mode > big.ToNearestAway {
			away = root.AwayFromZero(mode, x.Sign() < 0)
		} else if k/2 <= n.BitLen() { // else n < 1.5^k
			half := new(big.Int).Lsh(z, 1)
			away = r.compare(n.Lsh(n, uint(k)), half.Add(half, one), k) > 0
		}
	})
	switch {
	case err != nil:
		return nil, big.Exact, err
	case exact:
	case !m.Rounds:
		return nil, big.Exact, cause.New(ErrInexact, "%s finds only exact roots, and this root is not an integer", m.Name)
	case away:
		z.Add(z, one)
		accuracy = big.Above
	default:
		accuracy = big.Below
	}
	if x.Sign() < 0 {
		return z.Neg(z), -accuracy, nil
	}
	return z, accuracy, nil
}

func (m *Method) anyRoot(r *run, n *big.Int, k int) (floor *big.Int, exact bool) {
	switch {
	case k == 1 || n.BitLen() < 2:
		return new(big.Int).Set(n), true
	case k >= n.BitLen():
		degree := strconv.Itoa(k)
		if k >= math.MaxInt-1 { // which stands for any higher degree too
			degree = "k"
		}
		r.note("%v is below 2^%s, so its root lies between 1 and 2", n, degree)
		return big.NewInt(1), false
	}
	return m.root(r, n, k)
}

// PerfectPower is method.Method.PerfectPower.
func (m *Method) PerfectPower(ctx context.Context, x *big.Int, steps *Steps) (base *big.Int, exp int, err error) {
	err = m.do(ctx, x, m.MaxPowerBits, steps, func(r *run, n *big.Int) {
		if n.BitLen() < 2 {
			base = new(big.Int).Set(x)
			exp = 2 - min(0, x.Sign())
			return
		}
		if c, ok := m.algorithm.(classifier); ok {
			base, exp = c.classify(r, n)
		} else {
			base, exp = byEveryPrime(r, n, 1, func(n *big.Int, p int) (*big.Int, bool) { return m.root(r, n, p) })
		}
		if x.Sign() < 0 {
			bigint.Pow(r.Work, base, base, uint64(exp&-exp)).Neg(base)
			exp /= exp & -exp
		}
	})
	if err != nil {
		return nil, 0, err
	}
	return base, exp, nil
}

// A rootFunc is the root method of an algorithm.
type rootFunc func(n *big.Int, k int) (*big.Int, bool)

// byEveryPrime takes roots of n for as long as it has any, trying each prime up
// to its bit length over baseBits, where no base is below 2^baseBits.
func byEveryPrime(r *run, n *big.Int, baseBits int, take rootFunc) (base *big.Int, exp int) {
	exp = 1
	r.searching = true
	r.Begin("trying each exponent", true)
	for _, prime := range eratosthenes.Primes(r.Work, uint64(n.BitLen()/baseBits)) {
		r.AdvanceByPrime(prime, uint64(n.BitLen()/baseBits))
		for p := int(prime); p <= (n.BitLen()-1)/baseBits; exp *= p {
			r.Poll()
			b, exact := take(n, p)
			if !exact {
				break
			}
			n = b
		}
	}
	return n, exp
}

// byPrimeFactors takes an exact k-th root one prime factor of k at a time.
func byPrimeFactors(n *big.Int, k int, take rootFunc) (*big.Int, bool) {
	for p := range word.PrimeFactors(uint64(k)) {
		var exact bool
		n, exact = take(n, int(p))
		if !exact {
			return nil, false
		}
	}
	return n, true
}
