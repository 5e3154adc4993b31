package syntax

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
	"unsafe"
)

// An Error is a cause and its place in a text.
type Error struct {
	Text  string
	At    int // a byte offset, or -1 for the whole text
	Cause error
}

func (e *Error) Unwrap() error { return e.Cause }

func (e *Error) Error() string {
	if e.At < 0 {
		return fmt.Sprintf("%s: %s", Quote(e.Text), e.Cause)
	}
	return fmt.Sprintf("%s, column %d: %s", excerpt(e.Text, e.At), utf8.RuneCountInString(e.Text[:e.At])+1, e.Cause)
}

// Catch is deferred by a function inside which an *Error may be the value of a panic. It makes that the function's error.
func Catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case *Error:
		*err = r
	default:
		panic(r)
	}
}

// Within returns an error about a place in a part of a text as one about that place in the whole text. It returns any other error as it is.
func Within(whole string, err error) error {
	e, ok := errors.AsType[*Error](err)
	if !ok || e.Error() != err.Error() || e.At < 0 {
		return err
	}
	// The same part may occur twice, so its address is asked first. A part that was tidied has another one.
	start := uintptr(unsafe.Pointer(unsafe.StringData(e.Text))) - uintptr(unsafe.Pointer(unsafe.StringData(whole)))
	if e.Text != "" && len(e.Text) <= len(whole) && start <= uintptr(len(whole)-len(e.Text)) {
		return &Error{whole, int(start) + e.At, e.Cause}
	}
	if at := strings.LastIndex(whole, e.Text); at >= 0 {
		return &Error{whole, at + e.At, e.Cause}
	}
	return err
}

const excerptBytes = 24

// Quote shows text in a message, escaped and shortened in the middle.
func Quote(text string) string { return strconv.Quote(shorten(text)) }

func shorten(text string) string {
	if len(text) <= 3*excerptBytes {
		return text
	}
	return text[:runeStart(text, excerptBytes)] + "…" + text[runeStart(text, len(text)-excerptBytes):]
}

// wholeBytes is the length up to which an error quotes all of its text.
const wholeBytes = 200

// excerpt is Quote, but keeps what is around a byte offset.
func excerpt(text string, at int) string {
	if len(text) <= wholeBytes {
		return strconv.Quote(text)
	}
	if at+excerptBytes < len(text)-excerptBytes {
		text = text[:runeStart(text, at+excerptBytes)] + "…"
	}
	if at > 2*excerptBytes {
		text = "…" + text[runeStart(text, at-excerptBytes):]
	}
	return strconv.Quote(text)
}

func runeStart(text string, at int) int {
	for back := 0; back < utf8.UTFMax && !utf8.RuneStart(text[at]); back++ {
		at--
	}
	return at
}
