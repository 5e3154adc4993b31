package problem

import (
	"fmt"
	"math"
	"math/big"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/reals"
	"github.com/introot/introot/internal/text/expr"
)

// AppendRoot appends the k-th root of x as a decimal, and reports whether that is its exact value.
func (s Solver) AppendRoot(text []byte, x expr.Fraction, k int, d reals.Decimals) (result []byte, exact bool, err error) {
	ratio := x.Rat()
	size := (bigint.Log2(ratio.Num())-bigint.Log2(ratio.Denom()))/float64(k) + float64(d.Count)*math.Log2(10)
	if isReal := k%2 == 1 || ratio.Sign() > 0; isReal && size+2 < float64(min(s.MaxBits, bigint.MaxBits/2)) {
		if result, ok := d.AppendRoot(s.Work, text, ratio, uint64(k)); ok {
			return result, false, nil
		}
	}
	z, accuracy, err := introot.RootDigitsRat(s.Work.Context(), nil, ratio, k, d.Count, d.Mode)
	if err == nil {
		err = cause.CheckBits(float64(bigint.BitLen(z)), s.MaxBits)
	}
	if err != nil {
		return text, false, err
	}
	return d.AppendScaled(s.Work, text, z), accuracy == big.Exact, nil
}

// NotInteger returns the error for a fraction where there can be none.
func NotInteger(text string) error {
	return cause.Advise(fmt.Errorf("%s: not an integer; eval, power, and root with --digits or --simplify take fractions", expr.Quote(text)), "so does root --exact")
}

// DefaultDecimals is how many an irrational value gets unless the user says.
const DefaultDecimals = 20

// AppendValue evaluates text, and appends it as a decimal. If every step is rational and
// the decimals are optional, it appends nothing and returns the exact value instead.
func (s Solver) AppendValue(out []byte, text string, d reals.Decimals, optional bool) (result []byte, exact *expr.Fraction, err error) {
	s.Decimals = true
	calculator := &reals.Calculator{Work: s.Work, MaxBits: s.MaxBits}
	x, radical, err := s.Real(text, calculator, !optional)
	switch {
	case err != nil:
		return out, nil, err
	case radical != nil:
		out, err = calculator.Append(out, radical, d)
	case optional:
		return out, &x, nil
	default:
		out, _, err = s.AppendRoot(out, x, 1, d)
	}
	if err != nil {
		err = About(text, err)
	}
	return out, nil, err
}
