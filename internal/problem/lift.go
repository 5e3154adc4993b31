package problem

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/padic"
	"github.com/introot/introot/internal/syntax"
	"github.com/introot/introot/method"
)

// LiftFlags say what to lift, and how far.
type LiftFlags struct {
	Prime, Radix, Digits, From string
	// Factors asks for those in place of the roots, and Irreducible for those over Q_p. InField asks for the roots in Q_p.
	Factors, Irreducible, InField bool
	// Linear asks for one digit a step, and Steps for their record.
	Linear, Steps bool
}

// A Lift is those flags with their values.
type Lift struct {
	LiftFlags
	Base  *big.Int            // a prime, unless there is a radix
	N     int                 // digits
	radix *Radix              // or nil
	start *big.Int            // or nil
	point map[string]*big.Int // the start of a system, or nil
}

func (f LiftFlags) check() error {
	isSet := map[string]bool{
		"prime": Flag{Text: f.Prime}.Given(), "radix": Flag{Text: f.Radix}.Given(), "from": f.From != "",
		"factors": f.Factors, "irreducible": f.Irreducible, "qp": f.InField, "method": f.Linear, "steps": f.Steps,
	}
	for _, pair := range [][2]string{
		{"radix", "prime"}, {"radix", "factors"}, {"radix", "qp"}, {"radix", "method"}, {"radix", "steps"},
		{"factors", "from"}, {"factors", "qp"}, {"irreducible", "method"}, {"irreducible", "steps"}, {"qp", "from"},
	} {
		if isSet[pair[0]] && isSet[pair[1]] {
			return Conflict(pair[0], pair[1])
		}
	}
	if f.Irreducible && !f.Factors {
		return errors.New("--irreducible needs --factors")
	}
	return nil
}

// ReadLift checks and evaluates the flags of a lift.
func (s Solver) ReadLift(f LiftFlags) (l Lift, err error) {
	l.LiftFlags = f
	prime, radix, digits := Flag{"--prime", f.Prime}, Flag{"--radix", f.Radix}, Flag{"--digits", f.Digits}
	if err := f.check(); err != nil {
		return l, err
	}
	if radix.Given() {
		b, errRadix := s.readRadix(f.Radix)
		l.Base, l.radix, err = b.Value, &b, radix.Wrap(errRadix)
	} else {
		l.Base, err = s.IntegerOf("lift", prime)
	}
	if err == nil {
		l.N, err = s.CountOf("lift", digits, 1, math.MaxInt)
	}
	if err == nil && strings.Contains(f.From, "=") {
		l.point, err = s.readPoint(f.From)
		err = Flag{Name: "--from"}.Wrap(err)
	} else if err == nil && f.From != "" {
		l.start, err = s.IntegerOf("lift", Flag{"--from", f.From})
	}
	if err == nil {
		err = digits.Wrap(cause.CheckBits(bigint.Log2(l.Base)*float64(l.N), s.MaxBits))
	}
	if err != nil || l.radix != nil {
		return l, err
	}
	if err = factor.CheckPrime(s.Work, l.Base); errors.Is(err, cause.ErrNotPrime) && l.Base.Cmp(big.NewInt(2)) > 0 {
		err = cause.Advise(err, "--radix takes a composite base")
	}
	return l, prime.Wrap(err)
}

// Primes returns the prime powers of the modulus of the lift.
func (l Lift) Primes() (powers []factor.Power) {
	if l.radix == nil {
		return []factor.Power{{Base: l.Base, Exp: l.N}}
	}
	for _, p := range l.radix.Primes {
		powers = append(powers, factor.Power{Base: p.Base, Exp: p.Exp * l.N})
	}
	return powers
}

// Lifted is the answer for one polynomial: its Factorization if that was asked for, and else its roots.
type Lifted struct {
	eval.Equation
	Roots         []padic.Number
	Integral      []*big.Int // the roots without a denominator
	Factorization Factorization
	Steps         *method.Steps // of the roots, if they were asked for
	Notes         []string
}

// Lift answers a polynomial. After an error of the library, the result still has the polynomial, and the notes and the steps so far.
func (s Solver) Lift(l Lift, text string) (a Lifted, err error) {
	q, err := s.Equation(text, nil)
	if err != nil {
		return a, err
	}
	if err := s.checkDenominator(text, q.Denominator, l.Base); err != nil && !l.InField && !l.Irreducible {
		return a, fmt.Errorf("%w; for roots with a prime in their denominator, use --prime and --qp, and for such factors, use --factors --irreducible", err)
	}
	a.Equation = q
	switch {
	case l.Irreducible:
		a.Factorization, err = s.IrreducibleFactors(q, l.Base, l.N)
	case l.Factors:
		a.Factorization, err = s.Factors(q, l.Base, l.N)
	default:
		if q.Unknown == "" && len(q.Polynomial) > 0 && !strings.ContainsAny(text, "=≡") {
			a.note(fmt.Sprintf("%s has no unknown, and so no roots; for the p-adic digits of a number, write %s", syntax.Quote(text), syntax.Quote("x = "+text)))
		}
		err = s.liftRoots(l, &a)
	}
	if err != nil {
		return a, About(text, err)
	}
	a.note(a.Factorization.Notes()...)
	return a, nil
}

func (a *Lifted) note(texts ...string) {
	for _, text := range texts {
		if text != "" {
			a.Notes = append(a.Notes, text)
		}
	}
}

func (s Solver) liftRoots(l Lift, a *Lifted) (err error) {
	if l.radix != nil {
		var notes []string
		a.Integral, notes, err = s.radixRoots(a.Equation, *l.radix, l.N, l.start)
		a.Roots = padic.Numbers(a.Integral)
		a.note(notes...)
		return err
	}
	if l.Steps {
		a.Steps = new(method.Steps)
	}
	if a.Integral, err = s.integralRoots(l, a.Equation, a.Steps); err != nil {
		return err
	}
	if l.InField {
		a.Roots, err = s.At(l.Base).FieldRoots(a.Polynomial, l.N, a.Integral)
		return err
	}
	if l.start == nil {
		a.note(s.fractionalNote(a.Equation, l.Base))
	}
	var note string
	a.Integral, note = s.admitted(a.Equation, l.Base, a.Integral)
	a.Roots = padic.Numbers(a.Integral)
	a.note(note)
	return nil
}

// At returns the solver for the p-adic roots at a prime, within the limits.
func (s Solver) At(p *big.Int) padic.Solver {
	return padic.Solver{Prime: padic.Prime{Work: s.Work, P: p}, Limits: s.Limits()}
}

// fractionalNote returns a note that names --qp if there are roots with p in their denominator, and else "".
func (s Solver) fractionalNote(q eval.Equation, p *big.Int) string {
	if !s.At(p).HasFractionalRoot(q.Polynomial) {
		return ""
	}
	return fmt.Sprintf("the polynomial has a root with %s in its denominator, which is no p-adic integer; --qp prints such roots too", cause.Brief(p))
}

// Fractions returns p-adic numbers as fractions.
func Fractions(list []padic.Number) []ratio.Ratio {
	fractions := make([]ratio.Ratio, len(list))
	for i, x := range list {
		fractions[i] = ratio.Ratio{Num: x.Num, Den: x.Den}
	}
	return fractions
}

// admitted drops the roots that have no inverse, if the equation divides by its unknown.
// It also returns a note that says so, or "" if it dropped none.
func (s Solver) admitted(q eval.Equation, p *big.Int, roots []*big.Int) (kept []*big.Int, note string) {
	all := len(roots)
	kept = slices.DeleteFunc(roots, func(x *big.Int) bool { return q.Inverts && bigint.Mod(s.Work, nil, x, p).Sign() == 0 })
	if len(kept) < all {
		note = fmt.Sprintf("the equation divides by %s, so a root that is a multiple of %s does not count; multiply the equation by a power of %[1]s to get it", q.Unknown, cause.Brief(p))
	}
	return kept, note
}

// Expand yields the digits of a root, the lowest first, by halving.
func (s Solver) Expand(l Lift, root padic.Number, yield func(digit *big.Int)) {
	powers := map[int]*big.Int{}
	var split func(x *big.Int, n int)
	split = func(x *big.Int, n int) {
		if n == 1 {
			yield(x)
			return
		}
		if powers[n/2] == nil {
			powers[n/2] = bigint.Pow(s.Work, nil, l.Base, uint64(n/2))
		}
		high, low := bigint.DivMod(s.Work, x, powers[n/2])
		split(low, n/2)
		split(high, n-n/2)
	}
	split(root.Num, root.Shift+l.N)
}
