package published

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/root"
)

// An iteration is one rule for improving x in floating point. Below, ε is the
// relative error of x, k ≤ 2^L, and |k·ε| ≤ 1/8.
type iteration interface {
	// needs returns how many correct bits a step must start from to end with b,
	// leaving half of 2^-b for rounding.
	needs(b, logK int) int
	// factor returns the step as a ratio of new to old x, from x^k and a at one scale.
	factor(power, a *big.Int, k int64) (num, den *big.Int)
}

// planned runs an iteration on a schedule fixed beforehand by its error bound,
// so that no step is spent on finding out whether it has converged.
type planned struct{ iteration }

const (
	// spareBits is what a step carries beyond its correct bits. The power loses
	// under 2k units in the last place, which the step divides by k, and a few
	// more cuts lose 2 each: far below half of 2^spareBits.
	spareBits = 8
	// guardBits is how far below the point a real-valued method makes the root right.
	guardBits = 12
)

// schedule returns the correct bits of the start and of each step.
func (p planned) schedule(k, target int) []int {
	logK := bits.Len(uint(k - 1))
	plan := []int{max(target, logK+3)}
	for b := plan[0]; b > logK+6; plan = append(plan, b) {
		b = max(p.needs(b, logK), logK+3)
	}
	slices.Reverse(plan)
	return plan
}

// A float is mantissa·2^exp.
type float struct {
	mantissa *big.Int
	exp      int
}

// cut keeps the leading bits of x, or pads it to that many.
func (x float) cut(precision int) float {
	extra := x.mantissa.BitLen() - precision
	return float{x.at(x.exp + extra), x.exp + extra}
}

// at returns ⌊x/2^exp⌋.
func (x float) at(exp int) *big.Int {
	if exp > x.exp {
		return new(big.Int).Rsh(x.mantissa, uint(exp-x.exp))
	}
	return new(big.Int).Lsh(x.mantissa, uint(x.exp-exp))
}

// start returns the root from hardware floats, good to 45 bits and cut to b+2.
func (planned) start(n *big.Int, k, b int) float {
	whole := (n.BitLen() - 1) / k
	rest := (n.BitLen() - 1) % k
	x := math.Exp2((math.Log2(2*root.Mantissa(bigint.Limbs(n))) + float64(rest)) / float64(k))
	return float{big.NewInt(int64(x * 0x1p52)), whole - 52}.cut(b + 2)
}

// step returns the next x, which is to have b correct bits.
func (p planned) step(r *run, x float, n *big.Int, k, b int) float {
	precision := b + spareBits
	times := func(u, v float) float {
		return float{bigint.Mul(r.Work, nil, u.mantissa, v.mantissa), u.exp + v.exp}.cut(precision)
	}
	power := x.cut(precision)
	for i := bits.Len(uint(k)) - 2; i >= 0; i-- {
		power = times(power, power)
		if k>>i&1 == 1 {
			power = times(power, x)
		}
	}
	num, den := p.factor(power.mantissa, float{n, 0}.at(power.exp), int64(k))
	x = x.cut(precision)
	x.mantissa, _ = bigint.DivMod(r.Work, bigint.Mul(r.Work, num, num, x.mantissa), den)
	return x
}

func (p planned) root(r *run, n *big.Int, k int) (*big.Int, bool) {
	size := (n.BitLen()-1)/k + 1
	plan := p.schedule(k, size+guardBits)
	r.table([]string{"step", "correct bits", "x"}, "root of a = %v, k = %d", n, k)
	x := p.start(n, k, plan[0])
	for i, b := range plan {
		if i > 0 {
			x = p.step(r, x, n, k, b)
		}
		r.realRow(RealRoot, x.mantissa, -x.exp, max(0, b-size)*3/10+1, i, b)
		r.reached(b, size+guardBits)
	}
	return r.settle(n, x.at(-guardBits), k)
}

// settle returns the floor of the root, given x within 2 units of root·2^guardBits.
// Only an x that close to an integer calls for a power.
func (r *run) settle(n, x *big.Int, k int) (floor *big.Int, exact bool) {
	floor = shift(new(big.Int).Add(x, big.NewInt(2)), -guardBits)
	sign := 1
	if shift(x.Sub(x, big.NewInt(3)), -guardBits).Cmp(floor) != 0 {
		sign = r.compare(n, floor, k)
		if sign < 0 {
			floor.Sub(floor, one)
		}
	}
	if sign == 0 {
		r.outcome("%v^%d = a", floor, k)
	} else {
		r.outcome("the floor is %v, and the root is not exact", floor)
	}
	return floor, sign == 0
}
