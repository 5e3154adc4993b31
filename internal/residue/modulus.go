package residue

import (
	"errors"
	"fmt"
	"math/big"
	"sync"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/factor"
)

// A Modulus is a number with the product that it was written as. It is factored at most once,
// when an answer first needs its primes, and several goroutines may share it.
type Modulus struct {
	Value   *big.Int
	Written []factor.Power

	lock     sync.Mutex
	factored bool
	primes   []factor.Power
	err      error
}

// ErrModulus is for a modulus whose primes were needed and were not found.
var ErrModulus = errors.New("cannot factor the modulus")

// Primes returns the prime powers of m, if a bounded effort finds them.
func (m *Modulus) Primes(w *work.Work) ([]factor.Power, error) {
	m.lock.Lock()
	defer m.lock.Unlock()
	if !m.factored {
		m.primes, m.err = factor.Product(w, m.Written...)
		m.factored = true
	}
	if m.err != nil {
		return nil, fmt.Errorf("%w: %w; it can be written as a product, such as P*Q^3", ErrModulus, m.err)
	}
	return m.primes, nil
}

// CheckCombined refuses moduli whose least common multiple has more than that many bits. It computes that only if their product has.
func CheckCombined(w *work.Work, moduli []*big.Int, limit int64) error {
	total := int64(0)
	for _, m := range moduli {
		total += bigint.BitLen(m)
	}
	combined := big.NewInt(1)
	for i := 0; i < len(moduli) && total > limit; i++ {
		combined = euclid.LCM(w, combined, moduli[i])
		if err := cause.CheckBits(float64(bigint.BitLen(combined)), limit); err != nil {
			return err
		}
	}
	return nil
}
