package main

import (
	"math/bits"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// tail emits the levels whose butterflies lie within a pair of vectors.
// Between levels each pair is shuffled so that the two inputs of a butterfly
// share a lane and the twiddles appear in table order.
type tail struct {
	field
	levels  int
	twiddle []reg.Register // one table pointer a level
	index   [2]reg.VecVirtual
}

func newTail(lanes int, indices operand.Mem) tail {
	t := tail{field: newField(lanes), levels: bits.Len(uint(lanes))}
	w := arg("w")
	for level := range t.levels {
		t.twiddle = append(t.twiddle, copied(at(w, 24*level))) // a slice header is 24 bytes
	}
	if lanes == 8 {
		copy(t.index[:], t.load(indices, 2))
	}
	return t
}

// twiddles loads the factors of n pairs, from pair first on, at one level.
func (t tail) twiddles(level, first, n int) vecs {
	return t.each(n, func(i int, w reg.VecVirtual) {
		m := at(t.twiddle[level], 8*(first+i)<<level)
		switch {
		case level == 0:
			c.VBROADCASTSD(m, w)
		case level == t.levels-1:
			c.VMOVUPD(m, w)
		case t.lanes == 4:
			c.VBROADCASTF128(m, w)
			c.VPERMILPD(operand.U8(0b1100), w, w)
		case level == 1:
			c.VBROADCASTF64X2(m, w)
		default:
			c.VBROADCASTF64X4(m, w)
		}
	})
}

// shuffle moves pairs between the layouts of level-1 and level. With four
// lanes each shuffle is its own inverse; with eight the index decides.
func (t tail) shuffle(level int, a, b vecs) {
	for i := range a {
		low, high := t.vec(), t.vec()
		switch {
		case t.lanes == 8:
			c.VMOVAPD(a[i], low)
			c.VPERMT2PD(b[i], t.index[0], low)
			c.VPERMT2PD(b[i], t.index[1], a[i])
			high = a[i]
		case level == 1:
			c.VPERM2F128(operand.U8(0x20), b[i], a[i], low)
			c.VPERM2F128(operand.U8(0x31), b[i], a[i], high)
		default:
			c.VUNPCKLPD(b[i], a[i], low)
			c.VUNPCKHPD(b[i], a[i], high)
		}
		a[i], b[i] = low, high
	}
}

// loop runs body on as many pairs at a time as there are lanes.
func (t tail) loop(x reg.Register, body func(a, b vecs)) {
	pairs := t.lanes
	repeat("loop", arg("n"), 2*pairs*t.lanes, func() {
		a := make(vecs, pairs)
		b := make(vecs, pairs)
		for i := range pairs {
			v := t.load(at(x, 2*i*t.bytes()), 2)
			a[i], b[i] = v[0], v[1]
		}
		body(a, b)
		for i := range pairs {
			t.store(vecs{a[i], b[i]}, at(x, 2*i*t.bytes()))
		}
		advance(2*pairs*t.bytes(), x)
		for level, w := range t.twiddle {
			advance(8*pairs<<level, w)
		}
	})
	leave()
}

func quadwords(name string, values ...uint64) operand.Mem {
	m := c.StaticGlobal(name)
	c.DataAttributes(attr.RODATA | attr.NOPTR)
	for _, v := range values {
		c.AppendDatum(operand.U64(v))
	}
	return m
}

func tails(lanes int, suffix string) {
	var zip, unzip operand.Mem
	if lanes == 8 {
		zip = quadwords("zip", 0, 8, 1, 9, 2, 10, 3, 11, 4, 12, 5, 13, 6, 14, 7, 15)
		unzip = quadwords("unzip", 0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15)
	}

	function("forwardTail"+suffix, "(x *float64, n int, w *[]float64, m *[2]float64)")
	t := newTail(lanes, zip)
	g := t.group()
	t.loop(arg("x"), func(a, b vecs) {
		for level := range t.levels {
			for i := 0; i < len(a); i += g {
				a, b := a[i:i+g], b[i:i+g]
				if level > 0 {
					t.shuffle(level, a, b)
				}
				s, d := t.sumDiff(a, t.mul(b, t.twiddles(level, i, g)...))
				copy(a, s)
				copy(b, d)
			}
		}
	})

	function("inverseTail"+suffix, "(x, y *float64, n int, w *[]float64, m *[2]float64)")
	t = newTail(lanes, unzip)
	y := arg("y")
	t.loop(arg("x"), func(a, b vecs) {
		for i := 0; i < len(a); i += g / 2 {
			var v vecs
			for j := i; j < i+g/2; j++ {
				v = append(v, a[j], b[j])
			}
			t.mul(t.reduce(v), t.load(at(y, 2*i*t.bytes()), g)...)
		}
		advance(2*len(a)*t.bytes(), y)
		for level := t.levels - 1; level >= 0; level-- {
			for i := 0; i < len(a); i += g {
				a, b := a[i:i+g], b[i:i+g]
				s, d := t.sumDiff(a, b)
				copy(b, t.mul(d, t.twiddles(level, i, g)...))
				if level%2 == 0 {
					t.reduce(s)
				}
				copy(a, s)
				if level > 0 {
					t.shuffle(level, a, b)
				}
			}
		}
	})
}
