package cli

import (
	"errors"
	"math"
	"math/big"

	"github.com/introot/introot/congruence"
	"github.com/introot/introot/internal/search"
	"github.com/introot/introot/internal/text/expr"
)

var (
	errNoPower = errors.New("--small needs an equation a*x^k = c, with k ≥ 1 and a invertible modulo M")
	errDegrees = errors.New("--small needs the same degree k in every equation of a system")
)

func (j solveJob) answerSmall(r *reply, text string) error {
	system, err := r.solver().ReadSystem(text, j.modulus)
	if err != nil {
		return err
	}
	var classes []congruence.Class
	var degree *big.Int
	for _, c := range system {
		k, a, ok := c.Plain().AsPower(r.Work)
		switch {
		case !ok || c.Inverts || k.Sign() < 1:
			return r.about(errNoPower)
		case degree != nil && k.Cmp(degree) != 0:
			return r.about(errDegrees)
		}
		degree = k
		classes = append(classes, congruence.Class{Residue: a, Modulus: c.Modulus.Value})
	}
	k := math.MaxInt // beyond it, too, only 0 and 1 have powers in reach
	if degree.Cmp(big.NewInt(math.MaxInt)) < 0 {
		k = int(degree.Int64())
	}
	x, err := congruence.SmallRoot(r.ctx, nil, k, j.rounds, classes...)
	if err != nil {
		return err
	}
	// The rounds from the residue may end short of a c that was never reduced.
	if c := classes[0]; x == nil && len(classes) == 1 && c.Residue.Cmp(c.Modulus) >= 0 {
		x = search.FirstInProgression(r.Work, c.Residue, c.Modulus, uint64(k), uint64(j.rounds))
	}
	var roots []*big.Int
	if x == nil {
		r.no()
	} else {
		roots = append(roots, x)
	}
	r.roots(expr.Integers(roots))
	r.endObject()
	return nil
}
