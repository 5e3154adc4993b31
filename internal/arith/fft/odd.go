package fft

// The passes of radix 3 and 5 split only the root of the tree, X^N - i. Its u is -i or i, so they need no products by u.

// dft3 returns the values of x0 + x1·X + x2·X² at 1, ω and ω².
func dft3(x0, x1, x2, omega complex128) (y0, y1, y2 complex128) {
	sum := x1 + x2
	even, odd := x0+scaled(sum, real(omega)), scaled(x1-x2, imag(omega))
	return x0 + sum, plusI(even, odd), minusI(even, odd)
}

func split3(x *float64, stride, cols, _ int, w *float64) {
	omega := blocksAt(w, 3)[1].get(0)
	r0, r1, r2 := row(x, 0, stride, cols), row(x, 1, stride, cols), row(x, 2, stride, cols)
	for i := range r0 {
		b0, b1, b2 := &r0[i], &r1[i], &r2[i]
		for lane := range lanes {
			y0, y1, y2 := dft3(b0.get(lane), -timesI(b1.get(lane)), -b2.get(lane), omega)
			b0.set(lane, y0)
			b1.set(lane, y1)
			b2.set(lane, y2)
		}
	}
}

func join3(x *float64, stride, cols, _ int, w *float64) {
	omega := blocksAt(w, 3)[1].get(0)
	r0, r1, r2 := row(x, 0, stride, cols), row(x, 1, stride, cols), row(x, 2, stride, cols)
	for i := range r0 {
		b0, b1, b2 := &r0[i], &r1[i], &r2[i]
		for lane := range lanes {
			x0, x2, x1 := dft3(b0.get(lane), b1.get(lane), b2.get(lane), omega)
			b0.set(lane, x0)
			b1.set(lane, timesI(x1))
			b2.set(lane, -x2)
		}
	}
}

// dft5 is dft3 for five points. It takes ω and ω².
func dft5(x0, x1, x2, x3, x4, w1, w2 complex128) (y0, y1, y2, y3, y4 complex128) {
	s1, d1, s2, d2 := x1+x4, x1-x4, x2+x3, x2-x3
	even1, odd1 := x0+scaled(s1, real(w1))+scaled(s2, real(w2)), scaled(d1, imag(w1))+scaled(d2, imag(w2))
	even2, odd2 := x0+scaled(s1, real(w2))+scaled(s2, real(w1)), scaled(d1, imag(w2))-scaled(d2, imag(w1))
	return x0 + s1 + s2, plusI(even1, odd1), plusI(even2, odd2), minusI(even2, odd2), minusI(even1, odd1)
}

func split5(x *float64, stride, cols, _ int, w *float64) {
	w1, w2 := blocksAt(w, 5)[1].get(0), blocksAt(w, 5)[2].get(0)
	all := blocksAt(x, 4*stride+cols)
	for i := range cols {
		b0, b1, b2, b3, b4 := &all[i], &all[stride+i], &all[2*stride+i], &all[3*stride+i], &all[4*stride+i]
		for lane := range lanes {
			y0, y1, y2, y3, y4 := dft5(b0.get(lane), timesI(b1.get(lane)), -b2.get(lane), -timesI(b3.get(lane)), b4.get(lane), w1, w2)
			b0.set(lane, y0)
			b1.set(lane, y1)
			b2.set(lane, y2)
			b3.set(lane, y3)
			b4.set(lane, y4)
		}
	}
}

func join5(x *float64, stride, cols, _ int, w *float64) {
	w1, w2 := blocksAt(w, 5)[1].get(0), blocksAt(w, 5)[2].get(0)
	all := blocksAt(x, 4*stride+cols)
	for i := range cols {
		b0, b1, b2, b3, b4 := &all[i], &all[stride+i], &all[2*stride+i], &all[3*stride+i], &all[4*stride+i]
		for lane := range lanes {
			x0, x4, x3, x2, x1 := dft5(b0.get(lane), b1.get(lane), b2.get(lane), b3.get(lane), b4.get(lane), w1, w2)
			b0.set(lane, x0)
			b1.set(lane, -timesI(x1))
			b2.set(lane, -x2)
			b3.set(lane, timesI(x3))
			b4.set(lane, x4)
		}
	}
}
