package fft

// The passes of radix 3 and 5 split only the root of the tree, X^N - i. Its u is -i or i, so they need no products by u.

// evenAndOdd returns the parts of the values of x0 + x1·X + x2·X² at ω and ω², which are even ± i·odd. It takes x1 + x2 and x1 - x2.
func evenAndOdd(x0, sum, difference, omega complex128) (even, odd complex128) {
	return x0 + scaled(sum, real(omega)), scaled(difference, imag(omega))
}

func forward3(x *float64, stride, cols, _ int, w *float64) {
	omega := rowAt(w, 1).get(0)
	r0, r1, r2 := rowAt(x, 0), rowAt(x, stride), rowAt(x, 2*stride)
	for at := 0; at < cols*blockBytes; at = next(at) {
		// Row k is multiplied by (-i)^k.
		x0, x1, x2 := r0.get(at), r1.get(at), r2.get(at)
		sum := -plusI(x2, x1)
		even, odd := evenAndOdd(x0, sum, minusI(x2, x1), omega)
		r0.set(at, x0+sum)
		r1.set(at, plusI(even, odd))
		r2.set(at, minusI(even, odd))
	}
}

func inverse3(x *float64, stride, cols, _ int, w *float64) {
	omega := rowAt(w, 1).get(0)
	r0, r1, r2 := rowAt(x, 0), rowAt(x, stride), rowAt(x, 2*stride)
	for at := 0; at < cols*blockBytes; at = next(at) {
		x0, x1, x2 := r0.get(at), r1.get(at), r2.get(at)
		even, odd := evenAndOdd(x0, x1+x2, x1-x2, omega)
		r0.set(at, x0+(x1+x2))
		r1.set(at, timesI(minusI(even, odd)))
		r2.set(at, -plusI(even, odd))
	}
}

// A fifth is the part of a five-point transform that gives its values at ω^k and ω^-k, for k = 1 or 2.
type fifth struct{ cos1, cos2, sin1, sin2 float64 }

func fifths(w *float64) (f1, f2 fifth) {
	w1, w2 := rowAt(w, 1).get(0), rowAt(w, 2).get(0)
	return fifth{real(w1), real(w2), imag(w1), imag(w2)}, fifth{real(w2), real(w1), imag(w2), -imag(w1)}
}

// even takes x0 and the sums x1 + x4 and x2 + x3.
func (f *fifth) even(x0, s1, s2 complex128) complex128 {
	return x0 + scaled(s1, f.cos1) + scaled(s2, f.cos2)
}

// odd takes the differences x1 - x4 and x2 - x3. The two values are even ± i·odd.
func (f *fifth) odd(d1, d2 complex128) complex128 { return scaled(d1, f.sin1) + scaled(d2, f.sin2) }

func forward5(x *float64, stride, cols, _ int, w *float64) {
	f1, f2 := fifths(w)
	r0, r1, r2, r3, r4 := rowAt(x, 0), rowAt(x, stride), rowAt(x, 2*stride), rowAt(x, 3*stride), rowAt(x, 4*stride)
	for at := 0; at < cols*blockBytes; at = next(at) {
		// Row k is multiplied by i^k.
		x0, x1, x2, x3, x4 := r0.get(at), r1.get(at), r2.get(at), r3.get(at), r4.get(at)
		s1, d1 := plusI(x4, x1), -minusI(x4, x1)
		s2, d2 := -plusI(x2, x3), -minusI(x2, x3)
		r0.set(at, x0+s1+s2)
		even, odd := f1.even(x0, s1, s2), f1.odd(d1, d2)
		r1.set(at, plusI(even, odd))
		r4.set(at, minusI(even, odd))
		even, odd = f2.even(x0, s1, s2), f2.odd(d1, d2)
		r2.set(at, plusI(even, odd))
		r3.set(at, minusI(even, odd))
	}
}

func inverse5(x *float64, stride, cols, _ int, w *float64) {
	f1, f2 := fifths(w)
	r0, r1, r2, r3, r4 := rowAt(x, 0), rowAt(x, stride), rowAt(x, 2*stride), rowAt(x, 3*stride), rowAt(x, 4*stride)
	for at := 0; at < cols*blockBytes; at = next(at) {
		x0, x1, x2, x3, x4 := r0.get(at), r1.get(at), r2.get(at), r3.get(at), r4.get(at)
		s1, d1 := x1+x4, x1-x4
		s2, d2 := x2+x3, x2-x3
		r0.set(at, x0+s1+s2)
		even, odd := f1.even(x0, s1, s2), f1.odd(d1, d2)
		r4.set(at, plusI(even, odd))
		r1.set(at, -timesI(minusI(even, odd)))
		even, odd = f2.even(x0, s1, s2), f2.odd(d1, d2)
		r3.set(at, timesI(plusI(even, odd)))
		r2.set(at, -minusI(even, odd))
	}
}
