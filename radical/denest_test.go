package radical_test

import (
	"flag"
	"fmt"
	"math/big"
	"strings"
	"testing"

	kit "github.com/introot/introot/internal/testkit"
	"github.com/introot/introot/radical"
)

var denestings = flag.Int("denestings", 150, "the number of random roots that are denested")

func simplest(t *testing.T, text string) (string, bool) {
	t.Helper()
	x, err := radical.Parse(t.Context(), text)
	if err != nil {
		t.Fatal(text, err)
	}
	sum, ok, err := x.Simplify(t.Context())
	if err != nil {
		t.Fatal(text, err)
	}
	return fmt.Sprint(sum), ok
}

// A random sum is raised to a power, multiplied out and scaled by one radical. Its root must come back.
func TestEveryKnownRootDenests(t *testing.T) {
	r := kit.NewRand(3)
	for range kit.Rounds(*denestings) {
		atom := func() string { return fmt.Sprintf("%d^(1/%d)", 2+r.IntN(20), 2+r.IntN(5)) }
		atoms, terms := []string{atom(), atom()}, []string{"1"}
		for range 1 + r.IntN(3) {
			terms = append(terms, fmt.Sprintf("(%d)*(%s)^%d*(%s)^%d", r.IntN(13)-6, atoms[0], r.IntN(4), atoms[1], r.IntN(2)))
		}
		root, scale, k := "abs("+strings.Join(terms, "+")+")", atom(), 2+r.IntN(5)
		want, _ := simplest(t, fmt.Sprintf("%s*(%s)^(1/%d)", root, scale, k))
		power, _ := simplest(t, fmt.Sprintf("%s^%d*%s", root, k, scale))
		if got, ok := simplest(t, fmt.Sprintf("(%s)^(1/%d)", power, k)); !ok || got != want {
			t.Fatalf("root %d of %s is %s, not %s", k, power, want, got)
		}
	}
}

func TestRootsOfHigherRadicals(t *testing.T) {
	for text, want := range map[string]string{
		"cbrt(cbrt(2) - 1)":       "3^(1/3)/3 - 6^(1/3)/3 + 12^(1/3)/3",
		"sqrt(cbrt(5) - cbrt(4))": "2^(1/3)/3 + 20^(1/3)/3 - 25^(1/3)/3",
		"(7*cbrt(20) - 19)^(1/6)": "-18^(1/3)/3 + 45^(1/3)/3",
		"sqrt(1 + cbrt(2))":       "", "cbrt(1 + 2^(1/4))": "", "(1 + cbrt(2))^(1/97)": "",
	} {
		if got, ok := simplest(t, text); ok != (want != "") || ok && got != want {
			t.Errorf("%s is %s", text, got)
		}
	}
}

// A point that is turned by a 128th of a circle 128 times is back where it was.
func TestAPolygonCloses(t *testing.T) {
	integer := func(n int64) radical.Number { return radical.Int(big.NewInt(n)) }
	twiceCos := integer(0)
	for range 4 {
		twiceCos = integer(2).Add(twiceCos).Sqrt()
	}
	cos, sin := integer(2).Add(twiceCos).Sqrt().Quo(integer(2)), integer(2).Sub(twiceCos).Sqrt().Quo(integer(2))
	x, y := integer(1), integer(0)
	for turn := 1; turn <= 128; turn++ {
		x, y = x.Mul(cos).Sub(y.Mul(sin)), x.Mul(sin).Add(y.Mul(cos))
		if turn < 127 {
			continue
		}
		for _, gap := range []radical.Number{x.Sub(integer(1)), y} {
			if sign, err := gap.Sign(t.Context()); err != nil || sign != turn-128 {
				t.Fatal(turn, sign, err)
			}
		}
	}
}
