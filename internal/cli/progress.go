package cli

import (
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
)

// patience is how long a job runs before its progress is shown.
const patience = 500 * time.Millisecond

// A progress shows, on a terminal only, a bar through a file of many lines and
// the phase of one long computation. A display that cannot be drawn is no reason
// to stop, so its errors are dropped.
type progress struct {
	terminal *os.File // nil if there is none
	size     int64    // of the file, if known
	typed    bool     // the input comes from a terminal, where waiting is no work

	start, drawn time.Time
	job          *job
	bar          *progressbar.ProgressBar
	visible      bool
}

func newProgress(stderr, file *os.File) *progress {
	p := &progress{start: time.Now()}
	if !isTerminal(stderr) || os.Getenv("TERM") == "dumb" {
		return p
	}
	p.terminal = stderr
	if file != nil {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			p.size = info.Size()
		}
		p.typed = isTerminal(file)
	}
	return p
}

// show is called often, with the job that the output is waiting for, or nil.
func (p *progress) show(j *job) {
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
	if p.bar == nil {
		total := int64(-1) // a spinner
		if j.read < p.size {
			total = p.size
		}
		p.bar = progressbar.NewOptions64(total, progressbar.OptionSetWriter(p.terminal), progressbar.OptionSetWidth(24),
			progressbar.OptionSetSpinnerChangeInterval(0), progressbar.OptionUseANSICodes(true), progressbar.OptionSetElapsedTime(true))
	}
	phase := j.phase.Load()
	if phase == nil {
		phase = &phaseComputing
	}
	p.bar.Describe(*phase)
	_ = p.bar.Set64(max(0, min(j.read, p.size-1)))
	p.drawn = time.Now()
	p.visible = true
}

func (p *progress) clear() {
	if p.visible {
		_, _ = io.WriteString(p.terminal, "\r\x1b[2K")
		p.visible = false
	}
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(text []byte) (int, error) { return f(text) }

// under returns a writer to stdout that never mixes its text with the display.
// While results scroll by on the terminal, they are the progress.
func (p *progress) under(stdout *os.File) io.Writer {
	if p.terminal == nil || !isTerminal(stdout) {
		return stdout
	}
	return writerFunc(func(text []byte) (int, error) {
		p.clear()
		p.start = time.Now()
		return stdout.Write(text)
	})
}
