package fp

import (
	"testing"

	kit "github.com/introot/introot/internal/testkit"
)

func TestCountRootsAgreesWithTryingEach(t *testing.T) {
	r := kit.NewRand(1)
	for range kit.Rounds(5000) {
		p := []uint64{3, 5, 7, 13, 101, 257}[r.IntN(6)]
		f := make([]uint64, 1+r.Size(MaxCounted))
		for i := range f {
			f[i] = r.Uint64N(p) * r.Uint64N(2)
		}
		f[len(f)-1] = 1 + r.Uint64N(p-1)
		want := 0
		for x := range p {
			value := uint64(0)
			for i := len(f) - 1; i >= 0; i-- {
				value = (value*x + f[i]) % p
			}
			if value == 0 {
				want++
			}
		}
		if got := CountRoots(f, p); got != want {
			t.Fatalf("%v has %d roots modulo %d, not %d", f, want, p, got)
		}
	}
	const large = 1<<63 - 25 // a prime that is 1 modulo 3
	if got := CountRoots([]uint64{large - 8, 0, 0, 1}, large); got != 3 {
		t.Error(got)
	}
}
