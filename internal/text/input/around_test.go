package input

import (
	"regexp"
	"strings"
	"testing"
	"testing/iotest"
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
