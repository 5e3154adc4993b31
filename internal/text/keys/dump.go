package keys

import (
	"encoding/hex"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A dump is what openssl prints of one key or certificate under -text.
type dump struct {
	subject string
	bits    int  // as stated, or 0
	line    int  // of the modulus, until its key is emitted
	modulus *Key // once it is read, while the exponent's bytes are
	bytes   []byte
	size    int  // of the text of both numbers
	more    bool // the last line of bytes ended in a colon
}

// dumpTitles start a dump.
var dumpTitles = []string{
	"Certificate:", "Certificate Request:", "Certificate Revocation List (CRL):", "Public-Key: (", "Private-Key: (",
	"RSA Public-Key: (", "RSA Private-Key: (", "RSA Public Key: (", "ED25519 P", "X25519 P",
}

// titleDigits matches a title up to the last of its own digits.
var titleDigits = regexp.MustCompile(`^(ED25519 P|X25519 P|[A-Za-z: -]*\(\d+ bit(, \d+ primes)?\):?)`)

func isDumpTitle(line string) bool {
	return slices.ContainsFunc(dumpTitles, func(title string) bool { return strings.HasPrefix(line, title) })
}

func isModulusTitle(line string) bool {
	return strings.EqualFold(line, "modulus:") || strings.HasPrefix(line, "Modulus (") && strings.HasSuffix(line, "bit):")
}

// hexBytes decodes a line such as 00:ad:36:, or returns nil.
func hexBytes(line string) []byte {
	digits := strings.ReplaceAll(line, ":", "")
	data, err := hex.DecodeString(digits)
	if err != nil || len(strings.TrimSuffix(line, ":")) != 3*len(data)-1 {
		return nil
	}
	return data
}

// statedBits returns the size in a title such as Public-Key: (2048 bit), or 0.
func statedBits(line string) int {
	_, rest, _ := strings.Cut(line, "(")
	digits, _, _ := strings.Cut(rest, " bit")
	bits, _ := strconv.Atoi(digits)
	return bits
}

// shortNumber reads a field that is short enough to stand as 65537 (0x10001), or returns nil.
func shortNumber(line string, names ...string) *big.Int {
	name, value, _ := strings.Cut(line, ": ")
	decimal, digits, found := strings.Cut(value, " (0x")
	if !found || !slices.Contains(names, name) {
		return nil
	}
	n := fromHex(strings.TrimSuffix(digits, ")"))
	if n == nil || n.BitLen() > maxShortBits || n.String() != decimal {
		return nil
	}
	return n
}

// maxShortBits is far above the length of any field that is printed in both bases.
const maxShortBits = 1 << 12

// fromHex returns the value of hexadecimal digits, or nil.
func fromHex(digits string) *big.Int {
	data, err := hex.DecodeString(strings.Repeat("0", len(digits)%2) + digits)
	if err != nil || len(data) == 0 {
		return nil
	}
	return new(big.Int).SetBytes(data)
}

// number returns the bytes that have been read, or nil if they stop short.
func (d *dump) number() []byte {
	bytes := d.bytes
	d.bytes = nil
	if d.more {
		return nil
	}
	return bytes
}

// key checks a modulus against the size that the dump states.
func (d *dump) key(n []byte) Key {
	key := rsa(n, nil)
	switch {
	case n == nil:
		key = broken("the modulus is damaged or cut short")
	case key.Err == nil && d.bits > 0 && key.N.BitLen() != d.bits:
		key = broken("the modulus has %d bits where its title says %d", key.N.BitLen(), d.bits)
	}
	d.bits = 0
	return key.labelled(d.subject)
}
