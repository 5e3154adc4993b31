package eratosthenes_test

import (
	"slices"
	"testing"

	"github.com/introot/introot/internal/arith/eratosthenes"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
)

func TestPrimes(t *testing.T) {
	all := word.Primes(1_200_000)
	if got := slices.Collect(eratosthenes.Between(work.Get(), 7, 1_200_000)); !slices.Equal(got, all[4:]) || !slices.Equal(eratosthenes.Primes(work.Get(), 1_200_000), all) {
		t.Errorf("%d primes, want %d", len(got), len(all)-4)
	}
}
