package expr

import (
	"slices"
	"strconv"
	"strings"

	"github.com/introot/introot/internal/arith/nat"
)

// groupMarks split digits into threes: a comma, apostrophes, and the no-break,
// figure, thin and narrow spaces.
var groupMarks = []string{",", "'", "’", "\u00a0", "\u2007", "\u2009", "\u202f"}

var superscripts = []string{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"}

func (p *parser) digitAt(at, base int) bool {
	return at < len(p.text) && nat.DigitValue(p.text[at]) < base
}

func (p *parser) emitLiteral(at int, digits string, base int) {
	p.code = append(p.code, instruction{opLiteral, uint8(base), at, strings.TrimLeft(digits, "0")})
}

// digits passes a run of digits, which single underscores may split, and returns them.
func (p *parser) digits(base int) string {
	start := p.at
	for p.digitAt(p.at, base) || p.at > start && p.peek() == '_' && p.digitAt(p.at+1, base) {
		p.at++
	}
	return strings.ReplaceAll(p.text[start:p.at], "_", "")
}

// mark passes one of the marks if a digit follows it.
func (p *parser) mark(marks ...string) bool {
	at := p.at
	if p.take(marks...) && p.digitAt(p.at, 10) {
		return true
	}
	p.at = at
	return false
}

func (p *parser) literal() {
	start := p.at
	if p.text[start] == '0' && start+1 < len(p.text) {
		if i := strings.IndexByte("box", p.text[start+1]|0x20); i >= 0 {
			if base := []int{2, 8, 16}[i]; p.digitAt(start+2, base) {
				p.at += 2
				p.emitLiteral(start, p.digits(base), base)
				return
			}
		}
	}
	whole := p.digits(10)
	fraction := ""
	grouped := p.groups(start, &whole)
	if p.mark(".") {
		fraction = p.digits(10)
	}
	significant := strings.TrimRight(fraction, "0")
	p.emitLiteral(start, whole+significant, 10)

	// The value is those digits times 10^(exponent - len(significant)).
	scale := len(p.code)
	p.emitLiteral(start, "10", 10)
	p.emitLiteral(start, strconv.Itoa(len(significant)), 10)
	p.emit(start, opNegate)
	hasExponent := p.exponent(start)
	if !hasExponent && !grouped && len(fraction) == 3 && startsThrees(whole) {
		fail(p.text, start, "ambiguous: %s with a thousands mark, or %s with a decimal point; write one of those",
			whole+fraction, strings.TrimSuffix(whole+"."+fraction+"0", ".0000"))
	}
	if hasExponent || significant != "" {
		p.emit(start, opPower, opMultiply)
	} else {
		p.code = p.code[:scale]
	}
}

func startsThrees(digits string) bool { return digits != "" && len(digits) <= 3 && digits[0] != '0' }

// groups adds to whole any groups of three digits that follow, and reports whether there were some.
func (p *parser) groups(start int, whole *string) bool {
	at := p.at
	marks := groupMarks
	// Two points can only be thousands marks.
	if rest := p.text[at:]; len(rest) > 5 && rest[0] == '.' && rest[4] == '.' && p.digitAt(at+5, 10) {
		marks = []string{"."}
	}
	if !p.mark(marks...) {
		return false
	}
	mark := p.text[at:p.at]
	groups := []string{*whole, p.digits(10)}
	for p.mark(mark) {
		groups = append(groups, p.digits(10))
	}
	switch {
	case startsThrees(*whole) && !slices.ContainsFunc(groups[1:], func(g string) bool { return len(g) != 3 }):
	case mark == "," && len(groups) == 2:
		fail(p.text, start, "ambiguous: the decimal %s.%s, or the two numbers %[1]s and %[2]s; write one of those, or take a column with --field",
			shorten(groups[0]), shorten(groups[1]))
	default:
		fail(p.text, start, "ambiguous: one number whose digits are not in threes, or several; remove each %q, or put a blank after it, or take a column with --field", mark)
	}
	*whole = strings.Join(groups, "")
	return true
}

// exponent adds what follows an e to the value on top, and reports whether there was one.
func (p *parser) exponent(start int) bool {
	at := p.at
	if p.peek() == p.letter || !p.take("e", "E") {
		return false
	}
	signed, negative := p.sign()
	if !p.digitAt(p.at, 10) {
		p.at = at
		return false
	}
	p.emitLiteral(at, p.digits(10), 10)
	if negative {
		p.emit(at, opNegate)
	} else if signed {
		p.rounded = p.text[start:p.at]
	}
	p.emit(at, opAdd)
	return true
}

// superscript emits a raised exponent, and reports whether there was one.
func (p *parser) superscript() bool {
	at := p.at
	negative := p.take("⁻")
	var digits []byte
	for {
		d := slices.IndexFunc(superscripts, func(s string) bool { return p.take(s) })
		if d < 0 {
			break
		}
		digits = append(digits, byte('0'+d))
	}
	if digits == nil {
		p.at = at
		return false
	}
	p.emitLiteral(at, string(digits), 10)
	if negative {
		p.emit(at, opNegate)
	}
	return true
}
