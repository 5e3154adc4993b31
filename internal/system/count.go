package system

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/padic"
)

// MaxBranches bounds the singular roots that a count follows, and maxDepth the digits for which it follows one.
const MaxBranches, maxDepth = 1 << 18, 1 << 14

var errBranches = cause.New(cause.ErrTooLarge, "the system has too many singular roots to follow: the limit is %d, to %d digits", MaxBranches, maxDepth)

// Count returns the number of roots modulo a product of prime powers.
func Count(w *work.Work, limits cause.Limits, system System, primes []factor.Power) (count *big.Int, err error) {
	defer cause.Catch(&err)
	w.Begin("counting the roots", false)
	var counts []*big.Int
	bits := 0.0
	for _, p := range primes {
		bits += float64(system.Unknowns) * float64(p.Exp) * bigint.Log2(p.Base)
		cause.Check(cause.CheckBits(bits, limits.Held/16))
		c := counter{solver: &solver{Prime: padic.Prime{Work: w, P: p.Base}, limits: limits, unknowns: system.Unknowns}, known: map[string]*big.Int{}}
		if counts = append(counts, c.count(c.equationsOf(system, p.Exp), p.Exp, 0)); counts[len(counts)-1].Sign() == 0 {
			return new(big.Int), nil
		}
	}
	return bigint.Product(w, append(counts, one)), nil
}

type counter struct {
	*solver
	branches int
	known    map[string]*big.Int // the counts of equations that have been met, since many branches are alike
	keyBytes int
}

// count returns the number of roots modulo p^digits of independent equations, none of which has more digits.
func (c *counter) count(equations []equation, digits, depth int) *big.Int {
	residues := c.residues(equations)
	conditions := 0
	for _, e := range equations {
		conditions += e.digits
	}
	if !slices.ContainsFunc(residues.Equations, func(f Polynomial) bool { return f.degree() != 1 }) { // every root is smooth
		return c.Power(c.unknowns*digits - conditions)
	}
	key := keyOf(equations, digits)
	if total, ok := c.known[key]; ok {
		return total
	}
	jacobian := residues.Jacobian(c.Work)
	total, smooth := new(big.Int), uint64(0)
	c.eachRoot(residues, func(more uint64) { smooth += more }, func(a []*big.Int) bool {
		if conditions == len(equations) || c.isSmooth(jacobian, a) { // a root modulo p needs nothing more if each equation has one digit
			smooth++
			return true
		}
		if c.branches++; c.branches > MaxBranches || depth > maxDepth {
			cause.Check(errBranches)
		}
		total.Add(total, c.count(c.near(equations, a, c.P), digits-1, depth+1))
		return true
	})
	if smooth > 0 {
		lifts := c.Power(c.unknowns*(digits-1) - (conditions - len(equations)))
		total.Add(total, bigint.Mul(c.Work, nil, lifts, new(big.Int).SetUint64(smooth)))
	}
	if c.keyBytes += len(key) + total.BitLen()/8 + 64; c.keyBytes < 1<<24 {
		c.known[key] = total
	}
	return total
}

func keyOf(equations []equation, digits int) string {
	key := strconv.AppendInt(nil, int64(digits), 10)
	for _, e := range equations {
		key = fmt.Append(key, ";", e.digits)
		for _, t := range e.Polynomial {
			key = fmt.Appendf(key, " %x%v", t.Coefficient, t.Degrees)
		}
	}
	return string(key)
}
