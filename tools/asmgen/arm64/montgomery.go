package arm64

import (
	"fmt"
	"slices"
)

// montgomeryKernels emits the kernels of package mont.
func montgomeryKernels() {
	montgomeryProduct()
	montgomerySquare()
	modularSum()
	modularDifference()
	reductionStrip()
}

// halves is a product of 2n limbs. A half that does not fit in registers is on the stack.
type halves struct {
	n     int
	held  limbs
	stack *register
}

func newHalves(n int) *halves {
	if n <= 5 {
		return &halves{n: n, held: make(limbs, 2*n)}
	}
	return &halves{n: n, stack: room(16 * shortLimbs)}
}

func (h *halves) set(column int, r *register) {
	if h.stack == nil {
		h.held[column] = r
	} else {
		limbs{r}.store(h.stack, column)
	}
}

func (h *halves) get(first, n int) limbs {
	if h.stack == nil {
		return h.held[first:][:n]
	}
	return load(h.stack, first, n)
}

// reduce stores the product over R, modulo m, in z.
func (h *halves) reduce() {
	m, inverse := load(arg("m"), 0, h.n), arg("inverse")
	t := h.get(0, h.n)
	for range t {
		t.addProduct(m, lowProduct(t[0], inverse), nil)
	}
	t.addInto(h.get(h.n, h.n))
}

// addInto stores x + y mod m in z, where the sum is below 2m.
func (x limbs) addInto(y limbs) {
	x.add(y)
	top := made("ADC ZR, ZR")
	less := x.minus(load(arg("m"), 0, len(x)))
	emit("SBCS ZR, _", top)
	for i := range x {
		emit("CSEL CS, _, _, _", less[i], x[i], x[i])
	}
	x.store(arg("z"), 0)
}

func montgomeryProduct() {
	begin("mulKernel", "(z, x, y, m *uint64, n int, inverse uint64)", "z x y m n inverse")
	byLength("n", 2, func(n int) {
		product := newHalves(n)
		x, y := arg("x"), load(arg("y"), 0, n)
		sum := y.times(load(x, 0, 1)[0])
		product.set(0, sum[0])
		sum = sum[1:]
		for i := 1; i < n; i++ {
			product.set(i, sum.addProduct(y, load(x, i, 1)[0], nil))
		}
		for i, r := range sum {
			product.set(n+i, r)
		}
		product.reduce()
	})
}

func montgomerySquare() {
	begin("squareKernel", "(z, x, m *uint64, n int, inverse uint64, times int)", "z x m n inverse times")
	byLength("n", 2, func(n int) {
		from := arg("x")
		repeat(fmt.Sprint("square", n), arg("times"), 1, func() {
			product := newHalves(n)
			x := load(from, 0, n)
			x.triangle(zeros(n-1), product.set)
			below := made("ADDS ZR, ZR")
			product.set(0, below)
			product.set(2*n-1, zeros(1)[0])
			for i, v := range x {
				pair := slices.Clone(product.get(2*i, 2))
				for j, r := range pair.doublePlusSquare(below, v) {
					product.set(2*i+j, r)
				}
				below = pair[1]
			}
			product.reduce()
			emit("MOVD "+parameter("z")+", _", from)
		})
	})
}

func modularSum() {
	begin("addKernel", "(z, x, y, m *uint64, n int)", "z x y m n")
	byLength("n", 2, func(n int) { load(arg("x"), 0, n).addInto(load(arg("y"), 0, n)) })
}

func modularDifference() {
	begin("subKernel", "(z, x, y, m *uint64, n int)", "z x y m n")
	byLength("n", 2, func(n int) {
		z := load(arg("x"), 0, n).minus(load(arg("y"), 0, n))
		m := load(arg("m"), 0, n)
		for _, r := range m {
			emit("CSEL CC, _, ZR, _", r, r)
		}
		z.add(m)
		z.store(arg("z"), 0)
	})
}

// reductionStrip takes width of Montgomery's steps on the low limbs of m, and then a strip of their digits over the rest.
func reductionStrip() {
	begin("reduceKernel", "(t, m *uint64, n, width int, inverse uint64)", "t m n width inverse")
	byLength("width", 1, func(width int) {
		t, m, inverse, digits := arg("t"), arg("m"), arg("inverse"), room(8*shortLimbs)
		sum, low := load(t, 0, width), load(m, 0, width)
		for i := range width {
			q := lowProduct(sum[0], inverse)
			limbs{q}.store(digits, i)
			sum.addProduct(low, q, nil)
		}
		advance(8*width, t, m)
		stripRows(sum, load(digits, 0, width), t, m, made("SUB "+constant(width)+", _", arg("n")), true)
	})
}
