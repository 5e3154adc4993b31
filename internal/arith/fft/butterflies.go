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

func forward2(x *float64, stride, cols, nodes int, w *float64) {
	for node, u := range powers[complex128](w, nodes) {
		r0, r1 := rowAt(x, 2*node*stride), rowAt(x, (2*node+1)*stride)
		for at := 0; at < cols*blockBytes; at = next(at) {
			a, b := r0.get(at), times(r1.get(at), u)
			r0.set(at, a+b)
			r1.set(at, a-b)
		}
	}
}

// inverse2 undoes forward2, except for a factor of 2. Each inverse pass does the same for its radix.
func inverse2(x *float64, stride, cols, nodes int, w *float64) {
	for node, u := range powers[complex128](w, nodes) {
		r0, r1 := rowAt(x, 2*node*stride), rowAt(x, (2*node+1)*stride)
		for at := 0; at < cols*blockBytes; at = next(at) {
			a, b := r0.get(at), r1.get(at)
			r0.set(at, a+b)
			r1.set(at, over(a-b, u))
		}
	}
}

// dft4 returns the values of x0 + x1·X + x2·X² + x3·X³ at 1, i, -1 and -i.
func dft4(x0, x1, x2, x3 complex128) (y0, y1, y2, y3 complex128) {
	p, q, r, s := x0+x2, x0-x2, x1+x3, x1-x3
	return p + r, plusI(q, s), p - r, minusI(q, s)
}

func forward4(x *float64, stride, cols, nodes int, w *float64) {
	all := powers[[3]complex128](w, nodes)
	for node := range all {
		u := &all[node]
		r0, r1 := rowAt(x, 4*node*stride), rowAt(x, (4*node+1)*stride)
		r2, r3 := rowAt(x, (4*node+2)*stride), rowAt(x, (4*node+3)*stride)
		for at := 0; at < cols*blockBytes; at = next(at) {
			y0, y1, y2, y3 := dft4(r0.get(at), times(r1.get(at), u[0]), times(r2.get(at), u[1]), times(r3.get(at), u[2]))
			r0.set(at, y0)
			r1.set(at, y1)
			r2.set(at, y2)
			r3.set(at, y3)
		}
	}
}

func inverse4(x *float64, stride, cols, nodes int, w *float64) {
	all := powers[[3]complex128](w, nodes)
	for node := range all {
		u := &all[node]
		r0, r1 := rowAt(x, 4*node*stride), rowAt(x, (4*node+1)*stride)
		r2, r3 := rowAt(x, (4*node+2)*stride), rowAt(x, (4*node+3)*stride)
		for at := 0; at < cols*blockBytes; at = next(at) {
			x0, x3, x2, x1 := dft4(r0.get(at), r1.get(at), r2.get(at), r3.get(at))
			r0.set(at, x0)
			r1.set(at, over(x1, u[0]))
			r2.set(at, over(x2, u[1]))
			r3.set(at, over(x3, u[2]))
		}
	}
}

// A tail is the roots for a node of 16 points and for its children, one in each lane.
type tail struct {
	outer [3]complex128
	_     complex128
	inner [3]block
}

// These are the offsets of the later blocks of such a node.
const second, third, fourth = blockBytes, 2 * blockBytes, 3 * blockBytes

// forwardTail takes nodes of four blocks through the last two passes. Child k of a node ends up in lane k.
func forwardTail(x *float64, nodes int, w *float64) {
	var room [4]block
	turned := rowAt(&room[0][0], 0)
	roots := powers[tail](w, nodes)
	for i := range roots {
		node, u := rowAt(x, 4*i), &roots[i].outer
		for lane := 0; lane < blockBytes/2; lane += 8 {
			in, out := node.from(lane), turned.from(blockSize*lane)
			y0, y1, y2, y3 := dft4(in.get(0), times(in.get(second), u[0]), times(in.get(third), u[1]), times(in.get(fourth), u[2]))
			out.set(0, y0)
			out.set(8, y1)
			out.set(16, y2)
			out.set(24, y3)
		}
		inner := rowAt(&roots[i].inner[0][0], 0)
		for lane := 0; lane < blockBytes/2; lane += 8 {
			in, v, out := turned.from(lane), inner.from(lane), node.from(lane)
			y0, y1, y2, y3 := dft4(in.get(0), times(in.get(second), v.get(0)), times(in.get(third), v.get(second)), times(in.get(fourth), v.get(third)))
			out.set(0, y0)
			out.set(second, y1)
			out.set(third, y2)
			out.set(fourth, y3)
		}
	}
}

func inverseTail(z *float64, nodes int, w *float64) {
	var room [4]block
	turned := rowAt(&room[0][0], 0)
	roots := powers[tail](w, nodes)
	for i := range roots {
		node, inner := rowAt(z, 4*i), rowAt(&roots[i].inner[0][0], 0)
		for lane := 0; lane < blockBytes/2; lane += 8 {
			in, v, out := node.from(lane), inner.from(lane), turned.from(blockSize*lane)
			x0, x3, x2, x1 := dft4(in.get(0), in.get(second), in.get(third), in.get(fourth))
			out.set(0, x0)
			out.set(8, over(x1, v.get(0)))
			out.set(16, over(x2, v.get(second)))
			out.set(24, over(x3, v.get(third)))
		}
		u := &roots[i].outer
		for lane := 0; lane < blockBytes/2; lane += 8 {
			in, out := turned.from(lane), node.from(lane)
			x0, x3, x2, x1 := dft4(in.get(0), in.get(second), in.get(third), in.get(fourth))
			out.set(0, x0)
			out.set(second, over(x1, u[0]))
			out.set(third, over(x2, u[1]))
			out.set(fourth, over(x3, u[2]))
		}
	}
}

// multiplyTail is inverseTail for the products of the points of a and b. Either may be z.
func multiplyTail(z, a, b *float64, nodes int, w *float64) {
	products, left, right := rowAt(z, 0), rowAt(a, 0), rowAt(b, 0)
	for at := 0; at < 4*nodes*blockBytes; at = next(at) {
		products.set(at, times(left.get(at), right.get(at)))
	}
	inverseTail(z, nodes, w)
}
