package explain

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/problem"
	"github.com/introot/introot/internal/text/input"
)

// A FactorLift shows monic factors as they gain digits.
type FactorLift struct {
	Prime   string         `json:"prime"`
	Factors []LiftedFactor `json:"factors"`
	Stages  []Stage        `json:"stages"`
}

// A LiftedFactor has a row of base-p digits for each coefficient below the leading one. Both go from the highest down.
type LiftedFactor struct {
	Coefficients [][]string `json:"coefficients"`
}

// A Stage is a precision, and each factor as text at that precision.
type Stage struct {
	Digits  int      `json:"digits"`
	Factors []string `json:"factors"`
}

// The drawing has a cell for each digit of each coefficient.
const (
	maxDrawnDegree = 24
	maxDrawnDigits = 32
	maxDrawnPrime  = 1 << 20
)

// factor is factor --poly.
func (j *job) factor() (task, error) {
	return func(item input.Item, _ bool) (Answer, error) {
		product, err := j.Factorize(item.Text)
		if err != nil {
			return Answer{}, err
		}
		remark := "There " + are(len(product.Factors), "distinct irreducible factor") + " over the integers." +
			inPageWords(" For those over the p-adic numbers, choose introot lift with --irreducible.")
		return Answer{Lines: []string{string(product.Append(j.Work, nil))}, Remark: remark}, nil
	}, nil
}

func (j *job) liftedFactors(f problem.Factorization, show bool) (_ Answer, err error) {
	kind, constant := "monic factor", "leading coefficient"
	if j.Irreducible {
		kind, constant = "irreducible factor", "constant factor"
	}
	a := Answer{Remark: "There " + are(len(f.Factors), kind) + "."}
	if f.ShowsLeading() {
		a.Lines = append(a.Lines, j.fraction(f.Leading))
		a.Remark = "The " + constant + " comes first. " + a.Remark
	}
	if len(f.Factors) > maxLines {
		a.Remark += fmt.Sprintf(" These are the first %d.", maxLines)
	}
	for _, g := range f.Factors[:min(len(f.Factors), maxLines)] {
		a.Lines = append(a.Lines, string(g.Power.Append(j.Work, nil)))
	}
	if show && len(f.Factors) > 0 {
		err = j.showFactors(f)
	}
	return a, err
}

func (j *job) showFactors(f problem.Factorization) error {
	degree := 0
	for _, g := range f.Factors {
		if g.Power.Lead().BitLen() > 1 {
			j.Unshown = "The digits of the factors are drawn only if all are monic."
			return nil
		}
		degree += len(g.Power) - 1
	}
	if degree > maxDrawnDegree || f.P.Cmp(big.NewInt(maxDrawnPrime)) > 0 {
		j.Unshown = fmt.Sprintf("A lift of factors is drawn up to degree %d, for primes up to %d.", maxDrawnDegree, maxDrawnPrime)
		return nil
	}
	if f.Digits > maxDrawnDigits {
		f.Digits = maxDrawnDigits
		j.Unshown = fmt.Sprintf("The drawing stops at %d digits.", maxDrawnDigits)
	}
	all, err := j.Stages(f, false)
	if err != nil {
		return err
	}
	stages := slices.Collect(all)
	j.Response.Lift = &FactorLift{Prime: j.text(f.P)}
	lift := j.Response.Lift
	for _, stage := range stages {
		var texts []string
		for _, g := range stage.Factors {
			texts = append(texts, string(g.Append(j.Work, nil)))
		}
		lift.Stages = append(lift.Stages, Stage{stage.Digits, texts})
	}
	for _, g := range stages[len(stages)-1].Factors {
		var rows [][]string
		for _, c := range slices.Backward(g[:len(g)-1]) {
			rows = append(rows, digitsOf(c, f.P, f.Digits))
		}
		lift.Factors = append(lift.Factors, LiftedFactor{rows})
	}
	return nil
}
