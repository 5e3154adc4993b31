package input

import (
	"errors"
	"flag"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"

	kit "github.com/introot/introot/internal/testkit"
)

// toyKey has the modulus 3233.
const toyKey = "-----BEGIN RSA PUBLIC KEY-----\nMAcCAgyhAgER\n-----END RSA PUBLIC KEY-----\n"

var longNumber = strings.Repeat("7", 50)

// answered lists the numbers and errors of a file, without places and notes.
func answered(text string, o Options) string {
	var kept []string
	for item := range strings.SplitSeq(scan(iotest.HalfReader(strings.NewReader(text)), o), "|") {
		if item = regexp.MustCompile(`^\d+:`).ReplaceAllString(item, ""); item != "?" {
			kept = append(kept, item)
		}
	}
	return strings.Join(kept, " ")
}

func TestFieldsOfToolsAreNoInput(t *testing.T) {
	for _, text := range []string{
		"CONNECTED(00000003)\nverify return:1\nKEY---\nSSL-Session:\n    Protocol  : TLSv1.3\n\n    Start Time: 1700000000\n\n    Max Early Data: 0\n---\nread:errno=0\n",
		"Keystore type: PKCS12\n\nAlias name: 1234\nEntry type: PrivateKeyEntry\nCertificate chain length: 1\nCertificate[1]:\nKEY\n",
		"Owner: CN=a\nSerial number: 1234567\nVersion: 3\nKEY",
		"Version: 3\nA Field Of Tomorrow: 12\nIssuer: someone\nKEY",
		"serial=1234\nKEY", "crlNumber=0x1000\nsomeNewField=7\nKEY", "Modulus=0CA1\nserial=1234\n",
		"Bag Attributes\n    friendlyName: 123\nKEY",
		"KEYHTTP/1.1 200 OK\nContent-Length: 1256\nAge: 0\n",
		"Certificate Revocation List (CRL):\n  X509v3 CRL Number:\n    " + longNumber[:48] + "\n  Serial Number: 1000\n  Signature Value:\n    c3:45\nKEY",
		"Certificate Revocation List (CRL):\nX509v3 CRL Number:\n4096\nc3:45\nKEY",
	} {
		if got := answered(strings.ReplaceAll(text, "KEY", toyKey), Options{}); got != "3233" {
			t.Errorf("%q: %s", text, got)
		}
	}
}

func TestNumbersBesideKeysAreInput(t *testing.T) {
	for text, want := range map[string]string{
		"KEYc = 144\ne=3\nct: 0x90\n144\n":                                            "3233 c=144 e=3 ct=0x90 144",
		"Break this:\nc1=144\nKEYand this:\nciphertext: 9\n16":                        "c1=144 3233 ciphertext=9 16",
		"Some prose\nmy number = 144\nKEY":                                            "my number=144 3233",
		"KEY\nCiphertext: 144\nciphertext=9\n":                                        "3233 Ciphertext=144 ciphertext=9",
		"Ciphertext: 144\nKEY":                                                        "Ciphertext=144 3233",
		"Some prose\n  The Ciphertext: " + longNumber + "\nKEY":                       "The Ciphertext=" + longNumber + " 3233",
		"def f():\n    c = 144\nKEY":                                                  "c=144 3233",
		"KEYtext\nCipher: 12\\\n34\n":                                                 "3233 Cipher=1234",
		"Public-Key: (12 bit)\nModulus: 3233 (0xca1)\nExponent: 17 (0x11)\nc = 144\n": "3233 c=144",
	} {
		if got := answered(strings.ReplaceAll(text, "KEY", toyKey), Options{}); got != want {
			t.Errorf("%q: %s", text, got)
		}
	}
	if got := scan(strings.NewReader(toyKey+"text\nVersion: 3\n"), Options{}); got != "1:3233|4:?|5:?" {
		t.Errorf("a field is skipped without its own note: %s", got)
	}
}

func TestUnknownOperators(t *testing.T) {
	for _, text := range []string{"10 % 3", "100 mod 7", "100 MOD 7", "100 (mod 7)", "10 %3", "10% 3", "12 & 10", "12 | 10", "3 x 4", "2^5 = 32", "10 – 3", "n = 10 % 3", "4 9 xor 16"} {
		if got := answered(text, Options{}); got != "!" {
			t.Errorf("%q: %s", text, got)
		}
	}
	for text, want := range map[string]string{"4 abc 9": "4 abc 9", "4 +9 -16": "4 +9 -16", "4 N/A 9": "4 N/A 9"} {
		if got := answered(text, Options{}); got != want {
			t.Errorf("%q: %s", text, got)
		}
	}
}

func TestBlanksSeparate(t *testing.T) {
	if got := answered("100 200 300\n1 000 000\n", Options{BlanksSeparate: true}); got != "100 200 300 !" {
		t.Error(got)
	}
}

func TestFirstRowWithAnEmptyCell(t *testing.T) {
	for _, c := range []struct {
		text  string
		field int
		want  string
	}{
		{"64,\n144,ok\n81,x\n", 1, "64 144 81"},
		{"64\n144,ok\n81,x\n", 1, "64 144 81"},
		{"64;;\n144;a;b\n", 1, "64 144"},
		{"64\t\n144\tok\n", 1, "64 144"},
		{",64\na,144\n", 2, "64 144"},
		{"1,\n2,144\n3,81\n", 2, "! 144 81"},
		{"Squares,\n144,ok\n81,x\n", 1, "144 81"},
	} {
		if got := answered(c.text, Options{Field: c.field}); got != c.want {
			t.Errorf("%q: %s", c.text, got)
		}
	}
}

// Whatever stands around the keys, a line of numbers is either read as it is on its own, with a warning
// if a number is short, or is counted in the note.
func TestNoNumberBesideAKeyVanishes(t *testing.T) {
	const dump = "Public-Key: (12 bit)\nModulus: 3233 (0xca1)\nExponent: 17 (0x11)\n"
	others := []string{toyKey, toyKey, dump, "Certificate:\n    Data:\n", "\n", "Some prose.\n", "A heading:\n", "    indented prose\n", "# a comment\n"}
	forms := []string{"N", "c = N", "c=N", "serial=N", "Total found: N", "Some Field: N", "ciphertext: N", "[N, N]", "c = [N, N]", "N N", "N, N", "c: N,N,N"}
	counted := regexp.MustCompile(`hold numbers.*\((\d+) in all`)
	r := kit.NewRand(*seed)
	for range kit.Rounds(*mixtures) {
		text := others[r.IntN(3)]
		lines := map[int]string{}
		for range 1 + r.IntN(10) {
			if r.IntN(2) == 0 {
				text += others[r.IntN(len(others))]
				continue
			}
			number := []string{"1441", "7^200", longNumber, "0x90"}[r.IntN(4)]
			line := strings.ReplaceAll(forms[r.IntN(len(forms))], "N", number)
			lines[strings.Count(text, "\n")+1] = line
			text += []string{"", "", "    "}[r.IntN(3)] + line + "\n"
		}
		read, warned, skipped := map[int][]string{}, map[int]bool{}, 0
		for _, item := range items(t, text) {
			switch {
			case item.Err == nil && item.Key == nil:
				read[item.Line] = append(read[item.Line], item.Text)
			case item.Err == nil:
			case strings.Contains(item.Err.Error(), "a short number beside a key"):
				warned[item.Line] = true
			case counted.MatchString(item.Err.Error()):
				skipped, _ = strconv.Atoi(counted.FindStringSubmatch(item.Err.Error())[1])
			}
		}
		for number, line := range lines {
			var alone []string
			for _, item := range items(t, line) {
				if item.Err == nil {
					alone = append(alone, item.Text)
				}
			}
			short := strings.Contains(line, "1441") || strings.Contains(line, "0x90")
			if got := read[number]; got != nil && (!slices.Equal(got, alone) || warned[number] != short) {
				t.Fatalf("line %d gives %q, warned %v, in\n%s", number, got, warned[number], text)
			}
			if known := strings.HasPrefix(line, "serial") || strings.HasPrefix(line, "Total"); read[number] == nil && !short && !known {
				t.Fatalf("the long number on line %d is skipped in\n%s", number, text)
			}
		}
		if len(read)+skipped != len(lines) {
			t.Fatalf("of %d lines, %d are read and %d counted, in\n%s", len(lines), len(read), skipped, text)
		}
	}
}

var (
	mixtures = flag.Int("mixtures", 3000, "how many random mixtures of keys, text and numbers to read")
	seed     = flag.Uint64("seed", 1, "the seed of those mixtures")
)

func items(t *testing.T, text string) (all []Item) {
	t.Helper()
	if err := Scan(strings.NewReader(text), Options{}, func(item Item) { all = append(all, item) }, func() bool { return true }); err != nil && !errors.Is(err, errNoKey) {
		t.Fatal(err)
	}
	return all
}

func TestTextThatRFC7468Allows(t *testing.T) {
	for text, want := range map[string]string{
		"Expires: 2031-04-05\nKEY": "3233",
		"5/1/2024\nKEY":            "3233",
		"KEYTotal found: 1\n":      "3233",
		"KEYserial=1000\n":         "3233",
		"12e45678\nKEY":            "3233",
		"KEYc = [7^200, 11^200]\n": "3233 c=7^200 c=11^200",
		"KEY100 121 144\n":         "3233 !",
		"KEY-----BEGIN ATTRIBUTE CERTIFICATE-----\nMAA=\n-----END ATTRIBUTE CERTIFICATE-----\n": "3233",
		"Certificate:\n    Data:\n        54:fa\nNumbers:\n144\n169\nKEY":                       "144 169 3233",
	} {
		if got := answered(strings.Replace(text, "KEY", toyKey, 1), Options{}); got != want {
			t.Errorf("%q: %s", text, got)
		}
	}
}

func TestCommasBetweenDigits(t *testing.T) {
	for _, c := range []struct {
		text      string
		fractions Fractions
		want      string
	}{
		{"2^3,5", Anywhere, "1:?|1:2^3|1:5"},
		{"1,05^10", Anywhere, "1:!"},
		{"1,05^10", InBases, "1:!"},
		{"1,05^10", NoFractions, "1:?|1:1|1:05^10"},
		{"2^0,5", Anywhere, "1:!"},
		{"2^0,2^1", InBases, "1:?|1:2^0|1:2^1"},
		{"4 3*0,5", InBases, "1:!"},
		{"2^0, 5", Anywhere, "1:2^0|1:5"},
		{"[2^0,5]", Anywhere, "1:2^0|1:5"},
		{"0,1,4,9", Anywhere, "1:0|1:1|1:4|1:9"},
		{"pow(2,0),pow(0,5)", Anywhere, "1:pow(2,0)|1:pow(0,5)"},
	} {
		if got := scan(strings.NewReader(c.text), Options{Fractions: c.fractions}); got != c.want {
			t.Errorf("%q: %s", c.text, got)
		}
	}
}
