package keys

import (
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/crypto/cryptobyte/asn1"
)

// attributes are the parts of a subject that a label shows.
var attributes = map[string]string{
	"\x55\x04\x03": "CN", "\x55\x04\x05": "serialNumber", "\x55\x04\x06": "C", "\x55\x04\x07": "L",
	"\x55\x04\x08": "ST", "\x55\x04\x0a": "O", "\x55\x04\x0b": "OU",
	"\x2a\x86\x48\x86\xf7\x0d\x01\x09\x01":     "emailAddress",
	"\x09\x92\x26\x89\x93\xf2\x2c\x64\x01\x01": "UID",
	"\x09\x92\x26\x89\x93\xf2\x2c\x64\x01\x19": "DC",
}

// subject words a name in the order that openssl does.
func subject(name element) string {
	var words []string
	for _, set := range name.children() {
		for _, attribute := range set.children() {
			pair := attribute.children()
			if len(pair) != 2 {
				continue
			}
			if short, known := attributes[string(pair[0].body)]; known {
				words = append(words, short+"="+pair[1].text())
			}
		}
	}
	return strings.Join(words, ", ")
}

const bmpString = asn1.Tag(30)

// text decodes a string: UTF-16 by its tag, else UTF-8 if it can be, else Latin-1.
func (e element) text() string {
	if e.tag != bmpString && utf8.Valid(e.body) {
		return string(e.body)
	}
	var units []uint16
	if e.tag == bmpString {
		for unit := uint16(0); e.body.ReadUint16(&unit); {
			units = append(units, unit)
		}
	}
	for _, c := range e.body {
		units = append(units, uint16(c))
	}
	return string(utf16.Decode(units))
}

// printedSubject returns the label that subject gives, from the name as openssl prints it.
func printedSubject(printed string) string {
	var words []string
	for printed != "" {
		var attribute string
		attribute, printed = cutAttribute(printed)
		short, value, _ := strings.Cut(attribute, "=")
		if bare, spaced := strings.CutSuffix(short, " "); spaced {
			short, value = bare, withoutQuotes(strings.TrimPrefix(value, " "))
		}
		if slices.Contains(slices.Collect(maps.Values(attributes)), short) {
			words = append(words, short+"="+unescapeName(value))
		}
	}
	return strings.Join(words, ", ")
}

// cutAttribute cuts a printed name at the first separator that is outside quotes and is followed by
// "NAME=". Some versions of openssl quote a value that holds a comma, and others do not.
func cutAttribute(printed string) (attribute, rest string) {
	quoted := false
	for i := 0; i < len(printed); i++ {
		switch c := printed[i]; {
		case c == '\\':
			i++
		case c == '"':
			quoted = !quoted && strings.HasSuffix(printed[:i], " = ")
		case quoted:
		case strings.HasPrefix(printed[i:], "/emailAddress="):
			return printed[:i], printed[i+1:]
		case c == ',' || c == '+':
			if rest := strings.TrimPrefix(printed[i+1:], " "); startsAttribute(rest) {
				return strings.TrimSuffix(printed[:i], " "), rest
			}
		}
	}
	return printed, ""
}

func startsAttribute(text string) bool {
	rest := strings.TrimLeftFunc(text, func(r rune) bool { return r == '.' || unicode.IsLetter(r) || unicode.IsDigit(r) })
	return len(rest) < len(text) && strings.HasPrefix(strings.TrimPrefix(rest, " "), "=")
}

// escapes are openssl's forms of a byte (\C3, \xC3) and of a character (\U00FC, \W0001F600).
var escapes = []struct {
	prefix string
	digits int
}{{`\`, 2}, {`\x`, 2}, {`\U`, 4}, {`\W`, 8}}

func unescapeName(value string) string {
	var plain []byte
	for value != "" {
		plain, value = unescapeFirst(plain, value)
	}
	return element{body: plain}.text()
}

// unescapeFirst moves the first byte or character of value to plain.
func unescapeFirst(plain []byte, value string) ([]byte, string) {
	for _, e := range escapes {
		rest, found := strings.CutPrefix(value, e.prefix)
		if !found || len(rest) < e.digits {
			continue
		}
		code, err := strconv.ParseUint(rest[:e.digits], 16, 31)
		switch {
		case err != nil:
		case e.digits == 2:
			return append(plain, byte(code)), rest[e.digits:]
		default:
			return utf8.AppendRune(plain, rune(code)), rest[e.digits:]
		}
	}
	if len(value) > 1 && value[0] == '\\' && strings.ContainsAny(value[1:2], `,+"\<>;=# `) {
		value = value[1:]
	}
	return append(plain, value[0]), value[1:]
}
