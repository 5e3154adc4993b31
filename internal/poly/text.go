package poly

import (
	"slices"
	"strconv"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/numeral"
	"github.com/introot/introot/internal/arith/work"
)

// Append appends f in the form 3*x^2 - x + 5.
func (f Dense) Append(w *work.Work, text []byte) []byte { return f.AppendIn(w, text, "x") }

// AppendIn is Append for an unknown with that name.
func (f Dense) AppendIn(w *work.Work, text []byte, unknown string) []byte {
	if len(f) == 0 {
		return append(text, '0')
	}
	for i, c := range slices.Backward(f) {
		switch {
		case c.Sign() == 0:
			continue
		case i < len(f)-1:
			text = append(text, ' ', "- +"[c.Sign()+1], ' ')
		case c.Sign() < 0:
			text = append(text, '-')
		}
		if i == 0 || c.BitLen() > 1 {
			text = numeral.Append(w, text, bigint.Limbs(c), 10)
			if i > 0 {
				text = append(text, '*')
			}
		}
		if i > 0 {
			text = append(text, unknown...)
		}
		if i > 1 {
			text = strconv.AppendInt(append(text, '^'), int64(i), 10)
		}
	}
	return text
}
