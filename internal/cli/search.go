package cli

import (
	"math/big"
	"slices"
	"time"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/search"
	"github.com/introot/introot/internal/text/expr"
	"github.com/introot/introot/internal/text/input"
)

// A stepper is the part of a worker that answers the points of a loop.
type stepper struct {
	*reply
	variables []expr.Variable
	point     []*big.Int // the one that is being answered
	last      big.Int    // room for its last variable

	task     task
	taskErr  error
	taskFor  []*big.Int // the variables that the task was prepared for
	formula  *search.Formula
	searcher *search.Searcher
	sent     time.Time
}

func newStepper(r *reply) *stepper {
	l := r.batch.loop
	s := &stepper{reply: r, task: r.batch.task}
	r.Names = r.Names.WithVariables(l.names)
	for _, name := range l.names {
		s.variables = append(s.variables, r.Names.Variable(name))
	}
	r.item = &input.Item{Text: l.text}
	r.naming = func(text []byte) []byte { return l.appendLabel(r.Work, text, s.point) }
	return s
}

// compile reads the expression, once for each worker. Its warnings have been given.
func (s *stepper) compile() (err error) {
	reader := s.Reader
	reader.Warn = nil
	if s.Prepared, err = s.task.compile(reader, s.item.Text); err == nil && s.task.power > 0 {
		s.formula = reader.Formula(s.Prepared)
	}
	return err
}

// do answers a job. The error is the context's.
func (s *stepper) do(j *job) error {
	s.job = j
	start := time.Now()
	s.sent = start
	s.waited = 0
	return work.Run(s.ctx, func(w *work.Work) error {
		s.Work = w
		if s.Prepared == nil {
			if err := s.compile(); err != nil {
				return err
			}
		}
		s.pointOf(j.segments[0], j.segments[0].first)
		j.report(introot.Progress{Phase: "searching at " + s.name(), Fraction: j.fraction})
		for _, seg := range j.segments {
			s.answerSegment(seg)
		}
		s.batch.pace(j.points, time.Since(start)-s.waited)
		last := j.segments[len(j.segments)-1]
		s.pointOf(last, last.end-1)
		s.sendComplete()
		close(j.pieces)
		return nil
	})
}

// pointOf makes a point of a segment the current one.
func (s *stepper) pointOf(seg segment, t uint64) []*big.Int {
	s.point = append(s.point[:0], seg.point...)
	if seg.err == nil {
		last := len(s.point) - 1
		s.point[last] = s.last.Add(s.last.SetUint64(t), s.point[last])
	}
	for i, x := range s.point {
		s.variables[i].Assign(x)
	}
	return s.point
}

func (s *stepper) answerSegment(seg segment) {
	switch {
	case seg.err != nil:
		s.pointOf(seg, 0)
		s.conclude(seg.err)
	case s.batch.loop.lastInFlags == len(seg.point)-1: // each point has a task of its own
		for t := seg.first; t < seg.end; t++ {
			s.answerLine(seg, t, t+1)
		}
	default:
		s.answerLine(seg, seg.first, seg.end)
	}
}

// answerLine answers some points of a segment that have one task.
func (s *stepper) answerLine(seg segment, first, end uint64) {
	s.prepareTask(s.pointOf(seg, first))
	if s.formula == nil || s.taskErr != nil {
		for t := first; t < end; t++ {
			s.answerPoint(seg, t)
		}
		return
	}
	if k := s.task.power; s.searcher == nil || s.searcher.Degree() != k {
		s.searcher = search.NewSearcher(s.formula, k, s.MaxBits)
	}
	s.searcher.Run(s.Work, seg.point, first, end, func(t uint64) { s.answerPoint(seg, t) })
}

// prepareTask reads the flags again if a variable that they use has changed.
func (s *stepper) prepareTask(point []*big.Int) {
	l := s.batch.loop
	point = point[:l.lastInFlags+1]
	if slices.EqualFunc(point, s.taskFor, func(x, y *big.Int) bool { return x.Cmp(y) == 0 }) {
		return
	}
	s.taskFor = nil
	for _, x := range point {
		s.taskFor = append(s.taskFor, new(big.Int).Set(x))
	}
	l.preparing.Lock()
	defer l.preparing.Unlock()
	flags := &setup{Command: l.command, Reader: expr.Reader{Work: s.Work, MaxBits: s.MaxBits, Names: s.Names}}
	s.task = l.prepare(flags)
	s.taskErr = flags.err
}

func (s *stepper) answerPoint(seg segment, t uint64) {
	w := s.Work
	defer w.Release(w.Mark())
	w.Poll()
	s.pointOf(seg, t)
	printed := s.line
	err := s.taskErr
	if err == nil {
		err = s.answer(s.task)
	}
	s.conclude(err)
	if s.line != printed {
		s.marks = append(s.marks, mark{s.line, s.name()})
	}
	// The clock is read only for the first lines of a piece, which is enough to show a rare hit at once.
	if s.line != printed && s.line < 1<<10 && time.Since(s.sent) > 5*tick || s.line > pieceBytes/2 {
		s.sendComplete()
	}
}

// sendComplete hands over the lines so far, which are all those up to the current point.
func (s *stepper) sendComplete() {
	s.marks = append(s.marks, mark{s.line, s.name()})
	s.send()
	s.sent = time.Now()
}
