package cli

import (
	"cmp"
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"

	"github.com/introot/introot/internal/arith/work"
)

// patience is how long a job runs before its progress is shown.
const patience = 500 * time.Millisecond

// computing is the phase of a job that has reported no other.
const computing = "computing"

// A progress shows, on a terminal only, a bar through a file of many lines or
// through the phase of one long computation. A display that cannot be drawn is no reason
// to stop, so its errors are dropped.
type progress struct {
	sync.Mutex
	terminal *os.File // nil if there is none, or no longer
	typed    bool     // the input comes from a terminal, where waiting is no work

	start, drawn time.Time
	job          *job
	bar          *progressbar.ProgressBar
	done, total  int64 // as the bar shows them
	visible      bool
}

func newProgress(stderr *os.File) *progress {
	p := &progress{start: time.Now()}
	if isTerminal(stderr) && enableEscapes(stderr) {
		p.terminal = stderr
	}
	return p
}

// follow starts on the input, which is nil for arguments.
func (p *progress) follow(file *os.File) {
	p.Lock()
	defer p.Unlock()
	p.bar = nil
	if file == nil || p.terminal == nil {
		return
	}
	p.typed = isTerminal(file)
}

// show is called often, with the job that the output is waiting for, or nil.
func (p *progress) show(j *job) {
	p.Lock()
	defer p.Unlock()
	if p.terminal == nil || j == nil {
		return
	}
	if j != p.job && p.typed {
		p.start = time.Now()
		p.bar = nil
	}
	p.job = j
	if time.Since(p.start) < patience || time.Since(p.drawn) < 100*time.Millisecond {
		return
	}
	status := cmp.Or(j.Status.Load(), &work.Progress{Phase: computing, Fraction: -1})
	done, total := int64(0), int64(-1) // a spinner
	switch {
	case j.Fraction >= 0:
		done, total = min(int64(1000*j.Fraction), 999), 1000
	case status.Fraction >= 0:
		done, total = min(int64(1000*status.Fraction), 999), 1000
	}
	if p.bar == nil || total != p.total || done < p.done {
		p.bar = progressbar.NewOptions64(total, progressbar.OptionSetWriter(p.terminal), progressbar.OptionSetWidth(24),
			progressbar.OptionSetSpinnerChangeInterval(0), progressbar.OptionUseANSICodes(true), progressbar.OptionSetElapsedTime(true))
	}
	p.done, p.total = done, total
	p.bar.Describe(status.Phase)
	_ = p.bar.Set64(done)
	p.drawn = time.Now()
	p.visible = true
}

// aside takes the display off the terminal while f writes there.
func (p *progress) aside(f func()) {
	p.Lock()
	defer p.Unlock()
	if p.visible {
		_, _ = io.WriteString(p.terminal, "\r\x1b[2K")
		p.visible = false
	}
	f()
}

// close takes the display away for good.
func (p *progress) close() { p.aside(func() { p.terminal = nil }) }

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(text []byte) (int, error) { return f(text) }

// under returns a writer to stdout that never mixes its text with the display. While
// results scroll by on the terminal, they are the progress. Those in a pipe may reach
// the terminal at any time, so the first of them ends the display.
func (p *progress) under(stdout *os.File) io.Writer {
	before := p.close
	if isTerminal(stdout) {
		before = func() { p.aside(func() { p.start = time.Now() }) }
	} else if info, err := stdout.Stat(); err == nil && info.Mode()&(os.ModeNamedPipe|os.ModeSocket) == 0 {
		return stdout
	}
	return writerFunc(func(text []byte) (int, error) {
		before()
		return stdout.Write(text)
	})
}
