package problem

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/residue"
	"github.com/introot/introot/internal/syntax"
	"github.com/introot/introot/internal/system"
	"github.com/introot/introot/method"
)

// Points are the roots of a system in several unknowns.
type Points struct {
	Unknowns []string
	Count    *big.Int
	Roots    [][]*big.Int  // sorted; nil if they are only counted
	Steps    *method.Steps // of a lift, if they were asked for
}

// SolveSeveral counts the roots of congruences in several unknowns, and lists them if there are at most limit. given is the modulus of --mod, or nil.
func (s Solver) SolveSeveral(text string, given *residue.Modulus, limit int) (a Points, err error) {
	equations, modulus, err := s.readSeveral(text, given)
	if err != nil {
		return a, syntax.Within(text, err)
	}
	a.Unknowns = equations.Names
	primes, err := modulus.Primes(s.Work)
	if err == nil {
		a.Count, err = system.Count(s.Work, s.Limits(), equations, primes)
	}
	limit = int(min(int64(limit), s.MaxBits/bigint.BitLen(modulus.Value)/int64(len(a.Unknowns))))
	if err == nil && a.Count.Sign() > 0 && a.Count.Cmp(big.NewInt(int64(limit))) <= 0 {
		err = system.Each(s.Work, s.Limits(), equations, primes, func(root []*big.Int) bool {
			a.Roots = append(a.Roots, root)
			return int64(len(a.Roots)) < a.Count.Int64()
		})
		system.Sort(a.Roots)
	}
	if err != nil {
		return a, About(text, err)
	}
	return a, nil
}

// readSeveral returns congruences modulo the least common multiple of their moduli.
func (s Solver) readSeveral(text string, given *residue.Modulus) (equations system.System, common *residue.Modulus, err error) {
	var texts []string
	var moduli []*big.Int
	for _, part := range syntax.SplitSystem(text) {
		equation, m, err := s.cutModulus(part, given)
		if err != nil {
			return equations, nil, err
		}
		texts, moduli = append(texts, equation), append(moduli, m.Value)
		if common == nil {
			common = m
		} else if lcm := euclid.LCM(s.Work, common.Value, m.Value); lcm.Cmp(common.Value) != 0 {
			common = &residue.Modulus{Value: lcm, Written: []factor.Power{{Base: lcm, Exp: 1}}}
		}
		if err := cause.CheckBits(float64(bigint.BitLen(common.Value)-1), s.MaxBits); err != nil {
			return equations, nil, About(text, err)
		}
	}
	equations, denominators, err := s.System(texts, common.Value)
	for i := 0; err == nil && i < len(texts); i++ {
		equations.Equations[i] = equations.Equations[i].Times(s.Work, bigint.Quo(s.Work, common.Value, moduli[i]))
		err = s.checkDenominator(texts[i], denominators[i], moduli[i])
	}
	return equations, common, err
}

// IsSystem reports whether a lift is one for LiftSeveral.
func (s Solver) IsSystem(l Lift, text string) bool {
	return l.point != nil || len(syntax.SplitSystem(text)) > 1 || s.HasSeveralUnknowns(text)
}

// LiftSeveral returns the p-adic roots of a square system. After an error, the result still has those that were proved.
func (s Solver) LiftSeveral(l Lift, text string) (a Points, err error) {
	if l.radix != nil || l.Factors || l.InField || l.Linear {
		return a, About(text, errors.New("a system takes --prime, --digits, --from and --steps, but not --radix, --factors, --qp or --method linear"))
	}
	texts := syntax.SplitSystem(text)
	equations, denominators, err := s.System(texts, nil)
	for i := 0; err == nil && i < len(texts); i++ {
		err = s.checkDenominator(texts[i], denominators[i], l.Base)
	}
	if err != nil {
		return a, syntax.Within(text, err)
	}
	a.Unknowns = equations.Names
	a.Roots, err = s.rootsOfSeveral(l, equations)
	if a.Count = big.NewInt(int64(len(a.Roots))); l.Steps && len(equations.Equations) == equations.Unknowns {
		var errSteps error
		a.Steps, errSteps = s.stepsOfSeveral(l, equations, a.Roots)
		err = cmp.Or(err, errSteps)
	}
	if err != nil {
		return a, About(text, err)
	}
	return a, nil
}

func (s Solver) rootsOfSeveral(l Lift, equations system.System) ([][]*big.Int, error) {
	at := s.At(l.Base).Prime
	if l.point == nil && l.start == nil {
		return system.Roots(at, s.Limits(), equations, l.N)
	}
	var start []*big.Int
	for _, name := range equations.Names {
		if start = append(start, l.point[name]); l.point[name] == nil {
			return nil, fmt.Errorf("--from gives no value for %s; write it in the form --from '%s=0'", name, strings.Join(equations.Names, "=0, "))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(l.point)) {
		if !slices.Contains(equations.Names, name) {
			return nil, fmt.Errorf("--from gives a value for %s, which is no unknown of the system", name)
		}
	}
	root, err := system.Lift(at, s.Limits(), equations, start, l.N)
	if err != nil {
		return nil, err
	}
	return [][]*big.Int{root}, nil
}

// readPoint evaluates text such as x=1, y=2.
func (s Solver) readPoint(text string) (map[string]*big.Int, error) {
	point := map[string]*big.Int{}
	for _, part := range syntax.SplitOutsideBrackets(nextCoordinate.ReplaceAllString(text, "$1,$2"), ",") {
		name, value, _ := strings.Cut(part, "=")
		if name = strings.TrimSpace(name); !syntax.IsName(name) || point[name] != nil {
			return nil, fmt.Errorf("%s: expected each unknown once, in the form x=1, y=2", syntax.Quote(text))
		}
		x, err := s.Integer(value)
		if err != nil {
			return nil, syntax.Within(text, err)
		}
		point[name] = x
	}
	return point, nil
}

// nextCoordinate matches the blank or the semicolon in x=1 y=2, so that a printed root can be given again.
var nextCoordinate = regexp.MustCompile(`([^,\s])[;\s]+([\pL_][\pL\d_]*\s*=)`)
