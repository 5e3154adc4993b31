package ntt

import (
	"math/bits"
	"unsafe"
)

// These Go functions define the vector kernels, which the tests compare with them bit for bit.

// twins returns the Go kernels that order their output as those of that many lanes do.
func twins(lanes int) *kernels[float64] {
	t := tailTwin(lanes)
	return &kernels[float64]{
		lanes: lanes, fields: fields, negative: negative, fromLimbsShort: fromLimbs, scaleShort: scale,
		fromLimbs: fromLimbs, scale: scale, mulAdd: mulAdd,
		forward2: forward2, inverse2: inverse2, forward3: forward3, inverse3: inverse3,
		forward4: forward4, inverse4: inverse4, forwardTail: t.forward, inverseTail: t.inverse,
		garner:  [2]func(*float64, int, int, *[4][6]float64){crtTwin(3).garner, crtTwin(4).garner},
		combine: [2]func(*uint64, int, *float64, int, *[4]uint64, *[4]uint64){crtTwin(3).combine, crtTwin(4).combine},
	}
}

// mulAdd adds a·b to x, for transformed a and b. The sum is not reduced.
func mulAdd(x, a, b *float64, n int, m *modulus) {
	z, by := unsafe.Slice(x, n), unsafe.Slice(b, n)
	for i, v := range unsafe.Slice(a, n) {
		z[i] += mul(reduce(v, m), by[i], m)
	}
}

// forward2 splits a block of two rows modulo x^stride ∓ w.
func forward2(x *float64, stride int, w *float64, m *modulus) {
	z := unsafe.Slice(x, 2*stride)
	for i := range stride {
		a := reduce(z[i], m)
		b := mul(z[stride+i], *w, m)
		z[i], z[stride+i] = a+b, a-b
	}
}

// inverse2 is the transpose of forward2, as each inverse kernel is of its forward one.
func inverse2(x *float64, stride int, w *float64, m *modulus) {
	z := unsafe.Slice(x, 2*stride)
	for i := range stride {
		a, b := z[i], z[stride+i]
		z[i], z[stride+i] = reduce(a+b, m), mul(a-b, *w, m)
	}
}

func dft3(x0, x1, x2, omega float64, m *modulus) (y0, y1, y2 float64) {
	d := mul(x1-x2, omega, m)
	return x0 + x1 + x2, x0 - x2 + d, x0 - x1 - d
}

// forward3 splits three rows modulo x^stride - ω^j and twists each to
// x^stride - 1. The twists have period 3; phase is the first column modulo 3.
func forward3(x *float64, stride, cols, phase int, t *[49]float64, m *modulus) {
	z := unsafe.Slice(x, 2*stride+cols)
	for i := range cols {
		c := (phase + i) % 3
		y0, y1, y2 := dft3(z[i], z[stride+i], z[2*stride+i], t[48], m)
		z[i], z[stride+i], z[2*stride+i] = y0, mul(y1, t[c], m), mul(y2, t[24+c], m)
	}
}

func inverse3(x *float64, stride, cols, phase int, t *[49]float64, m *modulus) {
	z := unsafe.Slice(x, 2*stride+cols)
	for i := range cols {
		c := (phase + i) % 3
		z[i], z[stride+i], z[2*stride+i] = dft3(z[i], mul(z[stride+i], t[c], m), mul(z[2*stride+i], t[24+c], m), t[48], m)
	}
}

// forward4 does two levels on cols columns of consecutive blocks of four rows.
// Block j uses w1[j], then w2[2j] and w2[2j+1]. If blocks > 1, cols = stride.
func forward4(x *float64, stride, cols, blocks int, w1, w2 *float64, m *modulus) {
	all, inner := unsafe.Slice(x, (4*blocks-1)*stride+cols), unsafe.Slice(w2, 2*blocks)
	for j, w := range unsafe.Slice(w1, blocks) {
		r0, r1, r2, r3 := fourRows(all[4*j*stride:], stride, cols)
		for i := range r0 {
			a := reduce(r0[i], m)
			b := r1[i]
			c := mul(r2[i], w, m)
			d := mul(r3[i], w, m)
			s, t := mul(b+d, inner[2*j], m), mul(b-d, inner[2*j+1], m)
			r0[i], r1[i], r2[i], r3[i] = a+c+s, a+c-s, a-c+t, a-c-t
		}
	}
}

func inverse4(x *float64, stride, cols, blocks int, w1, w2 *float64, m *modulus) {
	all, inner := unsafe.Slice(x, (4*blocks-1)*stride+cols), unsafe.Slice(w2, 2*blocks)
	for j, w := range unsafe.Slice(w1, blocks) {
		r0, r1, r2, r3 := fourRows(all[4*j*stride:], stride, cols)
		for i := range r0 {
			a := r0[i] + r1[i]
			c := r2[i] + r3[i]
			b, d := mul(r0[i]-r1[i], inner[2*j], m), mul(r2[i]-r3[i], inner[2*j+1], m)
			r0[i] = reduce(a+c, m)
			r1[i] = b + d
			r2[i] = mul(a-c, w, m)
			r3[i] = mul(b-d, w, m)
		}
	}
}

// tailTwin does the last levels, on blocks of twice its value. w points at one
// slice of twiddles a level. A block's values end up even places first.
type tailTwin int

func (lanes tailTwin) forward(x *float64, n int, w *[]float64, m *modulus) {
	z := unsafe.Slice(x, n)
	size := 2 * int(lanes)
	levels := unsafe.Slice(w, bits.Len(uint(lanes)))
	for len(levels) > 0 {
		stride := 1 << (len(levels) - 1)
		if len(levels) == 1 {
			for j := range n / 2 {
				forward2(&z[2*j], 1, &levels[0][j], m)
			}
			break
		}
		forward4(x, stride/2, stride/2, n/(2*stride), &levels[0][0], &levels[1][0], m)
		levels = levels[2:]
	}
	var block [16]float64
	for ; len(z) > 0; z = z[size:] {
		copy(block[:], z[:size])
		for i := range int(lanes) {
			z[i], z[int(lanes)+i] = block[2*i], block[2*i+1]
		}
	}
}

// inverse multiplies x by y pointwise first.
func (lanes tailTwin) inverse(x, y *float64, n int, w *[]float64, m *modulus) {
	z := unsafe.Slice(x, n)
	by := unsafe.Slice(y, n)
	size := 2 * int(lanes)
	var block [16]float64
	for at := 0; at < n; at += size {
		for i := range size {
			block[i] = mul(reduce(z[at+i], m), by[at+i], m)
		}
		for i := range int(lanes) {
			z[at+2*i], z[at+2*i+1] = block[i], block[int(lanes)+i]
		}
	}
	levels := unsafe.Slice(w, bits.Len(uint(lanes)))
	for stride := 1; len(levels) > 0; stride *= 4 {
		last := len(levels) - 1
		if last == 0 {
			for j := range n / size {
				inverse2(&z[j*size], stride, &levels[0][j], m)
			}
			break
		}
		inverse4(x, stride, stride, n/(4*stride), &levels[last-1][0], &levels[last][0], m)
		levels = levels[:last-1]
	}
}

// garner scales the residues and replaces them by the coefficient's digits in
// the mixed radix of the primes, stored as integers.
func (count crtTwin) garner(x *float64, stride, n int, k *[4][6]float64) {
	z := unsafe.Slice(x, (int(count)-1)*stride+n)
	for c := range n {
		var digit [4]float64
		for i := range int(count) {
			m := (*modulus)(k[i][:2])
			v := mul(z[i*stride+c], k[i][2], m)
			for j := range i {
				v = mul(v-digit[j], k[i][3+j], m)
			}
			u := int64(v)
			u += int64(m[0]) & (u >> 63)
			digit[i] = float64(u)
			*(*int64)(unsafe.Pointer(&z[i*stride+c])) = u
		}
	}
}

// combine evaluates n coefficients, reading downward from x, and sums them
// into the limbs z with a running carry.
func (count crtTwin) combine(z *uint64, n int, x *float64, stride int, p, carry *[4]uint64) {
	count.combineWords(z, n, (*uint64)(unsafe.Pointer(x)), stride, p, carry) // garner left integers there
}
