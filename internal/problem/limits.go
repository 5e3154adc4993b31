package problem

import (
	"fmt"
	"math"
	"math/big"

	"github.com/introot/introot/internal/cause"
)

// Degree holds the degree of a root to an int. Past any possible bit length only its parity matters.
func Degree(k *big.Int) (int, error) {
	if k.Sign() < 1 {
		return 1, fmt.Errorf("the degree of a root must be at least 1, not %s", cause.Brief(k))
	}
	if k.Cmp(big.NewInt(math.MaxInt)) > 0 {
		return math.MaxInt - 1 + int(k.Bit(0)), nil
	}
	return int(k.Int64()), nil
}

// Between returns x if it is in a range, and else the least of the range and an error.
func Between(x *big.Int, least, most int64) (int64, error) {
	switch {
	case x.Cmp(big.NewInt(least)) < 0:
		return least, fmt.Errorf("must be at least %d, not %s", least, cause.Brief(x))
	case x.Cmp(big.NewInt(most)) > 0:
		return least, fmt.Errorf("%s exceeds the limit of %d", cause.Brief(x), most)
	}
	return x.Int64(), nil
}
