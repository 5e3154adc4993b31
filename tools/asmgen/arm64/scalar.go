package arm64

import (
	"fmt"
	"strings"
)

// limbKernels emits the kernels of package limb. Their Go twins state what each computes.
func limbKernels() {
	addSub("addKernel", "ADDS ZR, ZR, ZR", "ADCS", "CS")
	addSub("subKernel", "SUBS ZR, ZR, ZR", "SBCS", "CC")
	mulWord()
	addMul()
	divisionRows()
	strip("mulStripKernel", false)
	strip("addStripKernel", true)
	crossStrip()
	diagonal()
	dot("dotKernel", "(lo, hi uint64)", "lo", "hi")
	dot("wideDotKernel", "(lo, hi, top uint64)", "lo", "hi", "top")
	shift()
	mulHigh()
}

func addSub(name, start, step, carried string) {
	begin(name, "(z, x, y *uint64, n int) uint64", "z x y n ret")
	z, x, y := arg("z"), arg("x"), arg("y")
	emit(start)
	inBlocks(arg("n"), func(width int) {
		a, b := load(x, 0, width), load(y, 0, width)
		for i := range a {
			emit(step+" _, _", b[i], a[i])
		}
		a.store(z, 0)
	}, z, x, y)
	result("ret", made("CSET "+carried))
	emit("RET")
}

// timesPlusCarry returns the low limbs of x·v + carry, and puts the top one in carry.
func (x limbs) timesPlusCarry(v, carry *register) (z limbs) {
	below := carry
	for i := range x {
		z = append(z, made(addStep(i), lowProduct(x[i], v), below))
		below = highProduct(x[i], v)
	}
	emit("ADC ZR, _, _", below, carry)
	return z
}

func mulWord() {
	begin("mulWordKernel", "(z, x *uint64, n int, y, carry uint64) uint64", "z x n y carry ret")
	z, x, y, carry := arg("z"), arg("x"), arg("y"), arg("carry")
	inBlocks(arg("n"), func(width int) { load(x, 0, width).timesPlusCarry(y, carry).store(z, 0) }, z, x)
	result("ret", carry)
	emit("RET")
}

// addMulRow emits z += x·v + carry over n limbs, and leaves the limb above in carry. The carry
// joins the second chain, so that the first need not wait for the block before.
func addMulRow(z, x, n, v, carry *register) {
	inBlocks(n, func(width int) {
		sum := load(z, 0, width)
		lowest := sum.addProduct(load(x, 0, width), v, carry)
		append(limbs{lowest}, sum[:width-1]...).store(z, 0)
		emit("MOVD _, _", sum[width-1], carry)
	}, z, x)
}

func addMul() {
	begin("addMulKernel", "(z, x *uint64, n int, y, carry uint64) uint64", "z x n y carry ret")
	carry := arg("carry")
	addMulRow(arg("z"), arg("x"), arg("n"), arg("y"), carry)
	result("ret", carry)
	emit("RET")
}

// stripRows adds each of the n limbs of x, times y, to the running sum, and then stores that.
func stripRows(sum, y limbs, z, x, n *register, accumulate bool) {
	repeat(fmt.Sprint("row", len(y)), n, 1, func() {
		var old *register
		if accumulate {
			old = made("MOVD (_)", z)
		}
		emit("MOVD.P _, 8(_)", sum.addProduct(y, made("MOVD.P 8(_)", x), old), z)
	})
	sum.store(z, 0)
}

func strip(name string, accumulate bool) {
	begin(name, "(z, x *uint64, n int, y *uint64, width int)", "z x n y width")
	byLength("width", 1, func(width int) {
		y := load(arg("y"), 0, width)
		stripRows(zeros(width), y, arg("z"), arg("x"), arg("n"), accumulate)
	})
}

// triangle adds each x[i]·x[j] with i < j to sum, which is columns 1 to len(x)-1, and gives
// each column up to 2·len(x)-2 to done as soon as it is final.
func (x limbs) triangle(sum limbs, done func(column int, r *register)) {
	for i := range len(x) - 1 {
		done(2*i+1, sum.addProduct(x[i+1:], x[i], nil))
		done(2*i+2, sum[0])
		sum = sum[1:]
	}
}

func crossStrip() {
	begin("crossStripKernel", "(z, x *uint64, n, width int)", "z x n width")
	byLength("width", 1, func(width int) {
		z, x, n := arg("z"), arg("x"), arg("n")
		y := load(x, 0, width)
		var high limbs
		y.triangle(load(z, 1, width-1), func(column int, r *register) {
			if column < width {
				limbs{r}.store(z, column)
			} else {
				high = append(high, r)
			}
		})
		high = append(high, zeros(1)...)
		advance(8*width, z, x)
		emit("SUB "+constant(width)+", _", n)
		jump("CBNZ _,", fmt.Sprint("row", width), n)
		high.store(z, 0)
		emit("RET")
		stripRows(high, y, z, x, n, true)
	})
}

// doublePlusSquare adds v² to twice the two limbs of x, given the limb below them, in a chain that has begun.
func (x limbs) doublePlusSquare(below, v *register) limbs {
	z := limbs{made("EXTR $63, _, _", below, x[0]), made("EXTR $63, _, _", x[0], x[1])}
	emit(addStep(1), lowProduct(v, v), z[0])
	emit(addStep(1), highProduct(v, v), z[1])
	return z
}

func diagonal() {
	begin("diagonalKernel", "(z, x *uint64, n int)", "z x n")
	z, x, n := arg("z"), arg("x"), arg("n")
	below := made("ADDS ZR, ZR")
	label("loop")
	pair := load(z, 0, 2)
	pair.doublePlusSquare(below, made("MOVD.P 8(_)", x)).store(z, 0)
	emit("MOVD _, _", pair[1], below)
	advance(16, z)
	emit("SUB $1, _", n)
	jump("CBNZ _,", "loop", n)
	emit("RET")
}

// dot sums products in two accumulators with a limb for each result.
func dot(name, signature string, results ...string) {
	begin(name, "(x, y *uint64, n int) "+signature, "x y n "+strings.Join(results, " "))
	x, y := arg("x"), arg("y")
	sums := [2]limbs{zeros(len(results)), zeros(len(results))}
	inBlocks(arg("n"), func(width int) {
		a, b := load(x, 0, width), load(y, 0, width)
		for i := range a {
			sums[i%2][:2].add(limbs{lowProduct(a[i], b[i]), highProduct(a[i], b[i])})
			for _, top := range sums[i%2][2:] {
				emit("ADC ZR, _", top)
			}
		}
	}, x, y)
	sums[0].add(sums[1])
	for i, name := range results {
		result(name, sums[0][i])
	}
	emit("RET")
}

// shift sets z[i] = x[i]>>s | x[i+1]<<(64-s); n is a positive multiple of 4. A negative count shifts right.
func shift() {
	begin("shiftKernel", "(z, x *uint64, n int, s uint64)", "z x n s")
	z, x := arg("z"), arg("x")
	count := made("NEG _", arg("s"))
	right, left := spread(count), spread(made("ADD $64, _", count))
	repeat("loop", arg("n"), 4, func() {
		low, high := loadVectors(x, 0, 2), loadVectors(x, 8, 2)
		for i := range low {
			ushl.into(low[i], low[i], right)
			ushl.into(high[i], high[i], left)
			orr.into(low[i], low[i], high[i])
		}
		low.store(z)
		advance(32, x, z)
	})
	emit("RET")
}
