package numeral_test

import (
	"testing"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/numeral"
	"github.com/introot/introot/internal/arith/work"
	kit "github.com/introot/introot/internal/testkit"
)

func TestText(t *testing.T) {
	kit.Property(t, 150, func(t *testing.T, w *work.Work, r kit.Rand) {
		base := []int{10, 2 + r.IntN(35)}[r.IntN(2)]
		x := r.Int(r.Size(100000))
		if r.IntN(3) == 0 {
			x = kit.Add(kit.Power(int64(base), r.Size(9000)), int64(r.IntN(3)-1))
		}
		want := x.Text(base)
		if got := string(numeral.Append(w, []byte("x="), bigint.Limbs(x), base)); got != "x="+want {
			t.Fatalf("printing %d bits in base %d", x.BitLen(), base)
		}
		if kit.Big(numeral.Parse(w, "00000"[r.IntN(6):]+want, base)).Cmp(x) != 0 {
			t.Fatalf("reading %d bits in base %d", x.BitLen(), base)
		}
	})
}
