package power

import (
	"slices"
	"testing"

	"github.com/introot/introot/internal/arith/word"
)

// The bound on the base assumes that the screen skips no prime.
func TestTheScreenHasEveryPrime(t *testing.T) {
	got := []uint64{2}
	for i := range screen {
		for _, q := range group(i).primes {
			got = append(got, q.M)
		}
		if next := group(i).next; !slices.Equal(append(got, next), word.Primes(next)) {
			t.Fatalf("group %d ends in %v, before %d", i, got, next)
		}
	}
	if got[len(got)-1] != lastScreenPrime {
		t.Error(got)
	}
}
