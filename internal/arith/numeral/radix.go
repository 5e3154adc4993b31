// Package numeral converts between numbers and their digits, in nearly linear time.
package numeral

import (
	"math"
	"math/bits"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/work"
)

// A radix converts by halving. It counts in chunks: the most digits that fit a limb.
type radix struct {
	*work.Work
	base, chunk uint64 // chunk = base^digits
	digits      int
	chunkBits   int64        // log2(chunk) in units of 2^-10, rounded up
	levels      []radixLevel // from the longest down
}

// A radixLevel holds chunk^chunks = power·B^zeros.
type radixLevel struct {
	chunks, zeros int
	power         nat.Divisor
}

func newRadix(w *work.Work, base int) radix {
	if base == 10 {
		return radix{Work: w, base: 10, chunk: 1e19, digits: 19, chunkBits: decimalChunkBits}
	}
	r := radix{Work: w, base: uint64(base), chunk: 1}
	for ; r.chunk <= math.MaxUint64/r.base; r.digits++ {
		r.chunk *= r.base
	}
	r.chunkBits = chunkBits(r.chunk)
	return r
}

// chunkBits returns at least 1024 times the binary logarithm of a chunk. It adds one more for the logarithm's own error.
func chunkBits(chunk uint64) int64 { return int64(1024*math.Log2(float64(chunk))) + 2 }

var decimalChunkBits = chunkBits(1e19)

// transformLimbs estimates the total length of the transforms that convert a number of that many chunks.
func (r *radix) transformLimbs(chunks int) float64 {
	return float64(chunks * bits.Len(uint(chunks/(4*tune.Transform.Get()))))
}

// unkeptLevels returns how many more of the longest powers do without a kept transform. For a number of megabytes, one
// such transform costs more in memory than it saves in time.
func unkeptLevels(chunks int) int { return min(1, chunks>>20) }

// plan makes the powers that halve a number of that many chunks again and again.
func (r *radix) plan(chunks int) {
	if chunks <= max(2, tune.Radix) {
		return
	}
	for ; chunks > max(2, tune.Radix); chunks = (chunks + 1) / 2 {
		r.levels = append(r.levels, radixLevel{chunks: (chunks + 1) / 2})
	}
	power := nat.Pow(r.Work, r.Word(r.chunk), uint64(chunks))
	zeros := 0
	for i := len(r.levels) - 1; i >= 0; i-- {
		l := &r.levels[i]
		if l.chunks > chunks {
			power = nat.Product(r.Work, power, power)
			zeros = 2 * zeros
			if l.chunks < 2*chunks {
				wider := r.Alloc(len(power) + 1)
				limb.Extract(wider, power, -64*int64(min(zeros, 1)))
				limb.DivWord(wider, wider, r.chunk)
				power = limb.Trim(wider)
				zeros = max(zeros-1, 0)
			}
		}
		for power[0] == 0 {
			power = power[1:]
			zeros++
		}
		l.power.Limbs = power
		l.zeros = zeros
		chunks = l.chunks
	}
}

// bitLen returns the length of chunk^chunks.
func (l *radixLevel) bitLen() int64 { return limb.BitLen(l.power.Limbs) + 64*int64(l.zeros) }
