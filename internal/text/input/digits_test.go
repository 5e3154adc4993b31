package input

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	kit "github.com/introot/introot/internal/testkit"
)

const (
	toyJWK  = `{"kty":"RSA","alg":"RS256","n":"DKE","e":"EQ"}`
	toySSH  = "ssh-rsa AAAAB3NzaC1yc2EAAAABEQAAAAIMoQ== user@host\n"
	toyDump = "Certificate:\n    Subject: CN = a\n    Public-Key: (12 bit)\n    Modulus:\n        0c:a1\n    Exponent: 17 (0x11)\n"
)

// keyForms are the ways in which a key comes. Each holds the modulus 3233.
var keyForms = []string{
	toyKey, toySSH, "ssh-rsa AAAAB3NzaC1yc2EAAAADAAARAAAAAgyh\n", toyDump, toyJWK + "\n", "Modulus=0CA1\n",
	"Public-Key: (12 bit)\nModulus: 3233 (0xca1)\nExponent: 17 (0x11)\n",
	"---- BEGIN SSH2 PUBLIC KEY ----\nComment: \"a\"\nAAAAB3NzaC1yc2EAAAABEQAAAAIMoQ==\n---- END SSH2 PUBLIC KEY ----\n",
	"PuTTY-User-Key-File-3: ssh-rsa\nEncryption: none\nComment: a\nPublic-Lines: 1\nAAAAB3NzaC1yc2EAAAABEQAAAAIMoQ==\n",
	`{"pem": "` + strings.ReplaceAll(toyKey, "\n", `\n`) + `"}`,
}

// numberForms are the ways in which a number comes beside it.
var numberForms = []string{
	"N", "N\n", "c = N\n", "c=N", "    n=N, e=3\n", "Subject: N\n", "  the answer is N, I think\n", "# c = N\n", "c: N\n", " N ", "[N, 4]\n",
	`{"c": N}`, `{"c": "N", "key": ` + toyJWK + "}\n", `{"kty":"RSA","n":"DKE","c":[N]}`, "\n", "prose\n", "A heading:\n",
}

// A reading is what a file gives, as text.
type reading struct {
	results string // the numbers, the keys and their labels
	hasKey  bool
	errors  bool
	counted []string // the lines in the note
	inJSON  bool     // values of JSON are counted
}

var countedLines = regexp.MustCompile(`hold numbers.* in all: ([\d, ]+)\)`)

func readingOf(text string) (r reading) {
	err := Scan(strings.NewReader(text), Options{}, func(item Item) {
		switch {
		case item.Key != nil:
			r.hasKey = true
			r.results += fmt.Sprintln(item.Label, item.Key.N, item.Key.E)
		case item.Err == nil:
			r.results += fmt.Sprintln(item.Label, item.Text)
		case countedLines.MatchString(item.Err.Error()):
			r.counted = strings.Split(countedLines.FindStringSubmatch(item.Err.Error())[1], ", ")
		case strings.Contains(item.Err.Error(), "values of the JSON"):
			r.inJSON = true
		default:
			r.errors = r.errors || !item.Note || strings.Contains(item.Err.Error(), "not an RSA key")
		}
	}, func() bool { return true })
	r.errors = r.errors || err != nil
	return r
}

// A number is planted among keys and text, any of which may be cut at any byte. If another number in its place gives the
// same results, then it is neither answered nor part of a key. It must then be counted, unless an entry is refused.
func TestEveryDigitIsAccountedFor(t *testing.T) {
	defer func(n int) { talliedLines = n }(talliedLines)
	talliedLines = 100
	r := kit.NewRand(*seed)
	piece := func(forms []string) string {
		text := forms[r.IntN(len(forms))]
		switch r.IntN(6) {
		case 0:
			return text[:r.IntN(len(text))]
		case 1:
			return text[r.IntN(len(text)):]
		case 2:
			return strings.TrimSuffix(text, "\n")
		}
		return text
	}
	checked := 0
	for range kit.Rounds(*mixtures) {
		pieces := []string{keyForms[r.IntN(len(keyForms))], strings.Replace(piece(numberForms), "N", "@", 1)}
		for range r.IntN(4) {
			pieces = append(pieces, piece(keyForms), strings.Replace(piece(numberForms), "N", "49", 1))
		}
		r.Shuffle(len(pieces), func(i, j int) { pieces[i], pieces[j] = pieces[j], pieces[i] })
		text := strings.ReplaceAll(strings.Join(pieces, ""), "user@", "user.")
		before, after, planted := strings.Cut(text, "@")
		padding := []string{"", longNumber}[r.IntN(2)]
		one, other := readingOf(before+padding+"1441"+after), readingOf(before+padding+"2552"+after)
		if !planted || !one.hasKey || one.results != other.results || one.errors {
			continue
		}
		checked++
		line := strings.Count(before, "\n") + 1
		inBlock := strings.LastIndex(before, "BEGIN ") > strings.LastIndex(before, "END ") && one.counted != nil // base64 after a key is counted at the block's end
		if !one.inJSON && !inBlock && !slices.Contains(one.counted, fmt.Sprint(line)) {
			t.Fatalf("the number vanishes from\n%s\nwhich gives %+v", before+padding+"1441"+after, one)
		}
	}
	if checked == 0 {
		t.Error("no number was skipped")
	}
}

func TestNumbersThatTouchAKey(t *testing.T) {
	unended := strings.TrimSuffix(toyKey, "\n")
	for text, want := range map[string]string{
		unended + "c = 144\n":              "3233 c=144",
		unended + "144":                    "3233 144",
		"c = 144" + toyKey:                 "c=144 3233",
		toyJWK + "\n144\n" + toyJWK:        "3233 144 3233",
		toyJWK + " c = 144\n" + toyKey:     "3233 c=144 3233",
		toyDump + "Subject: " + longNumber: "CN=a=3233 Subject=" + longNumber,
	} {
		if got := answered(text, Options{}); got != want {
			t.Errorf("%q: %s", text, got)
		}
	}
	if got := answered(`{"kty":"RSA","n":"DKE","c":144}`, Options{Named: true}); got != "3233 c=144" {
		t.Errorf("a member of a JWK: %s", got)
	}
}
