package input

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"math"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/introot/introot/internal/text/keys"
)

const blockSize = 32 << 10

// maxLine stops an endless line. It is above the longest number of the default limit in any base.
const maxLine = min(1<<33, math.MaxInt/4)

var (
	errBinary   = errors.New("not a text file: it holds NUL bytes")
	errLongLine = errors.New("a line exceeds the limit on its length")
)

// decode returns b as UTF-8, going by a byte-order mark or by the zero bytes of UTF-16.
// It waits for no more than the shortest line.
func decode(b *bufio.Reader) io.Reader {
	head, _ := b.Peek(2) // an error comes again with the first read
	var e encoding.Encoding
	switch {
	case len(head) < 2:
		return b
	case string(head) == "\xff\xfe" || string(head) == "\x00\x00":
		head, _ = b.Peek(4)
		switch {
		case string(head) == "\xff\xfe\x00\x00" || string(head) == "\x00\x00\xfe\xff":
			e = utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
		case head[0] == 0:
			return b
		default:
			e = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
		}
	case string(head) == "\xfe\xff" || head[0] == 0:
		e = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case head[1] == 0 || string(head) == "\x12\x22": // the latter is a minus sign
		e = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	default:
		return b
	}
	return e.NewDecoder().Reader(b)
}

// isDER waits for more than two bytes only where they are no line of text.
func isDER(r *bufio.Reader) bool {
	head, _ := r.Peek(2)
	if len(head) < 2 || head[0] != '0' || head[1] == '\n' || head[1] == '\r' {
		return false
	}
	if head[1] >= 0x80 {
		_, _ = r.Peek(5)
	}
	head, _ = r.Peek(min(5, r.Buffered()))
	return keys.IsDER(head)
}

// isJSON reports whether the text starts an object with a member, or an array of
// objects. It passes a byte-order mark before one.
func isJSON(r *bufio.Reader) bool {
	const mark = "\ufeff"
	var seen string
	for n := 1; n < 256; n++ {
		head, err := r.Peek(n)
		if err != nil {
			return false
		}
		if strings.HasPrefix(mark, string(head)) {
			continue
		}
		text, marked := strings.CutPrefix(string(head), mark)
		seen = strings.TrimPrefix(withoutBlanks(text), "[")
		if seen == `{"` && marked {
			_, _ = r.Discard(len(mark))
		}
		if seen != "" && seen != "{" {
			break
		}
	}
	return seen == `{"`
}

// blocks hands out whole lines as soon as they have arrived, each ending in \n.
type blocks struct {
	r       io.Reader
	buffer  []byte
	partial [][]byte // the line that has not ended
	length  int
	afterCR bool
	full    bool // the last read filled the buffer, so more is to come

	// check is asked about a long line as it grows. After an error the rest of the line is passed over.
	check    func(longLine) error
	marks    int // of partial
	dropping bool
	dropped  error // the error of check, if it came in the last call of next
}

// next returns some lines, or none. With an error they are the last.
func (b *blocks) next() (string, error) {
	n, err := b.r.Read(b.buffer)
	data := b.buffer[:n]
	b.full = n == len(b.buffer)
	if n > 0 {
		wasCR := b.afterCR
		b.afterCR = data[n-1] == '\r'
		if wasCR && data[0] == '\n' {
			data = data[1:]
		}
	}
	if bytes.IndexByte(data, '\r') >= 0 {
		data = bytes.ReplaceAll(bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
	}
	if err == io.EOF && b.length+len(data) > 0 {
		data = append(data, '\n')
	}
	b.dropped = nil
	if b.dropping {
		data = b.passLine(data)
	}
	end := bytes.LastIndexByte(data, '\n') + 1
	var lines strings.Builder
	if end > 0 {
		lines.Grow(b.length + end)
		for _, part := range append(b.partial, data[:end]) {
			lines.Write(part)
		}
		b.partial = nil
		b.length = 0
		b.marks = 0
	}
	rest := data[end:]
	if len(rest) > 0 {
		b.hold(rest)
	}
	switch {
	case b.length > blockSize && bytes.IndexByte(b.buffer[:n], 0) >= 0:
		err = errBinary
	case b.length > maxLine:
		err = errLongLine
	}
	return lines.String(), err
}

// hold adds to the line that has not ended.
func (b *blocks) hold(data []byte) {
	b.partial = append(b.partial, bytes.Clone(data))
	b.length += len(data)
	b.marks += countMarks(data)
	if b.length < 2*blockSize {
		return
	}
	b.dropped = b.check(longLine{b.partial, b.length, b.marks})
	if b.dropped != nil {
		b.partial = nil
		b.dropping = true
	}
}

// passLine returns what follows the end of the line that is being dropped.
func (b *blocks) passLine(data []byte) []byte {
	passed, rest, ended := bytes.Cut(data, []byte("\n"))
	b.length += len(passed)
	if ended {
		b.dropping = false
		b.length = 0
		b.marks = 0
	}
	return rest
}

// unended returns the line after the last that next gave, if it is short. It may be the
// last of a file, which need not end in a newline.
func (b *blocks) unended() string {
	if len(b.partial) != 1 || b.full {
		return ""
	}
	return string(b.partial[0])
}
