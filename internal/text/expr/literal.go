package expr

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/introot/introot/internal/arith/numeral"
)

// groupMarks split digits into threes: a comma, which comes first, apostrophes, the no-break,
// figure, thin and narrow spaces, and LaTeX's thin space and comma.
var groupMarks = []string{",", "'", "’", "\u00a0", "\u2007", "\u2009", "\u202f", `\,`, "{,}"}

var superscripts = []string{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"}

func (p *parser) digitAt(at, base int) bool {
	return at < len(p.text) && numeral.DigitValue(p.text[at]) < base
}

func (p *parser) emitLiteral(at int, digits string, base int) {
	digits = strings.TrimLeft(digits, "0")
	p.code = append(p.code, instruction{op: opLiteral, base: uint8(base), at: at, digits: digits, word: wordOf(digits, base)})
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

func (p *parser) decimal() bool { return p.Base == 0 || p.Base == 10 }

func allDigits(text string, base int) bool {
	for i := range len(text) {
		if numeral.DigitValue(text[i]) >= base {
			return false
		}
	}
	return true
}

// plainLiteral reads decimal digits that an operator or the end follows, and reports whether they came next.
func (p *parser) plainLiteral() bool {
	end := p.at
	for end < len(p.text) && p.text[end]-'0' <= 9 {
		end++
	}
	rest := p.text[end:]
	if end == p.at || rest != "" && (strings.IndexByte("+-*/^)!", rest[0]) < 0 || strings.HasPrefix(rest, "^^")) {
		return false
	}
	p.emitLiteral(p.at, p.text[p.at:end], 10)
	p.at = end
	return true
}

func (p *parser) literal() {
	start := p.at
	switch base := p.prefix(); {
	case base != 0:
		p.emitLiteral(start, p.digits(base), base)
	case p.mathematicaLiteral():
		return
	case p.decimal():
		p.decimalLiteral()
	default:
		p.basedLiteral()
	}
	p.suffix(start)
}

// prefix passes 0b, 0o or 0x and returns its base, or 0. A letter that is a digit
// of the input's base is no prefix: one hexadecimal number in 256 starts with 0b.
func (p *parser) prefix() int {
	rest := p.text[p.at:]
	if len(rest) < 3 || rest[0] != '0' {
		return 0
	}
	i := strings.IndexByte("box", rest[1]|0x20)
	if i < 0 {
		return 0
	}
	base := []int{2, 8, 16}[i]
	if !p.digitAt(p.at+2, base) {
		return 0
	}
	if p.digitAt(p.at+1, p.Base) {
		if allDigits(nameAt(rest[1:])[1:], base) {
			p.warn("%s is taken as digits in base %d, not as the prefix of base %d", Quote(rest[:2]), p.Base, base)
		}
		return 0
	}
	p.at += 2
	return base
}

// mathematicaLiteral reads a number such as 16^^ff, and reports whether one came next.
func (p *parser) mathematicaLiteral() bool {
	start := p.at
	written, _, found := strings.Cut(p.text[start:min(len(p.text), start+len("36^^"))], "^^")
	if !found || !allDigits(written, 10) {
		return false
	}
	base, _ := strconv.Atoi(written) // it has at most two digits
	if base < 2 || base > 36 {
		fail(p.text, start, "the base before ^^ must be from 2 to 36")
	}
	p.at += len(written) + len("^^")
	digits := p.digits(base)
	if digits == "" || p.digitAt(p.at, 36) {
		p.unexpected("a digit in base " + written)
	}
	p.emitLiteral(start, digits, base)
	return true
}

// basedLiteral reads digits in the input's base. Colons may split hexadecimal bytes.
func (p *parser) basedLiteral() {
	start := p.at
	groups := []string{p.digits(p.Base)}
	for p.Base == 16 && p.peek() == ':' && p.digitAt(p.at+1, 16) && p.digitAt(p.at+2, 16) && !p.digitAt(p.at+3, 16) {
		p.at++
		groups = append(groups, p.digits(16))
	}
	if p.at == start || p.digitAt(p.at, 10) {
		p.unexpected("a digit in base " + strconv.Itoa(p.Base))
	}
	p.emitLiteral(start, strings.Join(groups, ""), p.Base)
}

// suffix passes the mark of a long integer in Python 2, C or JavaScript. In a
// polynomial a letter is a factor, unless it is an L beside another unknown.
func (p *parser) suffix(start int) {
	literal := p.text[start:p.at]
	suffix := nameAt(p.text[p.at:min(len(p.text), p.at+8)]) // enough to tell a suffix from a longer name
	inC := slices.Contains([]string{"L", "LL", "U", "UL", "ULL", "LU", "LLU"}, strings.ToUpper(suffix))
	switch {
	case !inC && suffix != "n":
		return
	case p.polynomial && (suffix != "L" || p.unknown == "" || p.unknown == suffix || p.Names[suffix] != nil):
		return
	case inC && p.decimal() && len(literal) > 2 && literal[0] == '0' && allDigits(literal, 8):
		fail(p.text, start, "ambiguous: octal, as C and Python 2 read a leading zero, or decimal; write 0o before it, or drop the zero")
	case p.Names[suffix] != nil && p.Names[suffix].variable > 0:
		fail(p.text, start, "ambiguous: %s times %s, or %[1]s with the mark of a long integer; write %[1]s*%[2]s for the product", shorten(literal), suffix)
	case p.Names[suffix] != nil && len(literal) < 10:
		p.warn("the %s in %s is taken as the mark of a long integer; write %s*%[1]s for the product", suffix, Quote(literal+suffix), literal)
	}
	p.at += len(suffix)
}

func (p *parser) decimalLiteral() {
	start := p.at
	whole := p.digits(10)
	fraction := ""
	grouped := p.groups(start, &whole)
	if p.mark(".") {
		fraction = p.digits(10)
	} else {
		p.trailingPoint(start)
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
		p.pointOrThousands(start, whole, fraction)
	}
	if hasExponent || significant != "" {
		p.emit(start, opPower, opMultiply)
	} else {
		p.code = p.code[:scale]
	}
}

// trailingPoint passes the point of a number such as 2. if an operator or a bracket follows it.
func (p *parser) trailingPoint(start int) {
	rest, found := strings.CutPrefix(p.text[p.at:], ".")
	next, _ := utf8.DecodeRuneInString(strings.TrimLeft(rest, " \t"))
	if !found || !strings.ContainsRune("+-−*×·⋅/÷^!<>=≡(){}", next) && (next != ',' || p.arguments == 0) {
		return
	}
	if inner, _, _ := strings.Cut(rest, ")"); len(inner) > 1 && inner[0] == '(' && allDigits(inner[1:], 10) {
		p.warn("%s is taken as a product, not as a repeating decimal", Quote(p.text[start:p.at]+"."+inner+")"))
	}
	p.at++
}

func (p *parser) pointOrThousands(start int, whole, fraction string) {
	if !p.Decimals {
		fail(p.text, start, "ambiguous: %s with a thousands mark, or %s with a decimal point; write one of those",
			whole+fraction, strings.TrimSuffix(whole+"."+fraction+"0", ".0000"))
	}
	p.warn("%s.%s is taken as a decimal, not as %[1]s%[2]s with a thousands mark", whole, fraction)
}

func startsThrees(digits string) bool { return digits != "" && len(digits) <= 3 && digits[0] != '0' }

// groups adds to whole any groups of three digits that follow, and reports whether there were some.
func (p *parser) groups(start int, whole *string) bool {
	at := p.at
	marks := groupMarks
	if p.arguments > 0 {
		marks = marks[1:]
	}
	// Two points can only be thousands marks.
	if rest := p.text[at:]; len(rest) > 5 && rest[0] == '.' && allDigits(rest[1:4], 10) && rest[4] == '.' && p.digitAt(at+5, 10) {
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
		fail(p.text, start, "ambiguous: the decimal %s.%s, or the two numbers %[1]s and %[2]s; write one of those",
			shorten(groups[0]), shorten(groups[1]))
	default:
		fail(p.text, start, "ambiguous: one number whose digits are not in threes, or several; remove each %q, or put a blank after it", mark)
	}
	*whole = strings.Join(groups, "")
	return true
}

// exponent adds what follows an e to the value on top, and reports whether there was one.
func (p *parser) exponent(start int) bool {
	at := p.at
	if string(p.peek()) == p.unknown || !p.take("e", "E") {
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
	if letter := p.text[at : at+1]; signed && p.Names[letter] != nil {
		p.warn("the %s in %s marks a power of ten; write *%[1]s for the name", letter, Quote(p.text[start:p.at]))
	}
	p.emit(at, opAdd)
	return true
}

// superscript emits a raised exponent, and reports whether there was one.
func (p *parser) superscript() bool {
	at := p.at
	if at == len(p.text) || p.text[at] < utf8.RuneSelf {
		return false
	}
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
