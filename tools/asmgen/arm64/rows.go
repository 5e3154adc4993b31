package arm64

// divisionRows emits the loop of limb's estimator.rows. q, u and not point at top
// limbs. It stops before a digit that overflows, and after one that is too high.
func divisionRows() {
	begin("rowsKernel", "(q *uint64, count int, u, not *uint64, n, change int, estimator *uint64) (left int, high bool)",
		"q count u not n change estimator left high")
	fn.size -= 7 // the last result is one byte
	q, count, u, not, n, change := arg("q"), arg("count"), arg("u"), arg("not"), arg("n"), arg("change")
	estimator := load(arg("estimator"), 0, 3)
	right := made("MVN _", estimator[2])
	advance(8, not)
	repeat("row", count, 1, func() {
		digit := estimateDigit(load(u, -2, 3), estimator, right)
		emit("MOVD _, (_)", digit, q)
		lowest := func(end *register) *register { return made("SUB _<<3, _", n, end) }
		top := made("MOVD _", digit)
		addMulRow(lowest(u), lowest(not), n, digit, top)
		emit("ADD _, _", made("MOVD (_)", u), top)
		emit("SUB _, _", digit, top)
		emit("ADD _, _", change, n)
		advance(-8, q, u)
		jump("CBNZ _,", "high", top)
	})
	finish := func(high int) {
		result("left", count)
		emit("MOVB _, "+parameter("high"), made("MOVD "+constant(high)))
		emit("RET")
	}
	label("stop")
	finish(0)
	label("high")
	emit("SUB $1, _", count)
	finish(1)
}

// estimateDigit is limb's estimator.digit on the three top limbs of a row. It jumps to stop on overflow.
func estimateDigit(row, estimator limbs, right *register) *register {
	const bias = 16
	v1, v0, left := estimator[0], estimator[1], estimator[2]
	var top limbs
	for i := range 2 {
		top = append(top, made("ORR _>>1, _", made("LSR _, _", right, row[i]), made("LSL _, _", left, row[i+1])))
	}
	product := limbs{v1}.times(top[1])
	for _, part := range (limbs{highProduct(top[0], v1), highProduct(top[1], v0), made("MOVD " + constant(bias))}) {
		emit(addStep(0), part, product[0])
		emit("ADC ZR, _", product[1])
	}
	product.add(top)
	jump("BCS", "stop")
	return product[1]
}
