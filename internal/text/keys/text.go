package keys

import (
	"errors"
	"math/big"
	"slices"
	"strings"
)

// A form is a way in which openssl prints a key. Most of its commands print them in this order.
type form uint8

const (
	asDump form = 1 << iota
	asModulus
	asPublicKey
	asCertificate // or a request
	asOtherArmour

	asArmour = asPublicKey | asCertificate | asOtherArmour
)

// form returns that of a block.
func (a *armour) form() form {
	switch {
	case a.kind == "PUBLIC KEY":
		return asPublicKey
	case strings.Contains(a.kind, "CERTIFICATE"):
		return asCertificate
	}
	return asOtherArmour
}

// A Text finds the keys in the lines of a file.
type Text struct {
	Emit func(Key)

	armour *armour
	dump   *dump
	putty  *putty

	// One run of openssl can print a key in several forms. Only the first is emitted.
	last  Key
	forms form // in which it has come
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
		slices.ContainsFunc(reportTitles, func(title string) bool { return strings.HasPrefix(line, title) })
}

// reportTitles start the output of tools that print keys further down. They let a stream be
// known for what it is before its first key has arrived.
var reportTitles = []string{"Bag Attributes", "CONNECTED(", "Keystore type: ", puttyTitle}

// InBlock reports whether the next line belongs to a block of base64.
func (t *Text) InBlock() bool { return t.armour != nil || t.putty != nil }

// InHeader reports whether the next line continues a header, so that its leading blanks count.
func (t *Text) InHeader() bool { return t.armour != nil && t.armour.header != nil }

// Spoil takes the place of a line that is too long to be read. It reports whether that line is part
// of a block, whose own error then covers it.
func (t *Text) Spoil() bool {
	switch {
	case t.armour != nil:
		t.armour.size = MaxEntry + 1
	case t.putty != nil && !t.putty.done:
		t.emitPutty(tooLong)
	default:
		return false
	}
	return true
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
	if t.armour == nil && t.puttyLine(line, number) || t.armourLine(line, number) {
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
	t.endPutty()
	t.abandon()
}

func (t *Text) emit(key Key, line int, as form) {
	if t.repeats(key, as) {
		t.forms |= as
		return
	}
	t.last = key
	t.forms = as
	key.Line = line
	t.Emit(key)
}

// repeats reports whether a key is the last one again, in a form in which it has not come yet.
// Out of the usual order, another label shows that it is another certificate with the same key.
func (t *Text) repeats(key Key, as form) bool {
	// The only two blocks of one entry are a key and then its certificate, as under -pubkey.
	if blocks := t.forms & asArmour; as&asArmour != 0 && blocks != 0 && (blocks != asPublicKey || as != asCertificate || key.N == nil) {
		return false
	}
	inOrder := as > t.forms
	if key.N == nil || t.last.N == nil {
		return inOrder && errors.Is(key.Err, ErrOther) && errors.Is(t.last.Err, ErrOther)
	}
	sameEntry := inOrder || t.forms == asPublicKey && as&asArmour == 0 || t.forms&as == 0 && (key.Label == "" || key.Label == t.last.Label)
	return sameEntry && key.N.Cmp(t.last.N) == 0
}

func (t *Text) abandon() {
	if t.armour != nil {
		t.emit(broken("the block has no END line"), t.armour.line, asOtherArmour)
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
			t.emit(broken("the block has no BEGIN line"), number, asOtherArmour)
		case a == nil:
			return taken
		case ends:
			a.add(body)
			a.decode(func(key Key) { t.emit(key, a.line, a.form()) })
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
	if strings.Trim(digits, "0123456789") == "" || strings.Trim(digits, "0123456789abcdefABCDEF") != "" {
		return Key{}, false
	}
	if len(line) > MaxEntry {
		return tooLong, true
	}
	return Key{N: fromHex(digits)}, true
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
		d.subject = printedSubject(value)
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
	if data := hexBytes(line); data != nil && (d.more || d.bytes == nil) {
		d.size += len(line)
		if d.size <= MaxEntry || d.bytes == nil {
			d.bytes = append(d.bytes, data...)
		}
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
	if d.size > MaxEntry {
		*d.modulus = tooLong.labelled(d.subject)
	}
	t.emit(*d.modulus, d.line, asDump)
	d.size = 0
	d.modulus = nil
	d.subject = ""
	d.line = 0
	return used
}
