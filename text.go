package introot

import (
	"fmt"
	"math/big"
	"unicode/utf8"
	"unsafe"

	"github.com/introot/introot/internal/arith/nat"
)

func checkBase(base int) error {
	if base < 2 || base > 36 {
		return fmt.Errorf("%w: base %d is not between 2 and 36", ErrRange, base)
	}
	return nil
}

// Parse sets z to the value of s in a base from 2 to 36 and returns it, in
// nearly linear time. s is an optional sign and then digits, with letters of
// either case for 10 to 35. Anything else, a prefix such as 0x included, is
// [ErrSyntax]; another base is [ErrRange].
func Parse(z *big.Int, s string, base int) (*big.Int, error) {
	if err := checkBase(base); err != nil {
		return nil, err
	}
	start := 0
	if s != "" && (s[0] == '-' || s[0] == '+') {
		start = 1
	}
	if start == len(s) {
		return nil, fmt.Errorf("%w: no digits", ErrSyntax)
	}
	for i := start; i < len(s); i++ {
		if nat.DigitValue(s[i]) >= base {
			r, _ := utf8.DecodeRuneInString(s[i:])
			return nil, fmt.Errorf("%w: %q at byte %d is no digit in base %d", ErrSyntax, r, i, base)
		}
	}
	w := nat.Get()
	z = nat.Store(z, w.Parse(s[start:], base), s[0] == '-')
	w.Put()
	return z, nil
}

// Format returns x in a base from 2 to 36, as [big.Int.Text] does, in nearly
// linear time. Another base is [ErrRange].
func Format(x *big.Int, base int) (string, error) {
	if x == nil {
		return "", errNil
	}
	if err := checkBase(base); err != nil {
		return "", err
	}
	w := nat.Get()
	text := w.AppendInt(nil, x, base)
	w.Put()
	return unsafe.String(&text[0], len(text)), nil // nothing else refers to text
}
