package numeral_test

import (
	"math/big"
	"strings"
	"testing"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/numeral"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/testkit"
)

// runsOfDigits returns decimal digits with long runs of 0 and 9, across which the halves of a conversion must carry.
func runsOfDigits(r testkit.Rand, n int) string {
	var text strings.Builder
	for text.Len() < n {
		text.WriteString(strings.Repeat(string("0909090912345678"[r.IntN(16)]), r.Size(n)))
	}
	return text.String()[:n]
}

func TestFractionDigitsAreWithinTheirBound(t *testing.T) {
	testkit.Settings(t, func(t *testing.T) {
		r := testkit.NewRand(41)
		w := work.Get()
		defer w.Put()
		for range testkit.Rounds(300) {
			n := r.Size(20000)
			point := 4*n + 100 + r.IntN(64)
			x, _ := new(big.Int).SetString(runsOfDigits(r, n+40), 10)
			x.Quo(x.Lsh(x, uint(point)), testkit.Power(10, n+40))
			text := make([]byte, n)
			rest := numeral.FractionDigits(w, text, bigint.Limbs(x), int64(point), 10)

			got, _ := new(big.Int).SetString(string(text), 10)
			got.Add(got.Lsh(got, 64), new(big.Int).SetUint64(rest))
			turn := new(big.Int).Lsh(testkit.Power(10, n), 64)
			want := testkit.Mul(x, turn)
			want.Rsh(want, uint(point))
			if short := got.Mod(got.Sub(want, got), turn); short.Cmp(big.NewInt(numeral.FractionError)) >= 0 {
				t.Fatalf("%d digits fall short by %d bits", n, short.BitLen())
			}
		}
	})
}

func TestAppendCarriesAcrossRunsOfDigits(t *testing.T) {
	testkit.Settings(t, func(t *testing.T) {
		r := testkit.NewRand(42)
		w := work.Get()
		defer w.Put()
		for range testkit.Rounds(300) {
			base := []int{10, 10, 10, 3, 24, 36, 16, 32}[r.IntN(8)]
			want := "1" + strings.Map(func(c rune) rune {
				return rune("0123456789abcdefghijklmnopqrstuvwxyz"[int(c-'0')*(base-1)/9])
			}, runsOfDigits(r, r.Size(30000)))
			x, _ := new(big.Int).SetString(want, base)
			if got := numeral.AppendInt(w, []byte("x"), x, base); string(got) != "x"+want {
				t.Fatalf("%d digits in base %d are wrong", len(want), base)
			}
		}
	})
}
