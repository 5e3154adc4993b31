// Package problem reads congruences and lifts as people write them, and puts them to the
// library. The command and the page share it, and so give the same answers and messages.
package problem

import (
	"bytes"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/text/expr"
)

// A Solver reads and solves problems on the Work of its Reader.
type Solver struct{ expr.Reader }

// About names the text in an error that the library gave for it.
func About(text string, err error) error { return fmt.Errorf("%s: %w", expr.Quote(text), err) }

// NotInteger returns the error for a fraction where there can be none.
func NotInteger(text string) error {
	return fmt.Errorf("%s: not an integer; root --digits, root --exact and power take fractions", expr.Quote(text))
}

// checkDenominator returns an error unless a division by den is one by its inverse modulo m.
func (s Solver) checkDenominator(text string, den, m *big.Int) error {
	if s.Work.GCD(den, m).BitLen() > 1 {
		return fmt.Errorf("%s: the denominator %s has no inverse modulo %s", expr.Quote(text), cause.Brief(den), cause.Brief(m))
	}
	return nil
}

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
		return least, fmt.Errorf("the limit is %d, and this is %s", most, cause.Brief(x))
	}
	return x.Int64(), nil
}

// CheckBits refuses a result of that many bits.
func CheckBits(bits float64, limit int64) error {
	if bits > float64(limit) {
		return fmt.Errorf("the result would exceed the limit of %d bits (--max-bits changes it)", limit)
	}
	return nil
}

// PlacePoint makes the digits of an integer, from text[start] on, those of it over 10^decimals.
func PlacePoint(text []byte, start, decimals int) []byte {
	if text[start] == '-' {
		start++
	}
	if missing := decimals + 1 - (len(text) - start); missing > 0 {
		text = slices.Insert(text, start, bytes.Repeat([]byte("0"), missing)...)
	}
	if decimals > 0 {
		text = slices.Insert(text, len(text)-decimals, '.')
	}
	return text
}
