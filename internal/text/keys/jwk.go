package keys

import (
	"slices"
	"strings"
)

// jwkMembers are the members that fromJWK reads.
var jwkMembers = []string{"kty", "n", "e", "kid"}

// otherJWKMembers are the rest of those that a key may have (RFC 7517 and 7518).
var otherJWKMembers = []string{
	"use", "key_ops", "alg", "ext", "x5u", "x5c", "x5t", "x5t#S256", "d", "p", "q", "dp", "dq", "qi", "oth", "crv", "x", "y", "k",
}

func belongsToJWK(name string) bool {
	return slices.Contains(jwkMembers, name) || slices.Contains(otherJWKMembers, name)
}

// fromJWK reports whether an object is a key, and reads it.
func fromJWK(members []Member) (Key, bool) {
	named := map[string]Member{}
	moduli := 0
	for _, m := range members {
		named[m.Name] = m
		if m.Name == "n" {
			moduli++
		}
	}
	kind, isKey := named["kty"]
	var key Key
	switch {
	case !isKey:
		return key, false
	case !strings.EqualFold(kind.Text, "RSA"):
		key = other("a JWK of another type")
	case moduli > 1:
		key = broken(`ambiguous: the JWK has several members "n"`)
	default:
		key = fromJWKNumbers(named["n"], named["e"])
	}
	return key.labelled(named["kid"].Text), true
}

// surelyDecimal is a length from which base64 practically never consists of digits alone.
const surelyDecimal = 20

func fromJWKNumbers(n, e Member) Key {
	switch {
	case len(n.Text)+len(e.Text) > MaxEntry:
		return tooLong
	case n.isNumber || e.isNumber:
		return broken(`the JWK's "n" or "e" is a JSON number, but both must be strings of base64url`)
	case len(n.Text) >= surelyDecimal && strings.Trim(n.Text, "0123456789") == "":
		return broken(`ambiguous: the JWK's "n" should be base64url, but looks like a decimal number; give that number without the JWK`)
	}
	modulus, errN := decodeBase64(n.Text)
	exponent, errE := decodeBase64(e.Text)
	if errN != nil || errE != nil {
		return broken(`the JWK's "n" or "e" is not base64url`)
	}
	return rsa(modulus, exponent)
}
