package input

import (
	"strings"
	"testing"
)

func TestADelimiterInsideAValue(t *testing.T) {
	for _, c := range []struct {
		text string
		o    Options
		want string
	}{
		{"n\n2^10 + 65\n3^8 - 32\n", Options{FieldName: "n"}, "2:2^10 + 65|3:3^8 - 32"},
		{"2^10 + 65\n144\n", Options{Field: 1}, "1:2^10 + 65|2:144"},
		{"100 - 19\n50 - 1\n", Options{Field: 1}, "1:100 - 19|2:50 - 1"},
		{"1 2^10 + 65\n2 7 * 7\n3 81\n", Options{Field: 2}, "1:2^10 + 65|2:7 * 7|3:81"},
		{"pow(2, 10)\nbinomial(9,2)\n", Options{Field: 1}, "1:pow(2, 10)|2:binomial(9,2)"},
		{"a,pow(2,10,7)\nb,9\n", Options{Field: 2}, "1:pow(2,10,7)|2:9"},
		{"x^4 + 4\nx^2 - 1\n", Options{Field: 1, Whole: true}, "1:x^4 + 4|2:x^2 - 1"},
		{"x^2 = 2 (mod 7)\nx = 1 mod 3\n", Options{Field: 1, Whole: true}, "1:x^2 = 2 (mod 7)|2:x = 1 mod 3"},
		{"name,poly\na,x^2 - 1\nb,x\n", Options{Field: 2, Whole: true}, "1:?|2:x^2 - 1|3:x"},
		{"x^2-1,a\nx^2-4,b\n", Options{Field: 1, Whole: true}, "1:x^2-1|2:x^2-4"},
		// These stay cut, with one warning.
		{"2^7 -1\n2^5 -1\n", Options{Field: 1}, "1:?|1:2^7|2:2^5"},
		{"2 sqrt(4)\n3 sqrt(9)\n", Options{Field: 1}, "1:?|1:2|2:3"},
		{"2^10 + y\n", Options{Field: 1}, "1:?|1:2^10"},
		{"2 x^2+1\n3 x^2+1\n", Options{Field: 2, Whole: true}, "1:?|1:x^2+1|2:x^2+1"},
		{"x=1;x^2=1\nx=2;x^2=4\n", Options{Field: 1, Whole: true, Systems: true}, "1:?|1:?|1:x=1|2:x=2"},
		{"a b c\n1 - 9\n2 - 4\n", Options{Field: 3}, "1:?|2:?|2:9|3:4"},
		// These have one reading.
		{"1 -4\n2 -9\n", Options{Field: 2}, "1:-4|2:-9"},
		{"alice - 144\nbob - 169\n", Options{Field: 3}, "1:144|2:169"},
	} {
		if got := scan(strings.NewReader(c.text), c.o); got != c.want {
			t.Errorf("%q: %s", c.text, got)
		}
	}
}
