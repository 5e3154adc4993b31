package syntax

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// groupMarks split digits into threes: a comma, which comes first, apostrophes, the no-break,
// figure, thin and narrow spaces, and LaTeX's thin space and comma.
var groupMarks = []string{",", "'", "’", "\u00a0", "\u2007", "\u2009", "\u202f", `\,`, "{,}"}

const superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹"

// digitValue returns that of a digit in a base up to 36, and 36 for any other byte.
func digitValue(c byte) int {
	switch {
	case c-'0' <= 9:
		return int(c - '0')
	case c|0x20-'a' < 26:
		return int(c|0x20-'a') + 10
	}
	return 36
}

func (p *parser) digitAt(at, base int) bool {
	return at < len(p.Text) && digitValue(p.Text[at]) < base
}

func (p *parser) literalOf(at int, digits string, base int) *Node {
	n := p.node(Literal, at)
	for digits != "" && digits[0] == '0' {
		digits = digits[1:]
	}
	word := int64(-1)
	if len(digits) <= 12 || base <= 10 && len(digits) <= 18 { // so it fits
		word = 0
		for i := range len(digits) {
			word = word*int64(base) + int64(digitValue(digits[i]))
		}
	}
	n.Text, n.Base, n.Word = digits, uint8(base), word
	return n
}

// digits passes a run of digits, which single underscores may split, and returns them.
func (p *parser) digits(base int) string {
	start := p.at
	for p.digitAt(p.at, base) || p.at > start && p.peek() == '_' && p.digitAt(p.at+1, base) {
		p.at++
	}
	return strings.ReplaceAll(p.Text[start:p.at], "_", "")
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
		if digitValue(text[i]) >= base {
			return false
		}
	}
	return true
}

// plainLiteral reads decimal digits that an operator or the end follows. It returns nil if none come next.
func (p *parser) plainLiteral() *Node {
	start, end := p.at, p.at
	for end < len(p.Text) && p.Text[end]-'0' <= 9 {
		end++
	}
	rest := p.Text[end:]
	if end == start || !p.decimal() || rest != "" && (strings.IndexByte("+-*/^)!", rest[0]) < 0 || strings.HasPrefix(rest, "^^")) {
		return nil
	}
	p.at, p.unmarked = end, true
	return p.literalOf(start, p.Text[start:end], 10)
}

func (p *parser) literal() (n *Node) {
	start := p.at
	if base := p.prefix(); base != 0 {
		n = p.literalOf(start, p.digits(base), base)
	} else if n = p.mathematicaLiteral(); n != nil {
		p.unmarked = true
		return n
	} else if p.decimal() {
		n = p.decimalLiteral()
	} else {
		n = p.basedLiteral()
	}
	if p.suffix(start) == "n" {
		p.marked = true
	} else {
		p.unmarked = true
	}
	return n
}

// prefix passes 0b, 0o or 0x and returns its base, or 0. A letter that is a digit
// of the input's base is no prefix: one hexadecimal number in 256 starts with 0b.
func (p *parser) prefix() int {
	rest := p.Text[p.at:]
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

// mathematicaLiteral reads a number such as 16^^ff. It returns nil if none comes next.
func (p *parser) mathematicaLiteral() *Node {
	start := p.at
	written, _, found := strings.Cut(p.Text[start:min(len(p.Text), start+len("36^^"))], "^^")
	if !found || !allDigits(written, 10) {
		return nil
	}
	base, _ := strconv.Atoi(written) // it has at most two digits
	if base < 2 || base > 36 {
		p.fail(start, "the base before ^^ must be from 2 to 36")
	}
	p.at += len(written) + len("^^")
	digits := p.digits(base)
	if digits == "" || p.digitAt(p.at, 36) {
		p.unexpected("a digit in base " + written)
	}
	return p.literalOf(start, digits, base)
}

// basedLiteral reads digits in the input's base. Colons may split hexadecimal bytes.
func (p *parser) basedLiteral() *Node {
	start := p.at
	groups := []string{p.digits(p.Base)}
	for p.Base == 16 && p.peek() == ':' && p.digitAt(p.at+1, 16) && p.digitAt(p.at+2, 16) && !p.digitAt(p.at+3, 16) {
		p.at++
		groups = append(groups, p.digits(16))
	}
	if p.at == start || p.digitAt(p.at, 10) {
		p.unexpected("a digit in base " + strconv.Itoa(p.Base))
	}
	return p.literalOf(start, strings.Join(groups, ""), p.Base)
}

// suffix passes the mark of a long integer in Python 2, C or JavaScript, and returns it or "". A variable
// is a factor instead. So is any letter in a polynomial, unless it is an L beside another unknown.
func (p *parser) suffix(start int) string {
	literal := p.Text[start:p.at]
	suffix := nameAt(p.Text[p.at:min(len(p.Text), p.at+8)]) // enough to tell a suffix from a longer name
	inC := slices.Contains([]string{"L", "LL", "U", "UL", "ULL", "LU", "LLU"}, strings.ToUpper(suffix))
	isLong := len(literal) >= 10
	switch {
	case !inC && suffix != "n" || p.slotOf(suffix) >= 0:
		return ""
	case p.kind != aNumber && (suffix != "L" || p.Unknown == "" || p.Unknown == suffix || p.isNamed(suffix)):
		return ""
	case suffix == "n" && p.nFactor:
		if isLong {
			p.warn("%s is taken as a product, not as an integer of JavaScript, since another number lacks the n", Quote(literal+suffix))
		}
		return ""
	case inC && p.decimal() && len(literal) > 2 && literal[0] == '0' && allDigits(literal, 8):
		p.fail(start, "ambiguous: octal, as C and Python 2 read a leading zero, or decimal; write 0o before it, or drop the zero")
	case p.isNamed(suffix) && !isLong:
		p.warn("the %s in %s is taken as the mark of a long integer; write %s*%[1]s for the product", suffix, Quote(literal+suffix), literal)
	}
	p.at += len(suffix)
	return suffix
}

// decimalLiteral returns the digits, times a power of ten if there is a point or an exponent.
func (p *parser) decimalLiteral() *Node {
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
	digits := p.literalOf(start, whole+significant, 10)
	exponent := p.exponent(start)
	if exponent == nil && !grouped && len(fraction) == 3 && startsThrees(whole) {
		p.pointOrThousands(start, whole, fraction)
	}
	if exponent == nil && significant == "" {
		return digits
	}
	scale := p.apply(Negate, start, p.small(start, len(significant)), nil)
	if exponent != nil {
		scale = p.apply(Add, exponent.At, scale, exponent)
	}
	return p.apply(Multiply, start, digits, p.apply(Power, start, p.small(start, 10), scale))
}

// trailingPoint passes the point of a number such as 2. if an operator or a bracket follows it.
func (p *parser) trailingPoint(start int) {
	rest, found := strings.CutPrefix(p.Text[p.at:], ".")
	next, _ := utf8.DecodeRuneInString(strings.TrimLeft(rest, " \t"))
	if !found || !strings.ContainsRune("+-−*×·⋅/÷^!<>=≡(){}]", next) && (next != ',' || p.arguments == 0) {
		return
	}
	if inner, _, _ := strings.Cut(rest, ")"); len(inner) > 1 && inner[0] == '(' && allDigits(inner[1:], 10) {
		p.warn("%s is taken as a product, not as a repeating decimal", Quote(p.Text[start:p.at]+"."+inner+")"))
	}
	p.at++
}

func (p *parser) pointOrThousands(start int, whole, fraction string) {
	if !p.Decimals {
		p.fail(start, "ambiguous: %s with a thousands mark, or %s with a decimal point; write one of those",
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
	if rest := p.Text[at:]; len(rest) > 5 && rest[0] == '.' && allDigits(rest[1:4], 10) && rest[4] == '.' && p.digitAt(at+5, 10) {
		marks = []string{"."}
	}
	if !p.mark(marks...) {
		return false
	}
	mark := p.Text[at:p.at]
	groups := []string{*whole, p.digits(10)}
	for p.mark(mark) {
		groups = append(groups, p.digits(10))
	}
	switch {
	case startsThrees(*whole) && !slices.ContainsFunc(groups[1:], func(g string) bool { return len(g) != 3 }):
	case mark == "," && len(groups) == 2:
		p.fail(start, "ambiguous: the decimal %s.%s, or the two numbers %[1]s and %[2]s; write one of those",
			shorten(groups[0]), shorten(groups[1]))
	default:
		p.fail(start, "ambiguous: one number whose digits are not in threes, or several; remove each %q, or put a blank after it", mark)
	}
	*whole = strings.Join(groups, "")
	return true
}

// exponent parses what follows an e. It returns nil if none comes next.
func (p *parser) exponent(start int) *Node {
	at := p.at
	letter := string(p.peek())
	if letter == p.Unknown || slices.Contains(p.alone, letter) || !p.take("e", "E") {
		return nil
	}
	signed, negative := p.sign()
	if !p.digitAt(p.at, 10) {
		p.at = at
		return nil
	}
	n := p.literalOf(at, p.digits(10), 10)
	if signed && p.hasValue(letter) {
		p.warn("the %s in %s marks a power of ten; write *%[1]s for the name", letter, Quote(p.Text[start:p.at]))
	}
	if signed && !negative {
		p.warn("%s is taken as written, but a spreadsheet may have rounded it", Quote(p.Text[start:p.at]))
	}
	return p.negatedIf(negative, at, n)
}

// superscript parses a raised number. It returns nil if none comes next.
func (p *parser) superscript() *Node {
	at := p.at
	if at == len(p.Text) || p.Text[at] < utf8.RuneSelf {
		return nil
	}
	negative := p.take("⁻")
	var digits []byte
	for r := p.peek(); strings.ContainsRune(superscripts, r); r = p.peek() {
		digits = append(digits, byte('0'+slices.Index([]rune(superscripts), r)))
		p.at += utf8.RuneLen(r)
	}
	if digits == nil {
		p.at = at
		return nil
	}
	p.unmarked = true
	return p.negatedIf(negative, at, p.literalOf(at, string(digits), 10))
}
