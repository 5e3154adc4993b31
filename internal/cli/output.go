package cli

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"runtime"
	"sync/atomic"
	"time"
)

// A mark says that some text is complete up to a point of a search.
type mark struct {
	end   int    // of the point's last line in the text
	point string // its label
}

// An output writes whole lines, and knows how far they have really gone.
//
// A pipe takes a short write whole or not at all. So each write to one is short, and ends with a point or at least with a line.
// A process that ends while it waits for a slow reader then leaves no part of a line, unless that line is itself too long.
type output struct {
	ctx   context.Context
	to    io.Writer
	short int // the most bytes in a write, or 0 for any number

	text    []byte
	marks   []mark
	err     error     // the first
	stopped time.Time // when the end of the context was first seen

	// These are read when the command stops, perhaps during a write.
	through atomic.Pointer[string] // the last point whose lines are all written
	midLine atomic.Bool            // a line may be written only in part
}

const outputBytes = 64 << 10

// errGaveUp says that the reader is too slow to take the rest after the command has been stopped.
var errGaveUp = errors.New("gave up")

func newOutput(ctx context.Context, stdout *os.File, display *progress) *output {
	o := &output{ctx: ctx, to: display.under(stdout), short: 512} // PIPE_BUF is at least that
	if runtime.GOOS == "linux" {
		o.short = 4096
	}
	if info, err := stdout.Stat(); err == nil && info.Mode()&(os.ModeNamedPipe|os.ModeSocket) == 0 && !isTerminal(stdout) {
		o.short = 0
	}
	return o
}

// add takes text with its marks, and may keep it until the next flush.
func (o *output) add(text []byte, marks []mark) error {
	if len(o.text)+len(text) > outputBytes {
		_ = o.flush() // its error is kept
	}
	if len(text) > outputBytes {
		return o.write(text, marks)
	}
	for _, m := range marks {
		o.marks = append(o.marks, mark{len(o.text) + m.end, m.point})
	}
	o.text = append(o.text, text...)
	return o.err
}

func (o *output) flush() error {
	err := o.write(o.text, o.marks)
	o.text, o.marks = o.text[:0], o.marks[:0]
	return err
}

func (o *output) write(text []byte, marks []mark) error {
	for done := 0; o.err == nil; {
		for ; len(marks) > 0 && marks[0].end <= done; marks = marks[1:] {
			if len(marks) == 1 || marks[1].end > done {
				o.through.Store(new(marks[0].point))
			}
		}
		if done == len(text) {
			return nil
		}
		if !o.midLine.Load() && o.isOutOfTime() {
			o.err = errGaveUp
			break
		}
		end := o.endOfWrite(text, done, marks)
		if o.short > 0 && end-done > o.short {
			o.midLine.Store(true)
		}
		if _, o.err = o.to.Write(text[done:end]); o.err == nil {
			o.midLine.Store(text[end-1] != '\n')
		}
		done = end
	}
	return o.err
}

// endOfWrite returns where the write that starts there should end.
func (o *output) endOfWrite(text []byte, start int, marks []mark) int {
	limit := start + o.short
	if o.short == 0 || limit >= len(text) {
		return len(text)
	}
	end := 0
	for i := 0; i < len(marks) && marks[i].end <= limit; i++ {
		end = marks[i].end
	}
	if lines := bytes.LastIndexByte(text[start:limit], '\n') + 1; lines > 0 {
		return cmp.Or(end, start+lines)
	}
	if line := bytes.IndexByte(text[limit:], '\n') + 1; line > 0 {
		return limit + line
	}
	return len(text)
}

// isOutOfTime reports whether a stopped command should start no further write to a reader that may be slow.
func (o *output) isOutOfTime() bool {
	if o.short == 0 || o.ctx.Err() == nil {
		return false
	}
	if o.stopped.IsZero() {
		o.stopped = time.Now()
	}
	return time.Since(o.stopped) > grace/4
}

// sayHowFar tells the user of a command that was stopped what its output holds.
func (a *app) sayHowFar() {
	o := a.output.Load()
	if o == nil {
		return
	}
	if o.midLine.Load() {
		a.say("the last line of the output is cut short, so it is no result")
	}
	switch through := o.through.Load(); {
	case a.search == nil:
	case through == nil:
		a.say("the search stopped before any point was complete")
	default:
		a.say("the search is complete up to and including " + *through)
	}
}
