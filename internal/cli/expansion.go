package cli

import (
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/padic"
)

// expand yields n base-p digits of x, the lowest first, by halving.
func (j liftJob) expand(r *reply, x *big.Int, n int, yield func(digit *big.Int)) {
	powers := map[int]*big.Int{}
	var split func(x *big.Int, n int)
	split = func(x *big.Int, n int) {
		if n == 1 {
			yield(x)
			return
		}
		if powers[n/2] == nil {
			powers[n/2] = bigint.Pow(r.Work, nil, j.p, uint64(n/2))
		}
		high, low := bigint.DivMod(r.Work, x, powers[n/2])
		split(low, n/2)
		split(high, n-n/2)
	}
	split(x, n)
}

// expansions prints the digits of each root on a line, or as the field of an object.
// A point follows the digits of the negative powers.
func (j liftJob) expansions(r *reply, roots []padic.Number) {
	separator := " "
	if r.json {
		separator = `","`
	}
	r.extra("expansions", "[")
	for i, x := range roots {
		if r.json {
			r.comma(i)
			r.print(`["`)
		}
		count := 0
		j.expand(r, x.Num, x.Shift+j.n, func(digit *big.Int) {
			if count > 0 {
				r.print(separator)
			}
			r.digits(digit)
			if count++; count == x.Shift {
				r.print(separator + ".")
			}
		})
		if r.json {
			r.print(`"]`)
		} else {
			r.end()
		}
	}
	if r.json {
		r.print("]")
	}
}
