package input

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/text/keys"
)

// Each kind of record is refused above the limit, and the input after it is still read where its end can be known.
func TestLongRecords(t *testing.T) {
	if testing.Short() {
		t.Skip("reads hundreds of megabytes")
	}
	short := eval.Reader{MaxBits: 1000}
	const jwk = `{"kty":"RSA","n":"DKE"}`
	digits := strings.Repeat("7", 99)
	for _, c := range []struct {
		before, repeated, after string
		Options
		want string
	}{
		{"4\n", "7", "\n9\n", Options{Syntax: short}, "4|limit|9"},
		{"4\n", "1+", "1\n9\n", Options{Syntax: short}, "4|limit|9"},
		{"4\n", digits + "\\\n", "1\n9\n", Options{Syntax: short}, "4|limit|9"},
		{"4\n\n", digits + "\n", "\n9\n", Options{Syntax: short, Join: true}, "4|limit|9"},
		{"a,4\nb,\"", digits + "\n", "", Options{Syntax: short, Field: 2}, "4|limit"},
		{"a,4\nb,", "7", "\nc,9\n", Options{Syntax: short, Field: 2}, "4|limit|9"},
		{`{"n": `, "7", "}", Options{Syntax: short, Named: true}, "limit|no key"},
		{`{"kty":"RSA","n":"`, "A", "\"}\n" + jwk, Options{}, "limit|3233"},
		{`{"kty":"RSA",`, `"kid":"` + digits + `",`, "\"n\":\"AQ\"}\n" + jwk, Options{}, "limit|3233"},
		{"ssh-rsa AAAA", "A", "\n" + toyKey, Options{}, "limit|3233"},
		{"Modulus=", "A", "\n" + toyKey, Options{}, "limit|3233"},
		{"-----BEGIN PUBLIC KEY-----\n", "A", "\n-----END PUBLIC KEY-----\n" + toyKey, Options{}, "limit|3233"},
		{"-----BEGIN PUBLIC KEY-----\nComment: ", digits + "\\\n", "\n-----END PUBLIC KEY-----\n" + toyKey, Options{}, "limit|3233"},
		{"Modulus:\nab:ab:\n", strings.Repeat("ab:", 15) + "\n", "ab\n" + toyKey, Options{}, "limit|3233"},
		{"PuTTY-User-Key-File-3: ssh-rsa\nPublic-Lines: 9999999\n", strings.Repeat("A", 64) + "\n", toyKey, Options{}, "limit|3233|skipped"},
		{"\x30\x80", "\x04\x64" + digits + "7", "\x00\x00", Options{}, "limit|no key"},
		{"\x30\x84\x01\x20\x00\x00", "7", "", Options{}, "limit|no key"},
	} {
		middle := strings.Repeat(c.repeated, (keys.MaxEntry+1<<20)/len(c.repeated))
		source := io.MultiReader(strings.NewReader(c.before), strings.NewReader(middle), strings.NewReader(c.after))
		var got []string
		record := func(item Item) {
			switch {
			case item.Key != nil:
				got = append(got, fmt.Sprintf("%.20s", item.Key.N.Text(10)))
			case item.Err == nil:
				got = append(got, fmt.Sprintf("%.20s", item.Text))
			case strings.Contains(item.Err.Error(), "limit of"):
				got = append(got, "limit")
			case strings.Contains(item.Err.Error(), "no RSA key"):
				got = append(got, "no key")
			case item.Note:
				got = append(got, "skipped")
			default:
				got = append(got, item.Err.Error())
			}
		}
		if err := Scan(source, c.Options, record, func() bool { return true }); err != nil {
			record(Item{Err: err})
		}
		if strings.Join(got, "|") != c.want {
			t.Errorf("%q, then %.20q: %.200q", c.before, c.repeated, got)
		}
	}
}
