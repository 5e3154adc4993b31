// Package input finds the numbers in files as people and programs save them: lists,
// labelled lines, tables and keys. It yields their text, which package eval evaluates.
package input

import (
	"bufio"
	"errors"
	"io"
	"strings"

	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/text/keys"
)

// Options say how a file is laid out.
type Options struct {
	Field     int    // take this column of a table, counted from 1; or
	FieldName string // the one with this header
	Delimiter rune   // between a table's cells, with ' ' for any blanks; 0 to guess
	Join      bool   // lines run on until a blank one
	Whole     bool   // a line is one polynomial, never a list
	Systems   bool   // and may be several equations, with semicolons between them
	Named     bool   // only labelled lines, a JSON object and keys count

	// BlanksSeparate reads 100 200 300 in a file as three numbers, where it would be refused as ambiguous.
	BlanksSeparate bool

	// Fractions says which of them the command takes. A comma may then have been meant as a decimal point.
	Fractions Fractions
	// Syntax knows what has the form of a number. Its MaxBits bounds a line; 0 stands for the default.
	Syntax eval.Reader
}

// Fractions are the places in which a command takes numbers that are not integers.
type Fractions int

// The places.
const (
	NoFractions Fractions = iota
	InBases               // as in 1.05^10
	Anywhere              // as in 2^0.5 too
)

// Table reports whether a column is to be taken.
func (o Options) Table() bool { return o.Field > 0 || o.FieldName != "" }

func (o Options) decimal() bool { return o.Syntax.Base == 0 || o.Syntax.Base == 10 }

// An Item is one number, or what is wrong or notable at a place.
type Item struct {
	Text      string
	Key       *keys.Key // stands for Text
	Whole     string    // the line or the argument that Text is a part of, which an error quotes
	Label     string
	Line      int // 0 for an argument, and in a format without lines
	Entry     int // counts the keys of a format without lines
	Err       error
	Plain     bool // Text is only decimal digits, after any minus sign
	Short     bool // Text is arithmetic that takes microseconds
	Note      bool // Err is for information only
	InComment bool // it is a named value in a comment
}

var errStopped = errors.New("stopped")

// An idler calls idle before each read, which may block.
type idler struct {
	io.Reader
	idle func() bool
}

func (r idler) Read(p []byte) (int, error) {
	if !r.idle() {
		return 0, errStopped
	}
	return r.Reader.Read(p)
}

// Scan calls emit for each item of r. It calls idle before each read, which may
// block, and stops if that returns false.
func Scan(r io.Reader, o Options, emit func(Item), idle func() bool) error {
	s := newScanner(o, emit)
	err := s.scan(bufio.NewReaderSize(idler{r, idle}, blockSize))
	if errors.Is(err, errStopped) {
		return nil
	}
	return err
}

func (s *scanner) scan(raw *bufio.Reader) error {
	if isDER(raw) {
		return s.entries(func() error { return keys.ReadDER(raw, s.entry) })
	}
	text := bufio.NewReaderSize(decode(raw), blockSize)
	if isJSON(text) {
		return s.entries(func() error { return s.json().Read(text) })
	}
	source := blocks{r: text, buffer: make([]byte, blockSize), check: s.checkLength}
	for {
		lines, err := source.next()
		if err := s.block(lines, source.unended()); err != nil {
			return err
		}
		if source.dropped != nil {
			if err := s.dropLine(source.dropped); err != nil {
				return err
			}
		}
		if errors.Is(err, io.EOF) {
			return s.finish()
		} else if err != nil {
			return err
		}
	}
}

// Argument calls emit for each item of a command-line argument.
func Argument(text string, o Options, emit func(Item)) {
	s := newScanner(Options{Whole: o.Whole, Fractions: o.Fractions, Syntax: o.Syntax}, emit)
	if keys.Marks(trim(text)) {
		s.fail(0, errors.New("a key cannot be an argument; give it with --in FILE or on standard input"))
		return
	}
	text = strings.NewReplacer("\\\r\n", "", "\\\n", "").Replace(text)
	if o.Join {
		text = withoutBlanks(text)
	}
	s.record(trim(text), 0)
}
