package wheel

import (
	"math"
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
)

// A wheel sieves modulus·span points in one turn. The periods of some filters, the spokes, divide its modulus, so they allow or
// rule out a whole class t ≡ r. The wheel visits only the classes that they allow, which may be one in ten thousand.
//
// A class has the points r + modulus·j for j below span. For each further filter a row of bits says which j it allows. That
// row depends only on r modulo the period, so it comes from a table, and a few words settle the whole class.
type wheel struct {
	modulus uint64
	turn    uint64  // the points that its classes hold
	classes float64 // about how many it visits in a turn
	block   uint64  // the points that it was planned for
	spokes  []spoke
	tables  []table
	rest    []*filter // that are asked about single points
}

const (
	span     = 512
	maxWheel = 1 << 44
	// maxClasses keeps a block to some seconds, since its hits are known only at its end.
	maxClasses = 1 << 28
	// maxSurvivors bounds the memory of a block, whose points must be sorted.
	maxSurvivors = 1 << 16
	// A table takes 64 bytes for each point of its period.
	maxTables, maxTablePeriod = 24, 2048
)

// A spoke extends the classes modulo the spokes before it, which is stride, to classes modulo stride·count.
type spoke struct {
	*filter
	stride, count uint64
}

type row [span / 64]uint64

var fullRow = row(slices.Repeat([]uint64{math.MaxUint64}, len(row{})))

// meet keeps in z what four more rows allow, and reports whether anything is left.
func (z *row) meet(a, b, c, d *row) bool {
	z[0] &= a[0] & b[0] & c[0] & d[0]
	z[1] &= a[1] & b[1] & c[1] & d[1]
	z[2] &= a[2] & b[2] & c[2] & d[2]
	z[3] &= a[3] & b[3] & c[3] & d[3]
	z[4] &= a[4] & b[4] & c[4] & d[4]
	z[5] &= a[5] & b[5] & c[5] & d[5]
	z[6] &= a[6] & b[6] & c[6] & d[6]
	z[7] &= a[7] & b[7] & c[7] & d[7]
	return z[0]|z[1]|z[2]|z[3]|z[4]|z[5]|z[6]|z[7] != 0
}

// A table has the row for each residue of r modulo a period.
type table struct {
	rows   []row
	period word.ShortModulus
}

// A placedTable is for a block that starts at that offset in its period.
type placedTable struct {
	table
	offset uint64
}

func (t *placedTable) rowOf(r uint64) *row { return &t.rows[t.period.Reduce(r+t.offset)] }

// turnWheel sieves about a block of points from first on, and none from end on. It returns the survivors, ascending, and the
// number of points that it has covered. It returns false if no wheel pays.
func (s *sieve) turnWheel(first, block, end uint64) (survivors []uint64, length uint64, ok bool) {
	for {
		if block = min(block, s.maxBlock); block < uint64(tune.Wheel) {
			return nil, 0, false
		}
		if s.wheel == nil || s.wheel.block != block {
			s.wheel = newWheel(s.w, s.filters, block)
		}
		wh := s.wheel
		if wh.modulus == 1 {
			return nil, 0, false
		}
		turns := min((block-1)/wh.turn+1, 1+uint64(maxClasses/max(1, wh.classes)))
		length = min(end-first, turns*wh.turn)
		if survivors, ok = s.wheel.sieve(s.w, first, length, s.cores); ok {
			return survivors, length, true
		}
		s.maxBlock = min(length, block) / 8
	}
}

// sieve returns the survivors among that many points, ascending, unless they are too many.
func (wh *wheel) sieve(w *work.Work, first, length uint64, cores int) (survivors []uint64, ok bool) {
	var lock sync.Mutex
	var claimed atomic.Int64
	ok = true
	share := func(w *work.Work) {
		v := visitor{wheel: wh, w: w, end: first + length, claimed: &claimed, mine: claimed.Add(1)}
		for v.first = first; v.first < v.end && !v.isFull(); v.first += wh.turn {
			for i, t := range wh.tables {
				v.placed[i] = placedTable{t, v.first % t.period.M}
			}
			v.visit(0, 0)
		}
		lock.Lock()
		defer lock.Unlock()
		survivors = append(survivors, v.survivors...)
		ok = ok && !v.isFull()
	}
	if cores > 1 && length > 64*maxPlainBlock {
		w.OnEachCore(share)
	} else {
		share(w)
	}
	slices.Sort(survivors)
	return survivors, ok
}

// A visitor goes through the classes of a wheel. Those that share a block claim its branches one at a time.
type visitor struct {
	*wheel
	w          *work.Work
	first, end uint64
	placed     [maxTables]placedTable
	survivors  []uint64

	claimed      *atomic.Int64
	mine, passed int64 // the branch that is claimed, and the branches so far
}

func (v *visitor) isFull() bool { return len(v.survivors) > maxSurvivors }

// visit goes through the classes that extend the class r of the spokes before that depth.
func (v *visitor) visit(depth int, r uint64) {
	if depth != max(0, len(v.spokes)-3) {
		v.branch(depth, r)
	} else if v.passed++; v.passed == v.mine {
		v.w.Poll()
		v.branch(depth, r)
		v.mine = v.claimed.Add(1)
	}
}

func (v *visitor) branch(depth int, r uint64) {
	s := &v.spokes[depth]
	at, step := (v.first+r)%s.period, s.stride%s.period
	for i := s.count; i > 0 && !v.isFull(); i-- {
		switch {
		case !s.allows(at):
		case depth+1 < len(v.spokes):
			v.visit(depth+1, r)
		default:
			v.class(r)
		}
		r += s.stride
		at = word.AddMod(at, step, s.period)
	}
}

// class sieves the points first + r + modulus·j.
func (v *visitor) class(r uint64) {
	left := fullRow
	for i := 0; i < len(v.tables); i += 4 {
		four := (*[4]placedTable)(v.placed[i:])
		someLeft := left.meet(four[0].rowOf(r), four[1].rowOf(r), four[2].rowOf(r), four[3].rowOf(r))
		if i >= 12 && !someLeft {
			return // it is seldom empty earlier, and a branch that is sometimes taken costs more than it saves
		}
	}
	for i, set := range left {
		for ; set != 0; set &= set - 1 {
			t := v.first + r + v.modulus*uint64(64*i+bits.TrailingZeros64(set))
			if t < min(v.end, v.first+v.turn) && !slices.ContainsFunc(v.rest, func(f *filter) bool { return !f.allows(t % f.period) }) {
				v.survivors = append(v.survivors, t)
			}
		}
	}
}
