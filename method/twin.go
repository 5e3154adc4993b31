package method

import (
	"context"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/power"
	"github.com/introot/introot/internal/published"
)

// Class returns n modulo 18, from 0 to 17, and -1 for nil. Squares prime to 6
// are in classes 1, 7 and 13, and a product of twin primes above 15 is in class 17.
func Class(n *big.Int) int {
	if n == nil {
		return -1
	}
	return published.Class(n)
}

// TwinType returns Libby's type of the pair p, p+2: "A" for classes 5 and 7, "B"
// for 11 and 13, and "C" for 17 and 1. It is "" for any other p, and of twin
// primes only 3 and 5 have no type. It does not test primality.
func TwinType(p *big.Int) string { return map[int]string{5: "A", 11: "B", 17: "C"}[Class(p)] }

// TwinProduct returns p if n = p·(p+2) with both prime, and else nil. That is so
// exactly when n+1 is a square between two primes. Primality is exact below
// 2^64, and the Baillie-PSW probable-prime test above.
func TwinProduct(ctx context.Context, n *big.Int) (p *big.Int, err error) {
	if n == nil {
		return nil, cause.ErrNil
	}
	one := big.NewInt(1)
	err = work.RunWithin(ctx, bigint.BitLen(n), func(w *work.Work) error {
		if n.Sign() < 0 {
			return nil
		}
		r, ok := power.ExactRoot(w, bigint.Limbs(new(big.Int).Add(n, one)), 2)
		s := bigint.Store(nil, r, false)
		if ok && factor.AllPrime(w, new(big.Int).Add(s, one), s.Sub(s, one)) {
			p = s
		}
		return nil
	})
	return p, err
}
