package keys

import (
	"bufio"
	"bytes"
	"encoding/base64"
	"errors"
	"fmt"
	"strings"
	"testing"
)

// tlv encodes an element with a needlessly long length.
func tlv(tag byte, parts ...string) string {
	body := strings.Join(parts, "")
	return string([]byte{tag, 0x82, byte(len(body) >> 8), byte(len(body))}) + body
}

// sloppy is a certificate with a negative modulus, 0xc5, the exponent 1, and no dates.
var sloppy = tlv(0x30, tlv(0x30,
	tlv(2, "\xff"), tlv(0x30), tlv(0x30), tlv(0x30),
	tlv(0x30, tlv(0x31, tlv(0x30, tlv(6, "\x55\x04\x03"), tlv(30, "\x00a\x20\xac"))), tlv(0x31, tlv(0x30, tlv(6, "\x55\x04\x0a"), tlv(20, "\xe9")))),
	tlv(0x30, tlv(0x30, tlv(6, oidPKCS1+"\x01")), tlv(3, "\x00", tlv(0x30, tlv(2, "\xc5"), tlv(2, "\x01")))),
), tlv(0x30))

// found lists the keys that each reader finds, with ? for another type and ! for an error.
func found(data string) (der, json, text string) {
	into := func(list *string) func(Key) {
		return func(key Key) {
			switch {
			case errors.Is(key.Err, ErrOther):
				*list += "?|"
			case key.Err != nil:
				*list += "!|"
			default:
				*list += fmt.Sprintf("%v %v %s|", key.N, key.E, key.Label)
			}
		}
	}
	_ = ReadDER(bufio.NewReader(strings.NewReader(data)), into(&der)) // a string has no read errors
	_ = JSON{Emit: into(&json), Unread: func(int) {}, Line: func(string, int) error { return nil }, MaxBytes: MaxEntry}.Read(strings.NewReader(data))
	t := Text{Emit: into(&text), Beside: func(string) {}, Unread: func() {}}
	for i, line := range strings.Split(data, "\n") {
		t.Line(strings.TrimSpace(line), i+1)
	}
	t.Close()
	return der, json, text
}

func TestSloppyDER(t *testing.T) {
	const want = "197 1 CN=a€, O=é|"
	if got, _, _ := found(sloppy + sloppy + sloppy[:20]); got != want+want+"!|" || !IsDER([]byte(sloppy)) {
		t.Error(got)
	}
	for _, text := range []string{"0\n1\n2", "0x10\n", "0 0 4", "0\x00\n\x001", "0²+1"} {
		if IsDER([]byte(text)) {
			t.Errorf("%q is no DER", text)
		}
	}
}

const jwk = `{"kty": "RSA", "n": "_w", "e": "Aw", "kid": "a"}`

var jsonCases = map[string]string{
	`{"keys": [` + jwk + `, {"kty": "EC"}, {"kty": "RSA", "n": "*"}, {"kty": "RSA"}, ` + jwk + `]}`: "255 3 a|?|!|!|255 3 a|",
	jwk + "\n{\"kty\": oops}\n" + jwk:      "255 3 a|!|255 3 a|",
	"{\"kty\": \"RSA\"\n" + jwk:            "!|255 3 a|",
	`{"keys": [` + jwk:                     "255 3 a|!|",
	`{"n": "AQ", "n": "Ag", "kty": "RSA"}`: "!|",
	strings.Repeat("[", 1000):              "!|",
}

func TestJSON(t *testing.T) {
	for text, want := range jsonCases {
		if _, got, _ := found(text); got != want {
			t.Errorf("%.80s: %s", text, got)
		}
	}
}

var textCases = map[string]string{
	"Public-Key: (16 bit)\nModulus:\n 00:80:\n\n 01\nExponent:\n 01:00": "32769 256 |",
	"Public-Key: (12 bit)\nModulus: 3233 (0xca1)\nExponent: 17 (0x11)":  "3233 17 |",
	"Public-Key: (24 bit)\nModulus:\n 80:01\nExponent: 3 (0x3)":         "!|",
	"Modulus:\n 80:01:":                  "!|",
	"Modulus=FF\nModulus=FF\nModulus=12": "255 <nil> |255 <nil> |",
	"ssh-rsa AAAAB3NzaC1yc2EAAAABAwAAAAH/ me\nssh-rsa AAAAB3NzaC1yc2EAAAABAwAAAAL/\n# ssh-rsa AAAA":                                      "255 3 me|!|",
	"-----BEGIN CERTIFICATE-----\n" + base64.StdEncoding.EncodeToString([]byte(sloppy)) + "\n-----END CERTIFICATE----------BEGIN X-----": "197 1 CN=a€, O=é|!|",
}

func TestText(t *testing.T) {
	for text, want := range textCases {
		if _, _, got := found(text); got != want {
			t.Errorf("%.80s: %s", text, got)
		}
	}
}

// FuzzKeys checks that no reader panics or hangs, and that a modulus from DER stands in its input.
func FuzzKeys(f *testing.F) {
	f.Add(sloppy)
	for _, cases := range []map[string]string{jsonCases, textCases} {
		for text := range cases {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, data string) {
		found(data)
		fromOpenSSHPrivate([]byte("openssh-key-v1\x00" + data))
		fromDER([]byte(data), func(key Key) {
			if key.Err == nil && !bytes.Contains([]byte(data), key.N.Bytes()) {
				t.Errorf("made up %v", key.N)
			}
		})
	})
}
