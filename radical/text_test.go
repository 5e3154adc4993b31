package radical_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/introot/introot"
	kit "github.com/introot/introot/internal/testkit"
	"github.com/introot/introot/radical"
)

func whole(n int64) radical.Number { return radical.Int(big.NewInt(n)) }

func ExampleNumber_String() {
	golden := whole(1).Add(whole(5).Sqrt()).Quo(whole(2))
	text, _ := json.Marshal(golden.Neg())
	fmt.Println(golden, string(text))
	// Output: (1 + sqrt(5))/2 "-(1 + sqrt(5))/2"
}

func ExampleNumber_Cmp() {
	fmt.Println(whole(2).Sqrt().Mul(whole(8).Sqrt()).Cmp(context.Background(), whole(4)))
	// Output: 0 <nil>
}

func TestTextIsReadAgain(t *testing.T) {
	r := kit.NewRand(1)
	var random func(depth int) radical.Number
	random = func(depth int) radical.Number {
		if depth == 0 {
			return radical.Rat(big.NewRat([]int64{-1, 1}[r.IntN(2)]*(1+r.Int64N(5)), 1+r.Int64N(3)))
		}
		x, y := random(depth-1), random(r.IntN(depth))
		return []radical.Number{x.Add(y), y.Sub(x), x.Mul(y), y.Quo(x), x.Neg(), x.Mul(x).Sqrt(), x.Pow(big.NewRat(r.Int64N(5)-2, 3))}[r.IntN(7)]
	}
	for range kit.Rounds(2000) {
		var again struct{ X radical.Number }
		x := random(r.IntN(4))
		want, err := x.Text(t.Context(), 10, 30, big.ToNearestEven)
		if err != nil {
			continue
		}
		text, _ := json.Marshal(struct{ X radical.Number }{x})
		errRead := json.Unmarshal(text, &again)
		if got, err := again.X.Text(t.Context(), 10, 30, big.ToNearestEven); got != want {
			t.Fatalf("%s is %s, and then %s: %v", text, want, got, errors.Join(errRead, err))
		}
	}
}

func TestTextThatWouldBeTooLong(t *testing.T) {
	doubled, nested, long := whole(2).Sqrt(), whole(2), whole(0)
	for i := range int64(2000) {
		doubled, nested, long = doubled.Add(doubled), nested.Add(whole(2)).Sqrt(), long.Sub(whole(i).Sqrt())
	}
	for _, x := range []radical.Number{doubled, nested} {
		if _, err := x.MarshalText(); !errors.Is(err, introot.ErrTooLarge) || !strings.HasSuffix(x.String(), "…") || len(x.String()) > 300 {
			t.Errorf("%.300s: %v", x, err)
		}
	}
	if _, err := long.MarshalText(); err != nil {
		t.Error(err)
	}
}

func TestNilIsCalledNil(t *testing.T) {
	for _, x := range []radical.Number{radical.Rat(nil), radical.Int(nil), whole(2).Pow(nil), whole(1).Quo(radical.Int(nil).Sqrt().Neg())} {
		_, errText := x.MarshalText()
		if _, err := x.Sign(t.Context()); !errors.Is(err, introot.ErrRange) || !strings.Contains(err.Error(), "nil") || errText == nil {
			t.Error(err, errText)
		}
	}
}
