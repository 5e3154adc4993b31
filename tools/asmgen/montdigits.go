package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// maxVectors is the longest residue of package mont in 52-bit digits, in vectors of eight.
const maxVectors = 10

// digitProducts emits the kernel of mont's digitModulus.product, with a loop for each number of vectors.
func digitProducts() {
	complexLanes = 8
	function("productIFMA", "(z, x, y, addend *uint64, doublings uint64, digitModulus *struct{})")
	count := copied(member(arg("digitModulus"), "digitModulus_count"))
	for vectors := maxVectors; vectors > 1; vectors-- {
		c.CMPQ(count, imm(8*(vectors-1)))
		c.JGT(label(fmt.Sprint("vectors", vectors)))
	}
	for vectors := 1; vectors <= maxVectors; vectors++ {
		if vectors > 1 {
			c.Label(fmt.Sprint("vectors", vectors))
		}
		storeDigits(digitRounds(vectors))
	}
}

func zeroVector() operand.Op {
	z := c.ZMM()
	c.VPXORQ(z, z, z)
	return z
}

// digitRounds returns the sums of x·y/R. Each round adds a digit of y times x, and a multiple q·m that clears the lowest
// digit, which it drops. Only the next q is urgent, so the lowest sum is kept in a scalar register as well.
func digitRounds(vectors int) []operand.Op {
	modulus, x, y := arg("digitModulus"), arg("x"), arg("y")
	m, left := copied(member(modulus, "digitModulus_digits")), copied(member(modulus, "digitModulus_count"))
	mask, low, zero := copied(operand.U64(1<<52-1)), zeroed(), zeroVector()
	var sum []operand.Op
	for range vectors {
		sum = append(sum, zeroVector())
	}
	repeat(fmt.Sprint("round", vectors), left, 1, func() {
		next := c.GP64()
		c.VPEXTRQ(operand.U8(1), sum[0].(reg.Vec).AsX(), next)
		digit := whole(c.VPBROADCASTQ, at(y, 0))
		addLowest(at(y, 0), x, low, next, mask)
		q := copied(low)
		c.IMULQ(member(modulus, "digitModulus_inverse"), q)
		c.ANDQ(mask, q)
		multiple := whole(c.VPBROADCASTQ, q)
		c.ADDQ(mask, low) // q·m makes the lowest sum the next multiple of 2^52
		c.SHRQ(operand.U8(52), low)
		c.ADDQ(next, low)
		addLowest(q, m, nil, low, mask)
		for j, v := range sum {
			c.VPMADD52LUQ(at(x, 64*j), digit, v)
			c.VPMADD52LUQ(at(m, 64*j), multiple, v)
		}
		for j, v := range sum {
			high := zeroVector()
			c.VPMADD52HUQ(at(x, 64*j), digit, high)
			c.VPMADD52HUQ(at(m, 64*j), multiple, high)
			c.VALIGNQ(operand.U8(1), v, append(sum, zero)[j+1], v)
			c.VPADDQ(high, v, v)
		}
		advance(8, y)
	})
	first := c.K()
	c.KMOVQ(copied(imm(1)), first)
	c.VPBROADCASTQ(low, first, sum[0])
	return sum
}

// addLowest adds what a digit times the number at x gives to the lowest sum, unless that is nil, and to the next.
func addLowest(digit operand.Op, x, lowest, next, mask reg.Register) {
	low, high := copied(at(x, 0)), c.GP64()
	c.SHLQ(operand.U8(12), low)
	c.MOVQ(digit, reg.RDX)
	c.MULXQ(low, low, high)
	c.IMULQ(at(x, 8), reg.RDX)
	c.ANDQ(mask, reg.RDX)
	c.ADDQ(reg.RDX, next)
	c.ADDQ(high, next)
	if lowest != nil {
		c.SHRQ(operand.U8(12), low)
		c.ADDQ(low, lowest)
	}
}

// storeDigits doubles the sums as often as it is asked to, adds the addend, and carries. After one
// vector step a lane passes on at most 1, and an addition of masks ripples that through the full lanes.
func storeDigits(sum []operand.Op) {
	z, addend, ripple := arg("z"), arg("addend"), zeroed()
	mask, doublings := whole(c.VPBROADCASTQ, copied(operand.U64(1<<52-1))), whole(c.VPBROADCASTQ, arg("doublings"))
	below := zeroVector()
	for j, v := range sum {
		c.VPSLLVQ(doublings, v, v)
		c.VPADDQ(at(addend, 64*j), v, v)
		over := whole(c.VPSRLQ, operand.U8(52), v)
		c.VPANDQ(mask, v, v)
		c.VPADDQ(whole(c.VALIGNQ, operand.U8(7), below, over), v, v)
		full, passes := lanesWhere(0, v, mask), lanesWhere(6, v, mask)
		c.LEAQ(indexed(ripple, passes, 2, 0), ripple)
		c.ADDQ(full, ripple)
		c.XORQ(ripple, full)
		receives := c.K()
		c.KMOVQ(full, receives)
		c.VPSUBQ(mask, v, receives, v) // adds 1 modulo 2^52
		c.VPANDQ(mask, v, v)
		c.VMOVDQU64(v, at(z, 64*j))
		c.SHRQ(operand.U8(8), ripple)
		below = over
	}
	leave()
}

// lanesWhere returns a bit for each lane in which x and y compare so: 0 is equal, and 6 is greater.
func lanesWhere(comparison int, x, y operand.Op) reg.Register {
	k, bits := c.K(), c.GP64()
	c.VPCMPUQ(operand.U8(comparison), y, x, k)
	c.KMOVQ(k, bits)
	return bits
}
