package nat

import (
	"github.com/introot/introot/internal/arith/transform"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/work"
)

// An Operand is a number that may keep its transform between products.
// Operand{Limbs: y} keeps none.
type Operand = transform.Operand

// Reusable returns y as an Operand with room for its transform, for products of
// about n limbs. y must not change while the Operand is in use.
func Reusable(w *work.Work, y []uint64, n int) Operand {
	if len(y) < tune.Transform.Get() {
		return Operand{Limbs: y}
	}
	return Keeping(w, y, keptSplit(len(y), n).Shape)
}

// Keeping returns y as an Operand with room for its transform in that shape.
func Keeping(w *work.Work, y []uint64, shape transform.Shape) Operand {
	size := planning.of(shape).ImageSpace(shape, len(y))
	return transform.Keeping(y, w.Alloc(transform.LabelSpace+size), shape)
}
