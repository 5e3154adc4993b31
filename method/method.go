// Package method runs published algorithms for integer roots and perfect powers, and records
// their steps. It is meant for study and comparison: package introot gives the same answers faster.
//
// # Which call to use
//
//	job                                      call
//	list the algorithms, or choose one       All, Lookup
//	take a root with it                      Method.Root, Method.ExactRoot
//	recognize a perfect power with it        Method.PerfectPower
//	follow Hensel's lemma on a polynomial    LiftLinear, LiftQuadratic
//	recognize a product of twin primes       TwinProduct, TwinType, Class
//
// Pass a [Steps] to a call to get its iterations as tables, or nil to get only the result.
//
// # Conventions
//
// Every method takes exact roots and recognizes perfect powers, and treats signs, 0 and 1 as package introot does. The methods
// that compute with real numbers can also round an inexact root. A method shares only two things with package
// introot: its arithmetic, and the final comparison of a candidate's power with the input.
//
// Each call returns its context's error soon after the context ends.
package method

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"strings"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/published"
)

// The errors of this package, for use with [errors.Is]. The error for an input above a
// method's limit is [introot.ErrTooLarge].
var (
	// ErrUnknown is returned for a name that no method has.
	ErrUnknown = published.ErrUnknown
	// ErrInexact is returned when a method that finds only exact roots is asked to round one.
	ErrInexact = published.ErrInexact
)

// Info describes a method.
type Info struct {
	Name, Summary string
	// Rounds says whether the method gives floor and nearest roots as well as exact ones.
	Rounds bool
	// The longest inputs that a quadratic method takes, in bits; 0 for no limit.
	MaxRootBits, MaxPowerBits int
}

// A Method is one published algorithm. It comes from [Lookup] or [All].
type Method struct{ inner published.Method }

var methods = func() (all []*Method) {
	for _, m := range published.Methods {
		all = append(all, &Method{m})
	}
	return all
}()

// All returns the methods.
func All() []*Method { return slices.Clone(methods) }

// Lookup returns the method of that name, or [ErrUnknown].
func Lookup(name string) (*Method, error) {
	var names []string
	for _, m := range methods {
		if m.inner.Name == name {
			return m, nil
		}
		names = append(names, m.inner.Name)
	}
	return nil, cause.New(ErrUnknown, "no method %.40q; there are %s", name, strings.Join(names, ", "))
}

// Info describes m.
func (m *Method) Info() Info { return Info(m.inner.Info) }

// Root returns the k-th root of x as [introot.RootRound] does, with its errors.
// A method that does not round returns [ErrInexact] if the root is not an
// integer. steps may be nil.
func (m *Method) Root(ctx context.Context, x *big.Int, k int, mode big.RoundingMode, steps *Steps) (z *big.Int, accuracy big.Accuracy, err error) {
	record := steps.newRecord()
	defer steps.add(record)
	return m.inner.Root(ctx, x, k, mode, record)
}

// ExactRoot returns the k-th root of x and true if that is an integer, as
// [introot.ExactRoot] does. steps may be nil.
func (m *Method) ExactRoot(ctx context.Context, x *big.Int, k int, steps *Steps) (*big.Int, bool, error) {
	z, accuracy, err := m.Root(ctx, x, k, big.ToZero, steps)
	if errors.Is(err, ErrInexact) || errors.Is(err, introot.ErrNegative) || errors.Is(err, introot.ErrDegree) || accuracy != big.Exact {
		return nil, false, nil
	}
	return z, err == nil, err
}

// PerfectPower returns x = base^exp as [introot.PerfectPower] does. steps may be nil.
func (m *Method) PerfectPower(ctx context.Context, x *big.Int, steps *Steps) (base *big.Int, exp int, err error) {
	record := steps.newRecord()
	defer steps.add(record)
	return m.inner.PerfectPower(ctx, x, record)
}

// A Partial is the factorization n = 2^E·3^F·A^G with A prime to 6 and G maximal.
// For A = 1, G is 0. n > 1 is a perfect power when gcd(E, F, G) > 1.
type Partial struct {
	E, F int
	A    *big.Int
	G    int
}

// PartialFactorization is the power test of the hensel method, for n ≥ 1.
// The error for any other n is [introot.ErrRange]. steps may be nil.
func PartialFactorization(ctx context.Context, n *big.Int, steps *Steps) (p Partial, err error) {
	record := steps.newRecord()
	defer steps.add(record)
	found, err := published.PartialFactorization(ctx, n, record)
	return Partial(found), err
}
