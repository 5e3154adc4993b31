package fft

import "unsafe"

// times returns x·y. The conversions forbid fused operations, as the error bound requires.
func times(x, y complex128) complex128 {
	return complex(float64(real(x)*real(y))-float64(imag(x)*imag(y)), float64(real(x)*imag(y))+float64(imag(x)*real(y)))
}

// over returns x/u for a root of unity u.
func over(x, u complex128) complex128 {
	return complex(float64(real(x)*real(u))+float64(imag(x)*imag(u)), float64(imag(x)*real(u))-float64(real(x)*imag(u)))
}

func scaled(x complex128, by float64) complex128 { return complex(real(x)*by, imag(x)*by) }

// plusI returns x + i·y.
func plusI(x, y complex128) complex128 { return complex(real(x)-imag(y), imag(x)+real(y)) }

// minusI returns x - i·y.
func minusI(x, y complex128) complex128 { return complex(real(x)+imag(y), imag(x)-real(y)) }

func timesI(x complex128) complex128 { return complex(-imag(x), real(x)) }

// powers views the roots of that many nodes.
func powers[T complex128 | [3]complex128 | tail](w *float64, nodes int) []T {
	return unsafe.Slice((*T)(unsafe.Pointer(w)), nodes)
}

// row returns the blocks of row j of a pass.
func row(x *float64, j, stride, cols int) []block {
	return blocksAt((*float64)(unsafe.Add(unsafe.Pointer(x), 8*blockSize*j*stride)), cols)
}

func split2(x *float64, stride, cols, nodes int, w *float64) {
	for node, u := range powers[complex128](w, nodes) {
		r0, r1 := row(x, 2*node, stride, cols), row(x, 2*node+1, stride, cols)
		for i := range r0 {
			b0, b1 := &r0[i], &r1[i]
			for lane := range lanes {
				a, b := b0.get(lane), times(b1.get(lane), u)
				b0.set(lane, a+b)
				b1.set(lane, a-b)
			}
		}
	}
}

// join2 undoes split2, except for a factor of 2. Each join does the same for its radix.
func join2(x *float64, stride, cols, nodes int, w *float64) {
	for node, u := range powers[complex128](w, nodes) {
		r0, r1 := row(x, 2*node, stride, cols), row(x, 2*node+1, stride, cols)
		for i := range r0 {
			b0, b1 := &r0[i], &r1[i]
			for lane := range lanes {
				a, b := b0.get(lane), b1.get(lane)
				b0.set(lane, a+b)
				b1.set(lane, over(a-b, u))
			}
		}
	}
}

// dft4 returns the values of x0 + x1·X + x2·X² + x3·X³ at 1, i, -1 and -i.
func dft4(x0, x1, x2, x3 complex128) (y0, y1, y2, y3 complex128) {
	p, q, r, s := x0+x2, x0-x2, x1+x3, x1-x3
	return p + r, plusI(q, s), p - r, minusI(q, s)
}

func split4(x *float64, stride, cols, nodes int, w *float64) {
	all := powers[[3]complex128](w, nodes)
	for node := range all {
		u := &all[node]
		r0, r1 := row(x, 4*node, stride, cols), row(x, 4*node+1, stride, cols)
		r2, r3 := row(x, 4*node+2, stride, cols), row(x, 4*node+3, stride, cols)
		for i := range r0 {
			b0, b1, b2, b3 := &r0[i], &r1[i], &r2[i], &r3[i]
			for lane := range lanes {
				y0, y1, y2, y3 := dft4(b0.get(lane), times(b1.get(lane), u[0]), times(b2.get(lane), u[1]), times(b3.get(lane), u[2]))
				b0.set(lane, y0)
				b1.set(lane, y1)
				b2.set(lane, y2)
				b3.set(lane, y3)
			}
		}
	}
}

func join4(x *float64, stride, cols, nodes int, w *float64) {
	all := powers[[3]complex128](w, nodes)
	for node := range all {
		u := &all[node]
		r0, r1 := row(x, 4*node, stride, cols), row(x, 4*node+1, stride, cols)
		r2, r3 := row(x, 4*node+2, stride, cols), row(x, 4*node+3, stride, cols)
		for i := range r0 {
			b0, b1, b2, b3 := &r0[i], &r1[i], &r2[i], &r3[i]
			for lane := range lanes {
				x0, x3, x2, x1 := dft4(b0.get(lane), b1.get(lane), b2.get(lane), b3.get(lane))
				b0.set(lane, x0)
				b1.set(lane, over(x1, u[0]))
				b2.set(lane, over(x2, u[1]))
				b3.set(lane, over(x3, u[2]))
			}
		}
	}
}

// A tail is the roots for a node of 16 points and for its children, one in each lane.
type tail struct {
	outer [3]complex128
	_     complex128
	inner [3]block
}

// splitTail takes nodes of four blocks through the last two passes. Child k of a node ends up in lane k.
func splitTail(x *float64, nodes int, w *float64) {
	all := unsafe.Slice((*[4]block)(unsafe.Pointer(x)), nodes)
	roots := powers[tail](w, nodes)
	var turned [4]block
	for i := range all {
		b, u := &all[i], &roots[i]
		for lane := range lanes {
			y0, y1, y2, y3 := dft4(b[0].get(lane), times(b[1].get(lane), u.outer[0]), times(b[2].get(lane), u.outer[1]), times(b[3].get(lane), u.outer[2]))
			t := &turned[lane]
			t.set(0, y0)
			t.set(1, y1)
			t.set(2, y2)
			t.set(3, y3)
		}
		for lane := range lanes {
			x1 := times(turned[1].get(lane), u.inner[0].get(lane))
			x3 := times(turned[3].get(lane), u.inner[2].get(lane))
			x2 := times(turned[2].get(lane), u.inner[1].get(lane))
			y0, y1, y2, y3 := dft4(turned[0].get(lane), x1, x2, x3)
			b[0].set(lane, y0)
			b[1].set(lane, y1)
			b[2].set(lane, y2)
			b[3].set(lane, y3)
		}
	}
}

func joinTail(z *float64, nodes int, w *float64) {
	all := unsafe.Slice((*[4]block)(unsafe.Pointer(z)), nodes)
	roots := powers[tail](w, nodes)
	var turned [4]block
	for i := range all {
		b, u := &all[i], &roots[i]
		for lane := range lanes {
			x0, x3, x2, x1 := dft4(b[0].get(lane), b[1].get(lane), b[2].get(lane), b[3].get(lane))
			t := &turned[lane]
			t.set(0, x0)
			t.set(1, over(x1, u.inner[0].get(lane)))
			t.set(2, over(x2, u.inner[1].get(lane)))
			t.set(3, over(x3, u.inner[2].get(lane)))
		}
		for lane := range lanes {
			x0, x3, x2, x1 := dft4(turned[0].get(lane), turned[1].get(lane), turned[2].get(lane), turned[3].get(lane))
			b[0].set(lane, x0)
			b[1].set(lane, over(x1, u.outer[0]))
			b[2].set(lane, over(x2, u.outer[1]))
			b[3].set(lane, over(x3, u.outer[2]))
		}
	}
}

// multiplyTail is joinTail for the products of the points of a and b. Either may be z.
func multiplyTail(z, a, b *float64, nodes int, w *float64) {
	products, left, right := blocksAt(z, 4*nodes), blocksAt(a, 4*nodes), blocksAt(b, 4*nodes)
	for i := range products {
		product, x, y := &products[i], &left[i], &right[i]
		for lane := range lanes {
			product.set(lane, times(x.get(lane), y.get(lane)))
		}
	}
	joinTail(z, nodes, w)
}
