package fft

import (
	"encoding/binary"
	"math"
	"sync"

	"github.com/introot/introot/internal/arith/transform"
)

// Digits go in and out by units: 64 digits of b bits are b limbs.
const unitDigits = 64

// A format holds the constants for digits of one width.
type format struct {
	// The vector kernels read a group of eight digits, which is b bytes, as two runs of 16 bytes. One starts a byte before the group,
	// and the other b/2 bytes after that. shuffle brings each digit into a 32-bit lane, and align shifts it to the top of the lane.
	shuffle [32]byte
	align   [8]uint32

	width uint64
	// Adding magic to a coefficient rounds it, and leaves it in the low bits of the double. As an integer, magic
	// is bias·(2^b - 1). The magic numbers of a run of digits therefore cancel, except for a carry of bias.
	magic, bias uint64
}

var formats = sync.OnceValue(func() *[maxWidth + 1]format {
	var all [maxWidth + 1]format
	for b := minWidth; b <= maxWidth; b++ {
		f := &all[b]
		f.width = uint64(b)
		f.bias = math.Float64bits(0x1.8p52) / (1<<b - 1)
		f.magic = f.bias * (1<<b - 1)
		for j := range 8 {
			below := j*b + 7 - j/4*(b/2)*8 // the bit under digit j, in its run
			binary.LittleEndian.PutUint32(f.shuffle[4*j:], uint32(below/8)*0x01010101+0x03020100)
			f.align[j] = uint32(31 - b - below%8)
		}
	}
	return &all
})

func formatOf(s transform.Shape) *format { return &formats()[s.Length/(2*s.Points/unitDigits)] }
