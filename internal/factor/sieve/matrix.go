package sieve

import (
	"crypto/subtle"
	"math/bits"
	"math/rand/v2"
	"slices"
	"unsafe"

	"github.com/introot/introot/internal/arith/work"
)

// A matrix over GF(2) has a row for each prime and a column for each full relation.
type matrix struct {
	rows    [][]uint64
	columns int
}

// newMatrix returns zeros in room, which it lengthens if it must. A second try then takes no more memory.
func newMatrix(room *[]uint64, rows, columns int) *matrix {
	m := &matrix{make([][]uint64, rows), columns}
	words := (columns + 63) / 64
	if len(*room) < rows*words {
		*room = make([]uint64, rows*max(words, rows/64+2))
	} else {
		clear(*room)
	}
	for i := range m.rows {
		m.rows[i] = (*room)[i*words:][:words:words]
	}
	return m
}

func (m *matrix) flip(row, column int) { m.rows[row][column/64] ^= 1 << (column % 64) }

// kernel returns 64 random sets of columns that sum to zero: bit i of element j says whether
// set i has column j.
//
// Gaussian elimination takes the rows from the last, those of the largest primes. They are
// nearly empty, so most of the elimination is over before the matrix fills.
func (m *matrix) kernel(w *work.Work) []uint64 {
	pivots := make([]int, len(m.rows))
	for end := len(m.rows); end > 0; end -= block {
		w.Poll()
		m.eliminate(w, pivots, max(0, end-block), end)
	}
	// A column without a pivot is free. Each row then fixes its pivot from columns that are known.
	random := rand.New(rand.NewPCG(1, 2))
	sets := make([]uint64, m.columns)
	for j := range sets {
		sets[j] = random.Uint64()
	}
	for i, row := range m.rows {
		sum := uint64(0)
		for at, rest := range row {
			for ; rest != 0; rest &= rest - 1 {
				sum ^= sets[64*at+bits.TrailingZeros64(rest)]
			}
		}
		if pivots[i] >= 0 {
			sets[pivots[i]] ^= sum
		}
	}
	return sets
}

// block is how many pivots are cleared from a row while it is in the cache.
const block = 32

// eliminate finds a pivot, or -1, for the rows from start to end, and clears it from all rows before its own.
func (m *matrix) eliminate(w *work.Work, pivots []int, start, end int) {
	for i := end - 1; i >= start; i-- {
		clearPivots(m.rows[i], m.rows[i+1:end], pivots[i+1:end])
		pivots[i] = firstBit(m.rows[i])
	}
	const share = 64
	w.Share((start+share-1)/share, func(task int) {
		for _, row := range m.rows[task*share : min(start, (task+1)*share)] {
			clearPivots(row, m.rows[start:end], pivots[start:end])
		}
	})
}

func clearPivots(row []uint64, others [][]uint64, pivots []int) {
	for j, p := range slices.Backward(pivots) {
		if p >= 0 && row[p>>6]>>(p&63)&1 == 1 {
			xor(row[p>>6:], others[j][p>>6:])
		}
	}
}

func firstBit(row []uint64) int {
	for at, word := range row {
		if word != 0 {
			return 64*at + bits.TrailingZeros64(word)
		}
	}
	return -1
}

// xor borrows the standard library's vector loop.
func xor(z, x []uint64) {
	bytes := func(x []uint64) []byte { return unsafe.Slice((*byte)(unsafe.Pointer(&x[0])), 8*len(x)) }
	subtle.XORBytes(bytes(z), bytes(z), bytes(x))
}
