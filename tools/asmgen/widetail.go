package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// transposition holds the indices that Transpose needs, in the function that is being written.
var transposition [2]operand.Op

// transpositionTable is where they come from.
var transpositionTable operand.Mem

func loadTransposition() {
	for i := range transposition {
		transposition[i] = whole(c.VMOVUPD, transpositionTable.Offset(64*i))
	}
}

// wideKernels emits the kernels of package fft on eight lanes.
func wideKernels() {
	transpositionTable = quadwords("transposition", 0, 1, 8, 9, 4, 5, 12, 13, 2, 3, 10, 11, 6, 7, 14, 15)
	complexKernels(8, "AVX512")
}

// halves returns the four doubles at low and the four at high, side by side.
func halves(low, high operand.Mem) operand.Op {
	z := whole(c.VBROADCASTF64X4, low)
	c.VINSERTF64X4(operand.U8(1), high, z, z)
	return z
}

// wideTail is complexTail on eight lanes. It takes two nodes at a time, one in each half of the
// vectors, so every point goes through the same operations as it does on four lanes.
func wideTail(forward bool, result string, factors ...string) {
	loadTransposition()
	upper := c.K()
	c.KMOVQ(copied(imm(0xf0)), upper)
	z, w := arg(result), arg("w")
	pointers := []reg.Register{z, w}
	in := rowsAt(z)
	if len(factors) > 0 {
		a, b := arg(factors[0]), arg(factors[1])
		pointers = append(pointers, a, b)
		in = func(k int) points { return butterflies.Times(rowsAt(a)(k), rowsAt(b)(k)) }
	}
	outer := func(k int) points {
		u := loadRoot(w, k)
		c.VBROADCASTSD(at(w, 64+16*k-16), upper, u.Re)
		c.VBROADCASTSD(at(w, 64+16*k-8), upper, u.Im)
		return u
	}
	// Row k of the first node is half of a block, and that of the second lies two blocks on.
	row := func(k int) operand.Mem { return at(z, k/2*blockBytes+k%2*32) }
	repeat("pair", arg("nodes"), 2, func() {
		if forward {
			butterflies.ForwardTail(func(k int) points {
				first, second := blockAt(row(k)), blockAt(row(k+4))
				return points{Re: halves(first.Re.(operand.Mem), second.Re.(operand.Mem)), Im: halves(first.Im.(operand.Mem), second.Im.(operand.Mem))}
			}, outer, rowsAt(w), func(k int, v points) { storeBlock(v, at(z, k*blockBytes)) })
		} else {
			var rows [4]points
			butterflies.InverseTail(in, outer, rowsAt(w), func(k int, v points) { rows[k] = v })
			for k := range 4 {
				a, b, which := rows[k%2*2], rows[k%2*2+1], operand.U8([]int{0x44, 0xee}[k/2])
				storeBlock(points{Re: whole(c.VSHUFF64X2, which, b.Re, a.Re), Im: whole(c.VSHUFF64X2, which, b.Im, a.Im)}, at(z, k*blockBytes))
			}
		}
		advance(4*blockBytes, pointers...)
	})
	leave()
}
