package problem

import (
	"errors"
	"math"
	"math/big"

	"github.com/introot/introot/congruence"
	"github.com/introot/introot/internal/wheel"
)

var (
	errNoPower = errors.New("--small needs an equation a*x^k = c, with k ≥ 1 and a invertible modulo M")
	errDegrees = errors.New("--small needs the same degree k in every equation of a system")
)

// SmallRoot returns the least x whose k-th power is one of the first rounds members of the class that a system gives it, or nil.
func (s Solver) SmallRoot(system []Congruence, rounds int) (*big.Int, error) {
	var classes []congruence.Class
	var degree *big.Int
	for _, c := range system {
		k, a, ok := c.Plain().AsPower(s.Work)
		switch {
		case !ok || c.Inverts || k.Sign() < 1:
			return nil, errNoPower
		case degree != nil && k.Cmp(degree) != 0:
			return nil, errDegrees
		}
		degree = k
		classes = append(classes, congruence.Class{Residue: a, Modulus: c.Modulus.Value})
	}
	k := math.MaxInt // beyond it, too, only 0 and 1 have powers in reach
	if degree.Cmp(big.NewInt(math.MaxInt)) < 0 {
		k = int(degree.Int64())
	}
	x, err := congruence.SmallRoot(s.Work.Context(), nil, k, rounds, classes...)
	// The rounds from the residue may end short of a c that was never reduced.
	if c := classes[0]; err == nil && x == nil && len(classes) == 1 && c.Residue.Cmp(c.Modulus) >= 0 {
		x = wheel.FirstInProgression(s.Work, c.Residue, c.Modulus, uint64(k), uint64(rounds))
	}
	return x, err
}
