package ntt

import "unsafe"

// The passes of the integer kernels. Each is the one of the same name in kernels.go.

func forward2Words(x *uint64, stride int, w *uint64, m *[2]uint64) {
	p := primeOf(m)
	f, z := p.factor(*w), unsafe.Slice(x, 2*stride)
	low, high := z[:stride], z[stride:][:stride]
	for i, a := range low {
		b := f.times(high[i], p.M)
		low[i], high[i] = a+b, a-b+2*p.M
	}
}

func inverse2Words(x *uint64, stride int, w *uint64, m *[2]uint64) {
	p := primeOf(m)
	f, z := p.factor(*w), unsafe.Slice(x, 2*stride)
	low, high := z[:stride], z[stride:][:stride]
	for i, a := range low {
		b := high[i]
		low[i], high[i] = a+b, f.times(a-b+p.M<<biasBits, p.M)
	}
}

// dft3 is for x1 and x2 below 2p.
func (omega factor) dft3(x0, x1, x2, p uint64) (y0, y1, y2 uint64) {
	d := omega.times(x1-x2+2*p, p)
	return x0 + x1 + x2, x0 - x2 + d + 2*p, x0 - x1 - d + 4*p
}

// In both passes of radix 3, the columns of one phase go together, since they share their twists.

func forward3Words(x *uint64, stride, cols, phase int, t *[49]uint64, m *[2]uint64) {
	p := primeOf(m)
	omega, z := p.factor(t[48]), unsafe.Slice(x, 2*stride+cols)
	r0, r1, r2 := z[:cols], z[stride:][:cols], z[2*stride:][:cols]
	for first := range uint(3) {
		f1, f2 := p.factor(t[phase+int(first)]), p.factor(t[24+phase+int(first)])
		for i := first; i < uint(cols); i += 3 {
			y0, y1, y2 := omega.dft3(r0[i], r1[i], r2[i], p.M)
			r0[i], r1[i], r2[i] = y0, f1.times(y1, p.M), f2.times(y2, p.M)
		}
	}
}

func inverse3Words(x *uint64, stride, cols, phase int, t *[49]uint64, m *[2]uint64) {
	p := primeOf(m)
	omega, z := p.factor(t[48]), unsafe.Slice(x, 2*stride+cols)
	r0, r1, r2 := z[:cols], z[stride:][:cols], z[2*stride:][:cols]
	for first := range uint(3) {
		f1, f2 := p.factor(t[phase+int(first)]), p.factor(t[24+phase+int(first)])
		for i := first; i < uint(cols); i += 3 {
			r0[i], r1[i], r2[i] = omega.dft3(r0[i], f1.times(r1[i], p.M), f2.times(r2[i], p.M), p.M)
		}
	}
}

// twiddles4 are those of one block of radix 4. The loops read them from memory, as registers are few.
type twiddles4 struct {
	outer, even, odd factor
	bias             uint64
}

func forward4Words(x *uint64, stride, cols, blocks int, w1, w2 *uint64, m *[2]uint64) {
	p := primeOf(m)
	all, inner := unsafe.Slice(x, (4*blocks-1)*stride+cols), unsafe.Slice(w2, 2*blocks)
	for j, w := range unsafe.Slice(w1, blocks) {
		t := twiddles4{p.factor(w), p.factor(inner[2*j]), p.factor(inner[2*j+1]), 2 * p.M}
		r0, r1, r2, r3 := fourRows(all[4*j*stride:], stride, cols)
		for i := range r0 {
			d := t.outer.times(r3[i], p.M)
			s, u := t.even.times(r1[i]+d, p.M), t.odd.times(r1[i]-d+t.bias, p.M)
			c := t.outer.times(r2[i], p.M)
			a, b := r0[i]+c, r0[i]-c+t.bias
			r0[i], r1[i], r2[i], r3[i] = a+s, a-s+t.bias, b+u, b-u+t.bias
		}
	}
}

func inverse4Words(x *uint64, stride, cols, blocks int, w1, w2 *uint64, m *[2]uint64) {
	p := primeOf(m)
	all, inner := unsafe.Slice(x, (4*blocks-1)*stride+cols), unsafe.Slice(w2, 2*blocks)
	for j, w := range unsafe.Slice(w1, blocks) {
		t := twiddles4{p.factor(w), p.factor(inner[2*j]), p.factor(inner[2*j+1]), p.M << biasBits}
		r0, r1, r2, r3 := fourRows(all[4*j*stride:], stride, cols)
		for i := range r0 {
			a, b := r0[i]+r1[i], t.even.times(r0[i]-r1[i]+t.bias, p.M)
			c, d := r2[i]+r3[i], t.odd.times(r2[i]-r3[i]+t.bias, p.M)
			r0[i], r1[i] = a+c, b+d
			r2[i], r3[i] = t.outer.times(a-c+t.bias, p.M), t.outer.times(b-d+t.bias, p.M)
		}
		if reduces(stride) {
			fromLimbsWords(&r0[0], &r0[0], cols, m)
		}
	}
}

// The tails take the last two levels. A twiddle is used only once or twice there, so it is not prepared.

func forwardTailWords(x *uint64, n int, w *[]uint64, m *[2]uint64) {
	p := primeOf(m)
	levels := unsafe.Slice(w, 2)
	outer := unsafe.Slice(&levels[0][0], n/4)
	inner := unsafe.Slice((*[2]uint64)(unsafe.Pointer(&levels[1][0])), len(outer))
	z := unsafe.Slice((*[4]uint64)(unsafe.Pointer(x)), len(outer))
	for j, w := range outer {
		r := &z[j]
		d := p.times(r[3], w)
		s, u := p.times(r[1]+d, inner[j][0]), p.times(r[1]-d+2*p.M, inner[j][1])
		c := p.times(r[2], w)
		a, b := r[0]+c, r[0]-c+2*p.M
		r[0], r[1], r[2], r[3] = a+s, a-s+2*p.M, b+u, b-u+2*p.M
	}
}

func inverseTailWords(x, y *uint64, n int, w *[]uint64, m *[2]uint64) {
	p := primeOf(m)
	levels := unsafe.Slice(w, 2)
	outer := unsafe.Slice(&levels[0][0], n/4)
	inner := unsafe.Slice((*[2]uint64)(unsafe.Pointer(&levels[1][0])), len(outer))
	z := unsafe.Slice((*[4]uint64)(unsafe.Pointer(x)), len(outer))
	by := unsafe.Slice((*[4]uint64)(unsafe.Pointer(y)), len(outer))
	for j, w := range outer {
		r, other := &z[j], &by[j]
		r0, r1 := p.times(r[0], other[0]), p.times(r[1], other[1])
		a, b := r0+r1, p.times(r0-r1+4*p.M, inner[j][0])
		r2, r3 := p.times(r[2], other[2]), p.times(r[3], other[3])
		c, d := r2+r3, p.times(r2-r3+4*p.M, inner[j][1])
		r[0], r[1] = a+c, b+d
		r[2], r[3] = p.times(a-c+4*p.M, w), p.times(b-d+4*p.M, w)
	}
}
