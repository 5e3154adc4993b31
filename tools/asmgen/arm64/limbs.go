package arm64

import "fmt"

// limbs is a number in registers, the lowest limb first.
type limbs []*register

// load returns the n limbs from limb first of p on.
func load(p *register, first, n int) limbs {
	x := make(limbs, n)
	for i := range x {
		x[i] = general()
	}
	for i := 0; i+1 < n; i += 2 {
		emit("LDP "+at(8*(first+i))+", (_, _)", p, x[i], x[i+1])
	}
	if n%2 == 1 {
		emit("MOVD "+at(8*(first+n-1))+", _", p, x[n-1])
	}
	return x
}

func (x limbs) store(p *register, first int) {
	for i := 0; i+1 < len(x); i += 2 {
		emit("STP (_, _), "+at(8*(first+i)), x[i], x[i+1], p)
	}
	if last := len(x) - 1; last%2 == 0 {
		emit("MOVD _, "+at(8*(first+last)), x[last], p)
	}
}

func zeros(n int) (x limbs) {
	for range n {
		x = append(x, made("MOVD ZR"))
	}
	return x
}

// addStep is step i of a chain of additions, and subtractStep of subtractions.
func addStep(i int) string { return []string{"ADDS", "ADCS"}[min(i, 1)] + " _, _" }

func subtractStep(i int) string { return []string{"SUBS", "SBCS"}[min(i, 1)] + " _, _" }

func lowProduct(x, y *register) *register { return made("MUL _, _", x, y) }

func highProduct(x, y *register) *register { return made("UMULH _, _", x, y) }

// add adds y to x in place, and leaves the carry in its flag.
func (x limbs) add(y limbs) {
	for i := range x {
		emit(addStep(i), y[i], x[i])
	}
}

// minus returns x - y, and leaves no carry after a borrow.
func (x limbs) minus(y limbs) (z limbs) {
	for i := range x {
		z = append(z, made(subtractStep(i), y[i], x[i]))
	}
	return z
}

// times returns y·v, which has one limb more.
func (y limbs) times(v *register) limbs {
	z := limbs{lowProduct(y[0], v), highProduct(y[0], v)}
	for i := 1; i < len(y); i++ {
		emit(addStep(i-1), lowProduct(y[i], v), z[i])
		z = append(z, highProduct(y[i], v))
	}
	if len(y) > 1 {
		emit("ADC ZR, _", z[len(y)])
	}
	return z
}

// addProduct adds y·v, and extra if that is not nil, to x, which is as long as y. It returns
// the lowest limb of the sum and leaves the others in x. There is one carry flag, so the low
// halves of the products go first and then the high ones.
func (x limbs) addProduct(y limbs, v, extra *register) (lowest *register) {
	lowest = made(addStep(0), lowProduct(y[0], v), x[0])
	for i := 1; i < len(x); i++ {
		emit(addStep(i)+", _", lowProduct(y[i], v), x[i], x[i-1])
	}
	emit("ADC ZR, ZR, _", x[len(x)-1])
	step := 0
	if extra != nil {
		emit(addStep(0), extra, lowest)
		step++
	}
	for i := range x {
		emit(addStep(step+i), highProduct(y[i], v), x[i])
	}
	return lowest
}

const shortLimbs = 8

// byLength emits body for each value of a parameter from least to shortLimbs, and the jumps to them.
func byLength(name string, least int, body func(n int)) {
	length := arg(name)
	for n := shortLimbs; n > least; n-- {
		emit("CMP "+constant(n)+", _", length)
		jump("BEQ", fmt.Sprint("limbs", n))
	}
	for n := least; n <= shortLimbs; n++ {
		if n > least {
			label(fmt.Sprint("limbs", n))
		}
		body(n)
		emit("RET")
	}
}

// inBlocks runs block on n limbs: on 1 and on 2 as the bits of n say, and then on
// 4 again and again. It leaves the flags alone, and moves the pointers.
func inBlocks(n *register, block func(width int), pointers ...*register) {
	const widest = 4
	bit := 0
	for width := 1; width < widest; width *= 2 {
		past := fmt.Sprint("past", width)
		jump("TBZ "+constant(bit)+", _,", past, n)
		block(width)
		advance(8*width, pointers...)
		label(past)
		bit++
	}
	count := made("LSR "+constant(bit)+", _", n)
	jump("CBZ _,", "done", count)
	label("loop")
	block(widest)
	advance(8*widest, pointers...)
	emit("SUB $1, _", count)
	jump("CBNZ _,", "loop", count)
	label("done")
}
