package problem

import (
	"fmt"
	"math"
	"math/big"
	"strconv"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/numeral"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/power"
	"github.com/introot/introot/internal/text/expr"
)

// A Radical is Outside·Inside^(1/Degree)/Below in its simplest form. Degree is the least that
// will do, no power of that degree divides Inside ≥ 1, and Outside/Below is in lowest terms.
type Radical struct {
	Outside, Inside, Below *big.Int
	Degree                 int
}

// Simplify returns the k-th root of x. written is the product that |x| was written as, or nil.
func (s Solver) Simplify(x expr.Fraction, written []factor.Power, k int) (Radical, error) {
	w := s.Work
	one := big.NewInt(1)
	switch {
	case x.Num.Sign() < 0 && k%2 == 0:
		return Radical{}, introot.ErrNegative
	case x.Num.Sign() == 0:
		return Radical{x.Num, one, one, 1}, nil
	}
	num, den, degree := leastDegree(w, new(big.Int).Abs(x.Num), x.Rat().Denom(), k)
	if written == nil || degree < k {
		written = []factor.Power{{Base: num, Exp: 1}}
	}
	outside, inside, err := splitPower(w, degree, written...)
	if err != nil {
		return Radical{}, err
	}
	z := Radical{Outside: factor.Expand(w, outside), Below: one, Degree: degree}
	if x.Num.Sign() < 0 {
		z.Outside.Neg(z.Outside)
	}
	// The root of 1/den is that of den^(degree-1), over den.
	if den.BitLen() > 1 {
		if float64(degree)*float64(den.BitLen()) > math.MaxInt {
			return Radical{}, cause.CheckBits(math.Inf(1), s.MaxBits)
		}
		cancelled, raised, err := splitPower(w, degree, factor.Power{Base: den, Exp: degree - 1})
		if err != nil {
			return Radical{}, err
		}
		z.Below = bigint.Quo(w, den, factor.Expand(w, cancelled))
		inside = append(inside, raised...)
	}
	bits := 0.0
	for _, p := range inside {
		bits += bigint.Log2(p.Base) * float64(p.Exp)
	}
	if err := cause.CheckBits(bits, s.MaxBits); err != nil {
		return Radical{}, err
	}
	z.Inside = factor.Expand(w, inside)
	return z, nil
}

// leastDegree writes the k-th root of num/den as a root of the least degree.
func leastDegree(w *work.Work, num, den *big.Int, k int) (above, below *big.Int, degree int) {
	defer w.Release(w.Mark())
	common := uint64(k)
	for _, x := range []*big.Int{num, den} {
		if x.BitLen() > 1 {
			_, exp := power.Classify(w, bigint.Limbs(x), power.Options{})
			common = word.GCD(common, exp)
		}
	}
	above, below, _ = power.ExactRatio(w, num, den, common)
	return above, below, k / int(common)
}

func splitPower(w *work.Work, k int, powers ...factor.Power) (outside, inside []factor.Power, err error) {
	f := factor.Factoring{Bounded: true}
	if outside, inside, err = f.SplitPower(w, k, powers...); err != nil {
		err = fmt.Errorf("cannot tell whether the radical is in its simplest form: %w; introot factor tries for as long as it takes, and then the number can be written as a product", err)
	}
	return outside, inside, err
}

// Append appends z in a form such as 3*sqrt(6)/4 or -2^(1/3).
func (z Radical) Append(w *work.Work, text []byte) []byte {
	switch {
	case z.Degree == 1:
		text = numeral.AppendInt(w, text, z.Outside, 10)
	case z.Outside.BitLen() > 1:
		text = append(numeral.AppendInt(w, text, z.Outside, 10), '*')
	case z.Outside.Sign() < 0:
		text = append(text, '-')
	}
	if z.Degree == 2 {
		text = append(numeral.AppendInt(w, append(text, "sqrt("...), z.Inside, 10), ')')
	} else if z.Degree > 2 {
		text = append(numeral.AppendInt(w, text, z.Inside, 10), "^(1/"+strconv.Itoa(z.Degree)+")"...)
	}
	if z.Below.BitLen() > 1 {
		text = numeral.AppendInt(w, append(text, '/'), z.Below, 10)
	}
	return text
}
