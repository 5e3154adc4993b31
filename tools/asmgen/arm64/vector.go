package arm64

import (
	"fmt"
	"math"
	"slices"
)

// An operation is an instruction on three vectors of two 64-bit lanes. Go's assembler lacks
// most of them, so all are written as words, with their names beside them.
type operation struct {
	name     string
	encoding uint32
}

var (
	fadd  = operation{"FADD", 0x4e60d400}
	fsub  = operation{"FSUB", 0x4ee0d400}
	fmul  = operation{"FMUL", 0x6e60dc00}
	fmla  = operation{"FMLA", 0x4e60cc00} // z += x·y
	fmls  = operation{"FMLS", 0x4ee0cc00} // z -= x·y
	fcmgt = operation{"FCMGT", 0x6ee0e400}
	ushl  = operation{"USHL", 0x6ee04400}
	zip1  = operation{"ZIP1", 0x4ec03800}
	zip2  = operation{"ZIP2", 0x4ec07800}
	and   = operation{"AND", 0x4e201c00}
	orr   = operation{"ORR", 0x4ea01c00}
	eor   = operation{"EOR", 0x6e201c00}
)

// into emits z = x op y.
func (o operation) into(z, x, y *register) {
	record(func() string {
		word := o.encoding | uint32(y.number<<16|x.number<<5|z.number)
		return fmt.Sprintf("\tWORD $%#08x // %s %v, %v, %v", word, o.name, z, x, y)
	}, x, y, z)
}

// unary returns op x in a new register.
func (o operation) unary(x *register) *register {
	z := vector()
	record(func() string {
		return fmt.Sprintf("\tWORD $%#08x // %s %v, %v", o.encoding|uint32(x.number<<5|z.number), o.name, z, x)
	}, x, z)
	return z
}

// vectors is a group of independent vectors. Each operation is emitted for the
// whole group before the next, so that their latencies overlap.
type vectors []*register

// of returns x op y in new registers; y is repeated to x's length.
func (o operation) of(x vectors, y ...*register) (z vectors) {
	for i := range x {
		z = append(z, vector())
		o.into(z[i], x[i], y[i%len(y)])
	}
	return z
}

// onto is of for an operation that also reads its destination.
func (o operation) onto(z, x vectors, y ...*register) vectors {
	for i := range z {
		o.into(z[i], x[i], y[i%len(y)])
	}
	return z
}

func (x vectors) copied() vectors { return orr.of(x, x...) }

// loadVectors returns an even number of vectors.
func loadVectors(p *register, bytes, n int) (x vectors) {
	for i := 0; i < n; i += 2 {
		x = append(x, vector(), vector())
		pair("FLDPQ %[1]d(%[2]v), (F%[3]d, F%[4]d)", bytes+16*i, p, x[i:])
	}
	return x
}

func loadVector(p *register, bytes int) *register {
	v := vector()
	record(func() string { return fmt.Sprintf("\tFMOVQ %d(%v), F%d", bytes, p, v.number) }, p, v)
	return v
}

func (x vectors) store(p *register) { x.storeAt(p, 0) }

func (x vectors) storeAt(p *register, bytes int) {
	for i := 0; i < len(x); i += 2 {
		pair("FSTPQ (F%[3]d, F%[4]d), %[1]d(%[2]v)", bytes+16*i, p, x[i:])
	}
}

func pair(format string, bytes int, p *register, x vectors) {
	record(func() string { return fmt.Sprintf("\t"+format, bytes, p, x[0].number, x[1].number) }, p, x[0], x[1])
}

// spread returns a vector with a general register in both lanes.
func spread(r *register) *register {
	v := vector()
	emit("VDUP _, _.D2", r, v)
	return v
}

// broadcast is spread for a double in memory.
func broadcast(p *register, bytes int) *register {
	if bytes != 0 {
		p = made("ADD "+constant(bytes)+", _", p)
	}
	v := vector()
	emit("VLD1R (_), [_.D2]", p, v)
	return v
}

func spreadBits(bits uint64) *register { return spread(made(fmt.Sprintf("MOVD $%#x", bits))) }

func spreadFloat(x float64) *register { return spreadBits(math.Float64bits(x)) }

// field emits arithmetic modulo a prime. It rounds just as the x86 kernels do, so the ranges
// that package ntt argues hold for it too.
type field struct{ p, inverse, magic *register }

// newField loads p and 1/p.
func newField(m *register, bytes int) field {
	return field{broadcast(m, bytes), broadcast(m, bytes+8), spreadFloat(0x1.8p52)}
}

// reduce subtracts the nearest multiple of p, in place.
func (f field) reduce(x vectors) vectors {
	q := fmla.onto(slices.Repeat(vectors{f.magic}, len(x)).copied(), x, f.inverse)
	return fmls.onto(x, fsub.onto(q, q, f.magic), f.p)
}

// mul returns x·w mod p. The product is split exactly into a rounded part, which is
// reduced, and the amount by which that is too high.
func (f field) mul(x vectors, w ...*register) vectors {
	rounded := fmul.of(x, w...)
	excess := fmls.onto(rounded.copied(), x, w...)
	return fsub.onto(rounded, f.reduce(rounded), excess...)
}

func sumAndDifference(x, y vectors) (sum, difference vectors) {
	for i := range x {
		sum = append(sum, fadd.of(x[i:i+1], y[i])...)
		difference = append(difference, fsub.of(x[i:i+1], y[i])...)
	}
	return sum, difference
}
