package problem

import (
	"fmt"
	"math/big"
	"sync"

	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/text/expr"
)

// A WrittenModulus is a number with the product that it was written as. It is factored at most once,
// when an answer first needs its primes, and several goroutines may share it.
type WrittenModulus struct {
	Value   *big.Int
	written []factor.Power

	lock     sync.Mutex
	factored bool
	primes   []factor.Power
	err      error
}

// ReadModulus evaluates a modulus, and does not factor it.
func ReadModulus(r expr.Reader, text string) (*WrittenModulus, error) {
	m, parts, err := r.Product(text)
	if err == nil && m.Sign() < 1 {
		err = fmt.Errorf("the modulus must be at least 1, not %s", cause.Brief(m))
	}
	return &WrittenModulus{Value: m, written: parts}, err
}

// Primes returns the prime powers of m, if a bounded effort finds them.
func (m *WrittenModulus) Primes(w *nat.Work) ([]factor.Power, error) {
	m.lock.Lock()
	defer m.lock.Unlock()
	if !m.factored {
		m.primes, m.err = factor.Product(w, m.written...)
		m.factored = true
	}
	if m.err != nil {
		return nil, cause.Advise(fmt.Errorf("cannot factor the modulus: %w; it can be written as a product, such as P*Q^3", m.err),
			"introot factor tries for as long as it takes, and for a small root, --small needs no factors")
	}
	return m.primes, nil
}
