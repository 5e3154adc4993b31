package introot

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"strings"
	"unicode/utf8"
	"unsafe"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/numeral"
	"github.com/introot/introot/internal/arith/work"
)

func checkBase(base int) error {
	if base < 2 || base > 36 {
		return fmt.Errorf("%w: base %d is not between 2 and 36", ErrRange, base)
	}
	return nil
}

// Parse sets z to the value of s in a base from 2 to 36 and returns it, in
// nearly linear time. s is an optional sign and then digits, with letters of
// either case for 10 to 35. The error is [ErrSyntax] for any other text, including
// a prefix such as 0x, and [ErrRange] for any other base.
func Parse(z *big.Int, s string, base int) (*big.Int, error) {
	digits, err := checkText(s, base)
	if err != nil {
		return nil, err
	}
	w := work.Get()
	z = bigint.Store(z, numeral.Parse(w, digits, base), s[0] == '-')
	w.Put()
	return z, nil
}

// ParseContext is like [Parse], but returns the context's error soon after the context ends.
func ParseContext(ctx context.Context, z *big.Int, s string, base int) (result *big.Int, err error) {
	digits, err := checkText(s, base)
	if err != nil {
		return nil, err
	}
	err = work.RunWithin(ctx, float64(len(strings.TrimLeft(digits, "0"))-1)*math.Log2(float64(base)), func(w *work.Work) error {
		x := limb.Trim(numeral.Parse(w, digits, base))
		err := work.CheckBits(ctx, limb.BitLen(x))
		if err == nil {
			result = bigint.Store(z, x, s[0] == '-')
		}
		return err
	})
	return result, err
}

// checkText returns s without its sign, if it is an integer in that base.
func checkText(s string, base int) (digits string, err error) {
	if err := checkBase(base); err != nil {
		return "", err
	}
	start := 0
	if s != "" && (s[0] == '-' || s[0] == '+') {
		start = 1
	}
	if start == len(s) {
		return "", fmt.Errorf("%w: no digits", ErrSyntax)
	}
	for i := start; i < len(s); i++ {
		if numeral.DigitValue(s[i]) >= base {
			r, _ := utf8.DecodeRuneInString(s[i:])
			return "", fmt.Errorf("%w: %q at byte %d is not a digit in base %d", ErrSyntax, r, i, base)
		}
	}
	return s[start:], nil
}

// Format returns x in a base from 2 to 36, as [big.Int.Text] does, in nearly
// linear time. The error for any other base is [ErrRange].
func Format(x *big.Int, base int) (string, error) {
	if err := checkFormat(x, base); err != nil {
		return "", err
	}
	w := work.Get()
	text := format(w, x, base)
	w.Put()
	return text, nil
}

// FormatContext is like [Format], but returns the context's error soon after the context ends.
func FormatContext(ctx context.Context, x *big.Int, base int) (text string, err error) {
	if err := checkFormat(x, base); err != nil {
		return "", err
	}
	err = work.RunWithin(ctx, bigint.BitLen(x), func(w *work.Work) error {
		text = format(w, x, base)
		return nil
	})
	return text, err
}

func checkFormat(x *big.Int, base int) error {
	if x == nil {
		return errNil
	}
	return checkBase(base)
}

func format(w *work.Work, x *big.Int, base int) string {
	text := numeral.AppendInt(w, nil, x, base)
	return unsafe.String(&text[0], len(text)) // nothing else refers to text
}
