package arm64

import (
	"fmt"
	"strings"
)

// columnKernels emits the kernels of package columns. The methods named digits there define them.
func columnKernels() {
	sqrtColumns()
	cbrtColumns()
	lessSquare()
}

// accumulate adds y to x, or subtracts it, modulo the length of x. y may be shorter.
func (x limbs) accumulate(step func(int) string, y ...*register) {
	for i := range x {
		if i < len(y) {
			emit(step(i), y[i], x[i])
		} else {
			emit(strings.Replace(step(i), "_", "ZR", 1), x[i])
		}
	}
}

// shiftIn sets x = x·B + next.
func (x limbs) shiftIn(next *register) {
	emit("MOVD _, _", x[1], x[2])
	emit("MOVD _, _", x[0], x[1])
	emit("MOVD _, _", next, x[0])
}

// addTimes adds the product of two fractions of two limbs to sum, as Pair.Times cuts it.
func (sum limbs) addTimes(x, y limbs) {
	product := limbs{x[1]}.times(y[1])
	sum.accumulate(addStep, highProduct(x[0], y[1]))
	product.accumulate(addStep, highProduct(x[1], y[0]))
	sum.add(product)
}

// raised returns the top two limbs of x + 1/4.
func (x limbs) raised() limbs { return limbs{x[1], made("ADD _, _", made("MOVD $(1<<62)"), x[2])} }

// digit returns the digit in an estimate that is scaled down by 2^scale, and jumps to stop if it would carry.
func (x limbs) digit(scale int) *register {
	jump("CBNZ _,", "stop", made("LSR "+constant(64-scale)+", _", x[1]))
	return made("EXTR "+constant(64-scale)+", _, _", x[0], x[1])
}

// row applies the product of q and three limbs to x, modulo B³.
func (x limbs) row(step func(int) string, y limbs, q *register) {
	x[1:].accumulate(step, limbs{y[1]}.times(q)...)
	x.accumulate(step, append(limbs{y[0]}.times(q), lowProduct(y[2], q))...)
}

// column applies count products to sum, of the limbs from up upward and from down downward. It spoils all three registers.
func (sum limbs) column(step func(int) string, name string, up, down, count *register) {
	block := func(width int) {
		for first := 0; first < width; first += 2 {
			n := min(2, width)
			x, y := load(up, first, n), load(down, 1-first-n, n)
			for i := range x {
				sum.accumulate(step, limbs{x[i]}.times(y[n-1-i])...)
			}
		}
		advance(8*width, up)
		advance(-8*width, down)
	}
	for bit := range 2 {
		past := fmt.Sprint(name, "past", bit)
		jump("TBZ "+constant(bit)+", _,", past, count)
		block(1 << bit)
		label(past)
	}
	emit("LSR $2, _", count)
	jump("CBZ _,", name+"done", count)
	repeat(name, count, 1, func() { block(4) })
	label(name + "done")
}

// squareColumn applies the column of the older digits above that place to x. It goes
// from the middle outward, so that the newest digit is needed last.
func (x limbs) squareColumn(step func(int) string, name string, digit, older *register) {
	count := made("LSR $1, _", older)
	down := made("ADD _<<3, _", count, digit)
	up := made("ADD $8, _", down)
	jump("TBZ $0, _,", name+"even", older)
	middle := load(up, 0, 1)
	x.accumulate(step, middle.times(middle[0])...)
	advance(8, up)
	label(name + "even")
	sum := zeros(3)
	sum.column(addStep, name, up, down, count)
	sum.add(sum)
	x.accumulate(step, sum...)
}

func sqrtColumns() {
	begin("sqrtKernel", "(digit *uint64, older, count int, r *squareRoot) (left int)", "digit older count r left")
	digit, older, left, r := arg("digit"), arg("older"), arg("count"), arg("r")
	e, v, slope := load(member(r, "squareRoot_e"), 0, 3), load(member(r, "squareRoot_v"), 0, 2), load(member(r, "squareRoot_slope"), 0, 3)
	label("next")
	estimate := load(member(r, "squareRoot_offset"), 0, 2)
	estimate.addTimes(e.raised(), v)
	estimate.store(member(r, "squareRoot_next"), 0)
	jump("CBZ _,", "stop", left)
	q := estimate.digit(3)
	limbs{q}.store(digit, 0)
	e.shiftIn(load(digit, -3, 1)[0])
	e.squareColumn(subtractStep, "square", digit, older)
	e.row(subtractStep, slope, q)
	advance(-8, digit)
	advance(1, older)
	emit("SUB $1, _", left)
	jump("B", "next")
	label("stop")
	result("left", left)
	emit("RET")
}

func cbrtColumns() {
	begin("cbrtKernel", "(digit, square *uint64, older, count int, r *cubeRoot) (left int)", "digit square older count r left")
	digit, square, older, left, r := arg("digit"), arg("square"), arg("older"), arg("count"), arg("r")
	field := func(name string, n int) limbs { return load(member(r, "cubeRoot_"+name), 0, n) }
	f, g := field("f", 3), field("g", 3)
	repeat("next", left, 1, func() {
		sigma := field("offset", 2)
		sigma.addTimes(limbs{made("MVN _", g[1]), made("SUB _, _", g[2], made("MOVD $(1<<63-1)"))}, field("byG", 2))
		sigma.addTimes(f.raised(), field("byF", 2))
		tau := limbs{made("EXTR $3, _, _", g[1], g[2]), made("ASR $3, _", g[2])}
		tau.addTimes(sigma, field("eightfold", 2))
		q, u := sigma.digit(5), tau.digit(5)
		limbs{q}.store(digit, 0)
		limbs{u}.store(square, 0)
		f.shiftIn(load(digit, -3, 1)[0])
		g.shiftIn(zeros(1)[0])
		g.squareColumn(addStep, "square", digit, older)
		f.column(subtractStep, "product", made("ADD $8, _", digit), made("ADD _<<3, _", older, square), made("MOVD _", older))
		g.row(addStep, field("slope", 3), q)
		emit("SUB _<<62, _", u, g[2])
		f.row(subtractStep, field("t", 3), q)
		f.row(subtractStep, field("s", 3), u)
		advance(-8, digit, square)
		advance(1, older)
	})
	label("stop")
	f.store(member(r, "cubeRoot_f"), 0)
	g.store(member(r, "cubeRoot_g"), 0)
	result("left", left)
	emit("RET")
}

func lessSquare() {
	begin("lessSquareKernel", "(d, x, r *uint64, n int) (all uint64)", "d x r n all")
	d, x, below, n := arg("d"), arg("x"), arg("r"), arg("n")
	advance(-8, below)
	sum, all, terms := zeros(3), zeros(1)[0], zeros(1)[0]
	subtract := func() {
		difference := load(x, 0, 1).minus(sum[:1])
		difference.store(d, 0)
		emit("ORR _, _", difference[0], all)
		emit("ADDS _, _, _", made("CSET CC"), sum[1], sum[0])
		emit("ADC ZR, _, _", sum[2], sum[1])
		emit("MOVD ZR, _", sum[2])
		advance(8, x, d)
	}
	label("next")
	advance(1, terms)
	sum.squareColumn(addStep, "low", below, terms)
	subtract()
	emit("CMP _, _", n, terms)
	jump("BLT", "next")
	advance(-1, terms) // the last column lacks the lowest limb
	advance(8, below)
	sum.squareColumn(addStep, "last", below, terms)
	subtract()
	result("all", all)
	emit("RET")
}
