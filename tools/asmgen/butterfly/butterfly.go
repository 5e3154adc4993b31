// Package butterfly emits the complex arithmetic of package fft for any instruction set.
// The error bound in that package counts the roundings that are made here.
package butterfly

// A Machine emits arithmetic on values V, which hold four doubles, or two such groups. A last operand may be a constant from Roots.
type Machine[V any] interface {
	Add(x, y V) V
	Sub(x, y V) V
	Mul(x, y V) V
	// MulAdd returns z + x·y with one rounding. It may overwrite z.
	MulAdd(z, x, y V) V
	// MulSub returns z - x·y with one rounding. It may overwrite z.
	MulSub(z, x, y V) V
	Copy(x V) V
	// Transpose exchanges the rows and the lanes of four values.
	Transpose(rows [4]V) [4]V
}

// Points are a complex number in each lane.
type Points[V any] struct{ Re, Im V }

// A Source emits the load of row k, or of root k. It is called as late as possible, to spare registers.
type Source[V any] func(k int) Points[V]

// A Sink emits the store of row k.
type Sink[V any] func(k int, z Points[V])

// An Emitter emits butterflies on a Machine.
type Emitter[V any] struct{ Machine[V] }

// Times returns x·y.
func (e Emitter[V]) Times(x, y Points[V]) Points[V] {
	re := e.MulSub(e.Mul(x.Re, y.Re), x.Im, y.Im)
	im := e.MulAdd(e.Mul(x.Re, y.Im), x.Im, y.Re)
	return Points[V]{re, im}
}

// over returns x/u for a root of unity u.
func (e Emitter[V]) over(x, u Points[V]) Points[V] {
	re := e.MulAdd(e.Mul(x.Re, u.Re), x.Im, u.Im)
	im := e.MulSub(e.Mul(x.Im, u.Re), x.Re, u.Im)
	return Points[V]{re, im}
}

// both returns x + y and x - y.
func (e Emitter[V]) both(x, y Points[V]) (sum, difference Points[V]) {
	sum.Re, difference.Re = e.Add(x.Re, y.Re), e.Sub(x.Re, y.Re)
	sum.Im, difference.Im = e.Add(x.Im, y.Im), e.Sub(x.Im, y.Im)
	return sum, difference
}

// bothI returns x + i·y and x - i·y.
func (e Emitter[V]) bothI(x, y Points[V]) (plus, minus Points[V]) {
	plus.Re, minus.Re = e.Sub(x.Re, y.Im), e.Add(x.Re, y.Im)
	plus.Im, minus.Im = e.Add(x.Im, y.Re), e.Sub(x.Im, y.Re)
	return plus, minus
}

// Forward emits the forward butterfly of a radix. For an even radix, root k is u^k.
// For an odd one, it is ω^k, and the real part of root 0 is -1.
func (e Emitter[V]) Forward(radix int, in, roots Source[V], out Sink[V]) {
	e.dft(radix, roots, out, func(k int) Points[V] {
		switch {
		case k == 0:
			return in(0)
		case radix%2 == 1:
			return e.turn(in(k), radix*k, roots)
		}
		return e.Times(in(k), roots(k))
	})
}

// Inverse emits the inverse of Forward, times the radix.
func (e Emitter[V]) Inverse(radix int, in, roots Source[V], out Sink[V]) {
	e.dft(radix, roots, func(j int, z Points[V]) {
		k := radix - j
		switch {
		case j == 0:
			out(0, z)
		case radix%2 == 1:
			out(k, e.turn(z, 3*radix*k, roots))
		default:
			out(k, e.over(z, roots(k)))
		}
	}, in)
}

// turn returns x·i^quarters.
func (e Emitter[V]) turn(x Points[V], quarters int, roots Source[V]) Points[V] {
	negated := func(v V) V { return e.Mul(v, roots(0).Re) }
	switch quarters % 4 {
	case 1:
		return Points[V]{negated(x.Im), x.Re}
	case 2:
		return Points[V]{negated(x.Re), negated(x.Im)}
	case 3:
		return Points[V]{x.Im, negated(x.Re)}
	}
	return x
}

// dft emits the values of the polynomial with coefficients in(j) at the powers ω^k.
func (e Emitter[V]) dft(radix int, roots Source[V], out Sink[V], in Source[V]) {
	switch radix {
	case 2:
		y0, y1 := e.both(in(0), in(1))
		out(0, y0)
		out(1, y1)
	case 4:
		r, s := e.both(in(1), in(3))
		x2 := in(2)
		p, q := e.both(in(0), x2)
		y0, y2 := e.both(p, r)
		out(0, y0)
		out(2, y2)
		y1, y3 := e.bothI(q, s)
		out(1, y1)
		out(3, y3)
	default:
		e.oddDFT(radix, roots, out, in)
	}
}

// oddDFT pairs coefficient j with radix-j. Their sum meets the cosines, and their difference the sines.
func (e Emitter[V]) oddDFT(radix int, roots Source[V], out Sink[V], in Source[V]) {
	sums, differences := make([]Points[V], radix/2), make([]Points[V], radix/2)
	for j := range sums {
		sums[j], differences[j] = e.both(in(j+1), in(radix-j-1))
	}
	x0 := in(0)
	total := x0
	for _, s := range sums {
		total = Points[V]{e.Add(total.Re, s.Re), e.Add(total.Im, s.Im)}
	}
	out(0, total)
	for k := 1; k <= radix/2; k++ {
		even := Points[V]{e.Copy(x0.Re), e.Copy(x0.Im)}
		for j, s := range sums {
			cos := roots((j + 1) * k % radix).Re
			even = Points[V]{e.MulAdd(even.Re, s.Re, cos), e.MulAdd(even.Im, s.Im, cos)}
		}
		sin := roots(k).Im
		odd := Points[V]{e.Mul(differences[0].Re, sin), e.Mul(differences[0].Im, sin)}
		for j, d := range differences[1:] {
			sin := roots((j + 2) * k % radix).Im
			odd = Points[V]{e.MulAdd(odd.Re, d.Re, sin), e.MulAdd(odd.Im, d.Im, sin)}
		}
		plus, minus := e.bothI(even, odd)
		out(k, plus)
		out(radix-k, minus)
	}
}

// ForwardTail emits the last two forward passes on four rows. The second takes its roots lane by lane.
func (e Emitter[V]) ForwardTail(in, outer, inner Source[V], out Sink[V]) {
	e.Forward(4, e.transposed(func(middle Sink[V]) { e.Forward(4, in, outer, middle) }), inner, out)
}

// InverseTail emits the inverse of ForwardTail, times 16.
func (e Emitter[V]) InverseTail(in, outer, inner Source[V], out Sink[V]) {
	e.Inverse(4, e.transposed(func(middle Sink[V]) { e.Inverse(4, in, inner, middle) }), outer, out)
}

// transposed emits a pass into registers, and returns its rows transposed.
func (e Emitter[V]) transposed(pass func(Sink[V])) Source[V] {
	var re, im [4]V
	pass(func(k int, z Points[V]) { re[k], im[k] = z.Re, z.Im })
	re = e.Transpose(re)
	im = e.Transpose(im)
	return func(k int) Points[V] { return Points[V]{re[k], im[k]} }
}
