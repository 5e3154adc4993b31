package keys

import (
	"errors"
	"math/big"
	"strings"
)

// A form is a way in which openssl prints a key, in the order that it does.
type form int

const (
	asDump form = iota
	asModulus
	asArmour
)

// A Text finds the keys in the lines of a file.
type Text struct {
	Emit func(Key)

	armour *armour
	dump   *dump

	// One run of openssl can print a key in all three forms. Only the first is emitted.
	last     *big.Int
	lastForm form
}

// Marks reports whether a line, without its blanks, can only be part of a key or of
// what tools print around one.
func Marks(line string) bool {
	if strings.HasPrefix(line, "#") {
		return false
	}
	_, _, begins := cutEither(line, pemBegin, ssh2Begin)
	_, _, ends := cutEither(line, pemEnd, ssh2End)
	_, isSSH := fromSSHLine(line)
	_, isModulus := fromModulusLine(line)
	return begins || ends || isSSH || isModulus || isDumpTitle(line) ||
		line == "Bag Attributes" || strings.HasPrefix(line, "CONNECTED(") || strings.HasPrefix(line, "PuTTY-User-Key-File")
}

// InDump reports whether the lines now belong to what openssl prints under -text.
func (t *Text) InDump() bool { return t.dump != nil }

// Line takes a line without its outer blanks, and reports whether it is part of a key.
func (t *Text) Line(line string, number int) bool {
	if t.dump != nil && t.dump.line > 0 && t.numberLine(line) {
		return true
	}
	if t.armour == nil && strings.HasPrefix(line, "#") {
		return false
	}
	if t.armourLine(line, number) {
		return true
	}
	if key, ok := fromSSHLine(line); ok {
		key.Line = number
		t.Emit(key)
		return true
	}
	if key, ok := fromModulusLine(line); ok {
		t.emit(key, number, asModulus)
		return true
	}
	return t.dumpLine(line, number)
}

// Close ends the file.
func (t *Text) Close() {
	for t.dump != nil && t.dump.line > 0 {
		t.endNumber("")
	}
	t.abandon()
}

func (t *Text) emit(key Key, line int, as form) {
	n := key.N
	if errors.Is(key.Err, ErrOther) {
		n = new(big.Int)
	}
	repeated := as > t.lastForm && n != nil && t.last != nil && n.Cmp(t.last) == 0
	t.last = n
	t.lastForm = as
	if !repeated {
		key.Line = line
		t.Emit(key)
	}
}

func (t *Text) abandon() {
	if t.armour != nil {
		t.emit(broken("the block has no END line"), t.armour.line, asArmour)
		t.armour = nil
	}
}

// armourLine takes a line that may hold any number of blocks, or parts of them.
func (t *Text) armourLine(line string, number int) (taken bool) {
	for {
		body, rest, ends := cutEither(line, pemEnd, ssh2End)
		if next, after := beginArmour(body); next != nil {
			t.abandon()
			next.line = number
			t.armour = next
			t.dump = nil
			body = after
		}
		a := t.armour
		switch {
		case a == nil && ends:
			t.emit(broken("the block has no BEGIN line"), number, asArmour)
		case a == nil:
			return taken
		case ends:
			a.add(body)
			a.decode(func(key Key) { t.emit(key, a.line, asArmour) })
		default:
			a.add(body)
			return true
		}
		t.armour = nil
		line = rest
		taken = true
	}
}

// fromModulusLine reads what openssl prints under -modulus. Decimal digits alone are
// left to the caller, since a person may have written them.
func fromModulusLine(line string) (Key, bool) {
	digits, found := strings.CutPrefix(line, "Modulus=")
	if !found {
		return Key{}, false
	}
	if strings.HasPrefix(digits, "No modulus") || strings.HasPrefix(digits, "Wrong Algorithm") {
		return other("a key without a modulus"), true
	}
	n := fromHex(digits)
	return Key{N: n}, n != nil && strings.Trim(digits, "0123456789") != ""
}

func (t *Text) dumpLine(line string, number int) bool {
	if isDumpTitle(line) || isModulusTitle(line) {
		if t.dump == nil || strings.HasPrefix(line, "Certificate") {
			t.dump = new(dump)
		}
		if bits := statedBits(line); bits > 0 {
			t.dump.bits = bits
		}
		if isModulusTitle(line) {
			t.dump.line = number
		}
		return true
	}
	d := t.dump
	if d == nil {
		return false
	}
	if n := shortNumber(line, "Modulus", "modulus"); n != nil {
		d.line = number
		d.bytes = n.Bytes()
		return true
	}
	name, value, _ := strings.Cut(line, ": ")
	switch {
	case name == "Subject":
		d.subject = strings.ReplaceAll(value, " = ", "=")
	case name == "Public Key Algorithm" && !strings.HasPrefix(value, "rsa"):
		t.emit(other("a key of another algorithm").labelled(d.subject), number, asDump)
	default:
		return false
	}
	return true
}

// numberLine takes a line while a dump's modulus or exponent is being read.
func (t *Text) numberLine(line string) bool {
	d := t.dump
	if line == "" {
		return true
	}
	if data := hexBytes(line); data != nil && (d.more || d.bytes == nil) && len(d.bytes) < maxEntry {
		d.bytes = append(d.bytes, data...)
		d.more = strings.HasSuffix(line, ":")
		return true
	}
	return t.endNumber(line)
}

// endNumber ends the modulus or the exponent, and reports whether the line after it is used up.
func (t *Text) endNumber(line string) bool {
	d := t.dump
	bytes := d.number()
	d.more = false
	used := false
	if d.modulus == nil {
		d.modulus = new(d.key(bytes))
		if line == "Exponent:" || line == "publicExponent:" {
			return true
		}
		d.modulus.E = shortNumber(line, "Exponent", "publicExponent")
		used = d.modulus.E != nil
	} else if bytes != nil {
		d.modulus.E = new(big.Int).SetBytes(bytes)
	}
	t.emit(*d.modulus, d.line, asDump)
	d.modulus = nil
	d.subject = ""
	d.line = 0
	return used
}
