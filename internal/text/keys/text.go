package keys

import (
	"errors"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// A form is a way in which openssl prints a key. Most of its commands print them in this order.
type form uint8

const (
	asDump form = 1 << iota
	asModulus
	asPublicKey
	asCertificate // or a request
	asOtherKey
	asOtherArmour

	asBareKey = asPublicKey | asOtherKey
	asArmour  = asBareKey | asCertificate | asOtherArmour
)

// form returns that of a block.
func (a *armour) form() form {
	switch {
	case a.kind == "PUBLIC KEY":
		return asPublicKey
	case strings.Contains(a.kind, "CERTIFICATE"):
		return asCertificate
	case strings.Contains(a.kind, "KEY"):
		return asOtherKey
	}
	return asOtherArmour
}

// A Text finds the keys in the lines of a file.
//
// It accounts for every digit of a line that it takes. The digit is part of a key, which includes its label,
// or else it is in a piece of the line that goes to Beside or to Unread.
type Text struct {
	Emit func(Key)
	// Beside gets what stands before or after a key on its line, as when a file lacked its final newline.
	Beside func(text string)
	// Unread is told that a key's own lines hold digits that are not part of it, such as those of an unknown header.
	Unread func()

	armour *armour
	dump   *dump
	putty  *putty

	// One run of openssl can print a key in several forms. Only the first is emitted.
	last  Key
	forms form // in which it has come
	// certified holds the moduli of the latest certificates whose keys have not come in a block of their own.
	certified []*big.Int
}

// maxChain is the most certificates that may stand between one and its key.
const maxChain = 8

// HasDigit reports whether text holds a decimal digit of any script.
func HasDigit(text string) bool { return strings.ContainsFunc(text, unicode.IsDigit) }

func (t *Text) give(key Key) {
	if t.Emit(key); key.surplus {
		t.Unread()
	}
}

func (t *Text) beside(text string) {
	if HasDigit(text) {
		t.Beside(strings.TrimSpace(text))
	}
}

func (t *Text) unread(text string) {
	if HasDigit(text) {
		t.Unread()
	}
}

// checkLabel reports a label that seems to have run into a number: one that stands by itself, or a long one.
func (t *Text) checkLabel(label string) {
	if numberInLabel.MatchString(label) {
		t.Unread()
	}
}

var numberInLabel = regexp.MustCompile(`(^|[\s=])(\d+|0x[[:xdigit:]]+)($|[\s,;^])|\d{20}`)

// Marks reports whether a line, without its blanks, can only be part of a key or of
// what tools print around one.
func Marks(line string) bool {
	if strings.HasPrefix(line, "#") {
		return false
	}
	_, mark, _ := cutMark(line)
	_, _, isSSH := fromSSHLine(line)
	_, isModulus := fromModulusLine(line)
	return mark != "" || isSSH || isModulus || isDumpTitle(line) ||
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
	if key, options, ok := fromSSHLine(line); ok {
		key.Line = number
		t.give(key)
		t.unread(options)
		t.checkLabel(key.Label)
		return true
	}
	if key, ok := fromModulusLine(line); ok {
		t.emit(key, number, asModulus)
		if key.N == nil {
			t.unread(line)
		}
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
	isCertified := false
	if as&asBareKey != 0 && key.N != nil {
		count := len(t.certified)
		t.certified = slices.DeleteFunc(t.certified, func(n *big.Int) bool { return n.Cmp(key.N) == 0 })
		isCertified = len(t.certified) < count
	}
	repeats := t.repeats(key, as)
	if as == asCertificate && key.N != nil && (!repeats || t.forms&asBareKey == 0) {
		t.certified = append(t.certified[max(0, len(t.certified)-maxChain):], key.N)
	}
	switch {
	case repeats:
		t.forms |= as
	case !isCertified:
		t.last = key
		t.forms = as
		key.Line = line
		t.give(key)
	}
}

// repeats reports whether a key is the last one again, in a form in which it has not come yet.
// Out of the usual order, another label shows that it is another certificate with the same key.
func (t *Text) repeats(key Key, as form) bool {
	// Two blocks are one entry if they are a key and then its certificate, as under -pubkey.
	if blocks := t.forms & asArmour; as&asArmour != 0 && blocks != 0 {
		isPair := blocks&^asBareKey == 0 && as == asCertificate
		return isPair && key.N != nil && t.last.N != nil && key.N.Cmp(t.last.N) == 0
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
		before, mark, after := cutMark(line)
		if t.armour != nil {
			t.unread(t.armour.add(before))
		} else if taken || mark != "" {
			t.beside(before)
		}
		if mark == "" {
			return taken || t.armour != nil
		}
		kind, rest := cutKind(after, mark)
		switch a := t.armour; {
		case mark == pemBegin || mark == ssh2Begin:
			t.abandon()
			t.armour = &armour{kind: kind, line: number}
			t.dump = nil
		case a == nil:
			t.emit(broken("the block has no BEGIN line"), number, asOtherArmour)
		default:
			t.unread(a.endHeader())
			t.checkLabel(a.comment)
			a.decode(func(key Key) { t.emit(key, a.line, a.form()) })
			t.armour = nil
		}
		line, taken = rest, true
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
		t.beside(titleDigits.ReplaceAllString(line, ""))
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
	}
	// Several bytes on a line are a part of the key or its certificate, such as the signature.
	return len(hexBytes(line)) > 2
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
