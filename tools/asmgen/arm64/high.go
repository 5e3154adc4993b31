package arm64

import "fmt"

// maxHigh is limb.MaxHigh.
const maxHigh = 32

// mulHigh works as the x86 kernel of that name does.
func mulHigh() {
	begin("mulHighKernel", "(z, x, y *uint64, n int)", "z x y n")
	z, x, y, n := arg("z"), arg("x"), arg("y"), arg("n")
	advance(8-8*maxHigh, x, y) // A load has a short reach below its address, and a long one above.
	sum, out := zeros(3), room(8)
	jumpByHalves(n, 1, maxHigh)
	for products := maxHigh; products > 0; products-- {
		label(fmt.Sprint("limbs", products))
		for first := 0; first < products; first += 2 {
			count := min(2, products-first)
			left, right := load(x, maxHigh-products+first, count), load(y, maxHigh-first-count, count)
			for i := range left {
				sum.accumulate(addStep, limbs{left[i]}.times(right[count-1-i])...)
			}
		}
		sum[:1].store(out, 0)
		emit("SUB "+constant(8*(products-1))+", _, _", z, out)
		emit("MOVD ZR, _", sum[0])
		sum = limbs{sum[1], sum[2], sum[0]}
	}
	sum[:1].store(z, 0)
	emit("RET")
}

// jumpByHalves jumps to the label for n limbs, where n is from least to most.
func jumpByHalves(n *register, least, most int) {
	middle := (least + most + 1) / 2
	emit("CMP "+constant(middle)+", _", n)
	if most == least+1 {
		jump("BEQ", fmt.Sprint("limbs", most))
		jump("B", fmt.Sprint("limbs", least))
		return
	}
	upper := fmt.Sprint("from", middle)
	jump("BGE", upper)
	jumpByHalves(n, least, middle-1)
	label(upper)
	jumpByHalves(n, middle, most)
}
