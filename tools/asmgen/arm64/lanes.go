package arm64

import "fmt"

// laneKernels emits the kernels of lanes.go in package columns. They work as the x86 kernels of the same names do.
func laneKernels() {
	sqrtLanes()
	lowSquare()
}

func loadWord(p *register, bytes int) *register { return made("MOVD "+at(bytes), p) }

func storeWord(r, p *register, bytes int) { emit("MOVD _, "+at(bytes), r, p) }

// A laneRoot holds the places of the state. z, the digits and half move on by a block at a
// time, and the code of the first block names the digits of all the later ones.
type laneRoot struct {
	lanes
	z, half, first          *register // first stays at the first digits
	top, middle, low, guess *register
	nextGuess               *register // without the new digit's row
	v, union                *register
	slope                   limbs
}

func sqrtLanes() {
	begin("sqrtLanesFMA", "(top, digits, doubles *uint64, last int, r *laneRoot) (union uint64)", "top digits doubles last r union")
	state, last := arg("r"), arg("last")
	field := func(name string, n int) limbs { return load(member(state, "laneRoot_"+name), 0, n) }
	r := laneRoot{lanes: newLanes(), z: arg("top"), first: arg("digits"), nextGuess: general(), union: zeros(1)[0]}
	r.top, r.middle, r.low, r.guess = field("top", 1)[0], field("middle", 1)[0], field("low", 1)[0], field("guess", 1)[0]
	r.v, r.slope, r.half = field("v", 1)[0], field("slope", 3), made("ADD $64, _", r.digits)
	for k := 4; k <= 11; k++ {
		r.olderProducts(k)
		r.digit(k)
	}
	r.olderProducts(12)

	label("block")
	r.sum(r.half, 8*12)
	for k := 12; k < 20; k++ {
		r.digit(k)
		emit("CMP "+constant(k)+", _", last)
		jump("BEQ", "done")
		r.olderProducts(k + 1)
	}
	advance(-8, last)
	advance(-48, r.z)
	advance(32, r.half)
	advance(64, r.digits, r.doubles)
	jump("B", "block")
	label("done")
	result("union", r.union)
	emit("RET")
}

// olderProducts does the part of laneRoot.step that does not wait for digit k.
func (r *laneRoot) olderProducts(k int) {
	m := k + 3
	emit("LSL $48, _", r.top)
	emit("ADD _<<17, _", r.middle, r.top)
	emit("MOVD _, _", r.low, r.middle)
	emit("LSR $16, _, _", loadWord(r.z, 6-6*m), r.low)
	if m >= 16 {
		emit("SUB _, _", loadWord(r.sums, 8*(m%8)), r.low)
		emit("SUB _, _", loadWord(r.sums, 64+8*(m%8)), r.middle)
	}
	subtract := func(column limbs) { // which is 2^16 times its value
		emit("SUB _>>16, _", column[0], r.low)
		emit("SUB _, _", column[1], r.middle)
	}
	if m%2 == 0 {
		subtract(scaledSquare(loadWord(r.half, 4*m-64)))
	}
	if column := r.newestProducts(m); column != nil {
		subtract(limbs{made("LSL $17, _", column[0]), made("EXTR $47, _, _", column[0], column[1])})
	}
	emit("ADD _->31, _, _", r.middle, made("SUB $#guessBias, _", r.top), r.nextGuess)
}

// scaledSquare returns 2^16 times the square of a digit.
func scaledSquare(digit *register) limbs {
	scaled := made("LSL $8, _", digit)
	return limbs{scaled}.times(scaled)
}

// newestProducts returns the sum of the products of different digits in column m that the lanes leave out, or nil if there are none.
func (r *laneRoot) newestProducts(m int) (column limbs) {
	last := (m - 1) / 2
	if m >= 16 {
		last = m - 12
	}
	for j := last; j >= 4; j-- {
		product := limbs{loadWord(r.first, 8*j)}.times(loadWord(r.digits, 8*(m-j)))
		if column == nil {
			column = product
		} else {
			column.add(product)
		}
	}
	return column
}

// digit does the rest of laneRoot.step, and stores digit k.
func (r *laneRoot) digit(k int) {
	q := made("LSR $14, _", highProduct(r.guess, r.v))
	row, upper := limbs{q}.times(r.slope[1]), lowProduct(q, r.slope[2])
	for _, part := range []*register{upper, row[1]} {
		emit("SUB _, _", part, r.nextGuess)
		emit("SUB _, _", part, r.top)
	}
	emit("MOVD _, _", r.nextGuess, r.guess)
	r.keep(q, 8*k)
	emit("SUB _>>33, _", row[0], r.middle)
	emit("SUB _>>16, _", made("LSL $31, _", row[0]), r.low)
	emit("SUB _, _", lowProduct(q, r.slope[0]), r.low)
	emit("ORR _, _", q, r.union)
	storeWord(made("LSL $16, _", q), r.z, 6-6*k)
}

func lowSquare() {
	begin("lowSquareFMA", "(z, x, digits, doubles *uint64, blocks int)", "z x digits doubles blocks")
	z, x, l := arg("z"), arg("x"), newLanes()
	half, carry := arg("digits"), zeros(1)[0]
	repeat("block", arg("blocks"), 1, func() {
		for t := range 8 {
			l.keep(made("AND $(1<<48-1), _", loadWord(x, 6*t)), 8*t)
		}
		l.sum(half, 8*8)
		for t := range 8 {
			low, high := loadWord(l.sums, 8*t), loadWord(l.sums, 64+8*t)
			if t%2 == 0 {
				square := scaledSquare(loadWord(half, 4*t))
				emit("ADD _>>16, _", square[0], low)
				emit("ADD _, _", square[1], high)
			}
			emit("ADD _, _", low, carry)
			storeWord(carry, z, 6*t)
			emit("ADD _->48, _, _", carry, high, carry)
		}
		advance(48, x, z)
		advance(32, half)
		advance(64, l.digits, l.doubles)
	})
	emit("RET")
}

var subtractLanes = operation{"SUB", 0x6ee08400}

// lanes sums eight columns in four vectors of doubles.
type lanes struct {
	digits, doubles *register // the current block of each
	sums            *register // the low parts of the sums, and then the high ones
	empty           doubleSum // one vector each
}

// A doubleSum is the two doubles in which products are summed.
type doubleSum struct{ high, low vectors }

func newLanes() lanes {
	empty := doubleSum{vectors{spreadFloat(0x1p100)}, vectors{spreadFloat(0x1.8p52)}}
	return lanes{arg("digits"), arg("doubles"), room(128), empty}
}

// keep stores a digit, that many bytes above the current block.
func (l lanes) keep(digit *register, bytes int) {
	storeWord(digit, l.digits, bytes)
	double := vector()
	record(func() string { return fmt.Sprintf("\tSCVTFD %v, F%d", digit, double.number) }, digit, double)
	record(func() string { return fmt.Sprintf("\tFMOVD F%d, %d(%v)", double.number, bytes, l.doubles) }, double, l.doubles)
}

// add adds x·y to vector h of the sum.
func (s doubleSum) add(h int, x, y *register) {
	high, low := s.high[h:h+1], s.low[h:h+1]
	lost := high.copied()
	fmla.onto(high, vectors{x}, y)
	fmla.onto(fsub.onto(lost, lost, high...), vectors{x}, y)
	fadd.onto(low, low, lost...)
}

func newDoubleSum() (s doubleSum) {
	for range 4 {
		s.high, s.low = append(s.high, vector()), append(s.low, vector())
	}
	return s
}

func (s doubleSum) set(to doubleSum) {
	for h := range s.high {
		orr.into(s.high[h], to.high[0], to.high[0])
		orr.into(s.low[h], to.low[0], to.low[0])
	}
}

// sum takes the columns from m, given the address of digit m/2, with the digits that are less than end bytes above the current block.
func (l lanes) sum(half *register, end int) {
	turns, total := [2]doubleSum{newDoubleSum(), newDoubleSum()}, newDoubleSum()
	zero := vectors{spreadBits(0)}
	total.set(doubleSum{zero, zero})
	up := made("ADD _, _", half, made("SUB _, _", l.digits, l.doubles))
	down, last := made("MOVD _", up), made("ADD "+constant(end-32)+", _", l.doubles)
	product := func(d int) {
		digit := broadcast(up, 8*d)
		for h := range min(d, 4) {
			turns[d%2].add(h, digit, loadVector(down, 16*h-8*d))
		}
	}
	turns[0].set(l.empty)
	turns[1].set(l.empty)
	for d := 1; d < 4; d++ {
		product(d)
	}
	stop := made("ADD $(#runBytes-32), _", up)

	label("run")
	emit("CMP _, _", last, stop)
	emit("CSEL HI, _, _, _", last, stop, stop)
	emit("CMP _, _", stop, up)
	jump("BEQ", "empty")
	label("four")
	for d := 4; d < 8; d++ {
		product(d)
	}
	advance(32, up)
	advance(-32, down)
	emit("CMP _, _", stop, up)
	jump("BNE", "four")
	label("empty")
	for _, s := range turns {
		addLanes.onto(total.high, total.high, subtractLanes.onto(s.high, s.high, l.empty.high...)...)
		addLanes.onto(total.low, total.low, subtractLanes.onto(s.low, s.low, l.empty.low...)...)
		s.set(l.empty)
	}
	emit("ADD $#runBytes, _, _", up, stop)
	emit("CMP _, _", last, up)
	jump("BNE", "run")

	addLanes.onto(total.low, total.low, total.low...).storeAt(l.sums, 0)
	addLanes.onto(total.high, total.high, total.high...).storeAt(l.sums, 64)
}
