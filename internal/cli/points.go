package cli

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"time"

	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/search"
	"github.com/introot/introot/internal/text/expr"
)

// A segment is the points whose last variable is from first up to but not including end above that of a point.
// If err is set, it stands for a range that has no bounds, and the point has only the variables before that range.
type segment struct {
	point      []*big.Int
	first, end uint64
	err        error
}

// A pacer cuts the points of a loop into jobs. They start with one point, and grow with the
// time that has passed, since a sieve is faster on a longer range.
type pacer struct {
	*batch
	reader    expr.Reader
	variables []expr.Variable
	bounds    [][2]*expr.Prepared

	filling  []segment
	points   uint64  // in the job that is filling
	fraction float64 // of all the points that come before it
}

// maxSegments bounds the memory of a job.
const maxSegments = 1 << 12

// feedPoints is feed for a loop.
func (b *batch) feedPoints() error {
	defer close(b.work)
	defer close(b.ordered)
	p := &pacer{batch: b, reader: b.loop.reader}
	return work.Run(b.ctx, func(w *work.Work) error {
		p.reader.Work, p.reader.Warn = w, nil
		p.reader.Names = p.reader.Names.WithVariables(b.loop.names)
		for i, name := range b.loop.names {
			from, errFrom := p.reader.Prepare(b.loop.bounds[i][0])
			to, errTo := p.reader.Prepare(b.loop.bounds[i][1])
			if err := cmp.Or(errFrom, errTo); err != nil {
				return err
			}
			p.variables = append(p.variables, p.reader.Names.Variable(name))
			p.bounds = append(p.bounds, [2]*expr.Prepared{from, to})
		}
		p.visit(nil, 0, 1)
		p.flush()
		return nil
	})
}

func (p *pacer) bound(depth, side int) (*big.Int, error) {
	p.reader.Prepared = p.bounds[depth][side]
	x, err := p.reader.Integer(p.loop.bounds[depth][side])
	if err != nil {
		return nil, fmt.Errorf("the range of %s: %w", p.loop.names[depth], err)
	}
	return new(big.Int).Set(x), nil
}

// visit adds the points that start with those variables. They count for that share of the search, from that fraction on.
func (p *pacer) visit(outer []*big.Int, fraction, share float64) {
	depth := len(outer)
	from, errFrom := p.bound(depth, 0)
	to, errTo := p.bound(depth, 1)
	if err := cmp.Or(errFrom, errTo); err != nil {
		p.add(segment{point: outer, end: 1, err: err}, fraction)
		return
	}
	share /= ratio.Ratio{Num: new(big.Int).Sub(to, from)}.Float() + 1
	for x := from; x.Cmp(to) <= 0; {
		p.reader.Work.Poll()
		point, count := append(slices.Clip(outer), x), uint64(1)
		if len(point) < len(p.variables) {
			p.variables[depth].Assign(x)
			p.visit(point, fraction, share)
		} else {
			count = search.Count(x, to)
			p.addLine(point, count, fraction, share)
		}
		fraction += share * float64(count)
		next := new(big.Int).SetUint64(count)
		x = next.Add(next, x)
	}
}

// addLine adds that many points, each of which has that share.
func (p *pacer) addLine(point []*big.Int, count uint64, fraction, share float64) {
	for first := uint64(0); first < count; {
		size := max(1, p.jobSize.Load())
		end := first + min(count-first, max(size, p.points+1)-p.points)
		p.add(segment{point: point, first: first, end: end}, fraction+share*float64(first))
		first = end
	}
}

func (p *pacer) add(s segment, fraction float64) {
	if len(p.filling) == 0 {
		p.fraction = fraction
	}
	p.filling = append(p.filling, s)
	if p.points += s.end - s.first; p.points >= p.jobSize.Load() || len(p.filling) == maxSegments || s.err != nil {
		p.flush()
	}
}

func (p *pacer) flush() {
	if len(p.filling) > 0 {
		p.start(&job{segments: p.filling, points: p.points, fraction: p.fraction})
		p.filling, p.points = nil, 0
		p.reader.Work.Poll()
	}
}

// pace sets the size of the next jobs, given the time of one. A job takes a quarter of the time so far, within bounds.
func (b *batch) pace(points uint64, took time.Duration) {
	wanted := min(max(20*time.Millisecond, time.Since(b.began)/4), time.Minute)
	b.jobSize.Store(uint64(min(float64(points)*min(16, float64(wanted)/float64(took+1)), search.MaxCount)))
}
