package keys

import (
	"encoding/base64"
	"strings"
	"testing"
)

// toyBlob is the SSH key with e = 17 and n = 3233.
var toyBlob = base64.StdEncoding.EncodeToString([]byte("\x00\x00\x00\x07ssh-rsa\x00\x00\x00\x01\x11\x00\x00\x00\x02\x0c\xa1"))

const (
	toyArmour = "-----BEGIN RSA PUBLIC KEY-----\nMAcCAgyhAgER\n-----END RSA PUBLIC KEY-----\n"
	toyDump   = "Public-Key: (12 bit)\nModulus: 3233 (0xca1)\nExponent: 17 (0x11)\n"
)

func TestLabels(t *testing.T) {
	ssh2 := func(headers string) string {
		return "---- BEGIN SSH2 PUBLIC KEY ----\n" + headers + "\n" + toyBlob + "\n---- END SSH2 PUBLIC KEY ----"
	}
	for text, label := range map[string]string{
		ssh2(`Comment: "the ENCRYPTED volume"`):      "the ENCRYPTED volume",
		ssh2("x-note: ENCRYPTED\ncomment: lower"):    "lower",
		ssh2("COMMENT: \"one: \\\ntwo: \\\nthree\""): "one: two: three",
		ssh2("Subject: a\\\nComment: b"):             "",

		"pty ssh-rsa " + toyBlob:                     "",
		"Verify-Required,user-rc ssh-rsa " + toyBlob: "",
		`from="a b",no-pty ssh-rsa ` + toyBlob:       "",
		"no-reply.test ssh-rsa " + toyBlob:           "no-reply.test",
		"|1|c2FsdA==|aGFzaA== ssh-rsa " + toyBlob:    "|1|c2FsdA==|aGFzaA==",
		"@cert-authority *.test ssh-rsa " + toyBlob:  "*.test",

		"PuTTY-User-Key-File-3: ssh-rsa\nEncryption: aes256-cbc\nComment: 2024\nPublic-Lines: 2\n" + toyBlob[:8] + "\n" + toyBlob[8:] +
			"\nArgon2-Memory: 8192\nPrivate-Lines: 1\n1234\nPrivate-MAC: 99": "2024",
	} {
		if _, _, got := found(text); got != "3233 17 "+label+"|" {
			t.Errorf("%q: %s", text, got)
		}
	}
}

func TestPrintedSubjects(t *testing.T) {
	const want = "O=A, B, CN=Müller, UID=€"
	for _, printed := range []string{
		`O = "A, B", CN = M\C3\BCller + UID = \E2\82\AC`,
		`O=A, B, street=Main, CN=Müller, UID=€`,
		`O=A\, B,CN=M\xC3\xBCller+UID=\U20AC`,
		`1.2.3 = "x, CN = y", O = "A, B", CN = M\FCller, UID = \W000020AC`,
	} {
		if got := printedSubject(printed); got != want {
			t.Errorf("%s: %s", printed, got)
		}
	}
}

func TestOneKeyInSeveralForms(t *testing.T) {
	other := "Certificate:\nSubject: CN = other\n" + toyDump
	for text, want := range map[string]int{
		toyArmour + toyDump: 1, toyDump + toyArmour: 1, toyArmour + "Modulus=0CA1\n" + toyDump: 1,
		toyArmour + toyArmour: 2, toyArmour + toyDump + toyArmour + toyDump: 2, toyArmour + other + toyArmour: 2,
	} {
		if _, _, got := found(text); strings.Count(got, "3233") != want {
			t.Errorf("%q: %s", text, got)
		}
	}
}

func TestLookalikes(t *testing.T) {
	pair := func(a, b string) string { return tlv(0x30, tlv(2, a), tlv(2, b)) }
	for der, want := range map[string]string{
		pair("\x17", "\x02"): "?|", pair("\x17", "\x03"): "?|", pair("\x1d", "\x07"): "?|",
		pair("\x1d", "\x03"): "29 3 |", pair("\x21", "\x02"): "33 2 |", pair("\x21", "\x05"): "33 5 |",
	} {
		if got, _, _ := found(der); got != want {
			t.Errorf("%q: %s", der, got)
		}
	}
	for _, members := range []string{`"n": 3233, "e": "AQAB"`, `"n": "DKE", "e": 17`, `"n": "` + strings.Repeat("3233", 9) + `"`, `"n": true`} {
		if _, got, _ := found(`{"kty": "RSA", ` + members + "}"); got != "!|" {
			t.Errorf("%s: %s", members, got)
		}
	}
}

func TestIndefiniteLengths(t *testing.T) {
	open := func(tag string, parts ...string) string { return tag + "\x80" + strings.Join(parts, "") + "\x00\x00" }
	content := open("\x30", tlv(6, "data"), open("\xa0", open("\x24", tlv(4, "\x00\x00"))))
	signed := open("\x30", tlv(6, "signed"), open("\xa0", open("\x30", tlv(2, "\x01"), content, open("\xa0", sloppy))))
	const want = "197 1 CN=a€, O=é|"
	if got, _, _ := found(signed + signed + signed[:len(signed)-2]); got != want+want+"!|" {
		t.Error(got)
	}
}
