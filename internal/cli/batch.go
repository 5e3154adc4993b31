package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/text/expr"
	"github.com/introot/introot/internal/text/input"
)

// A task is what a command does with each input.
type task struct {
	answer func(r *reply, text string) error
	// quick says that a short plain number takes microseconds, so that many can share a job.
	quick bool
	// quickLength, if not 0, is how short that is.
	quickLength int
	// parting says that an answer has something to say when it is cancelled, so it is waited for.
	parting bool
	// whole says that an input is a polynomial.
	whole bool
	// systems says that it may be several equations.
	systems bool
	// oneLine says that a polynomial has one line for its answer, so that several need no labels.
	oneLine bool
	// blanksSeparate says that blanks never group the digits of one number.
	blanksSeparate bool
	// fractions says where an input may have them.
	fractions input.Fractions
	// inputs, if not nil, stands for the arguments.
	inputs []string
	// power, if not 0, says that an input gets no line unless it is a power with that exponent, so that a search may skip it.
	power uint64
}

// A job is consecutive inputs for one worker. Any input that may be slow has a
// job of its own, so that it holds back no answer before it.
type job struct {
	items  *[]input.Item
	pieces chan *piece

	// A job of a loop has these in place of items.
	segments []segment
	points   uint64
	fraction float64 // of the search that comes before it

	read   int64                            // bytes of the file read so far
	status atomic.Pointer[introot.Progress] // the latest report, or nil
}

func (j *job) report(p introot.Progress) { j.status.Store(&p) }

// begin reports a phase of unknown length.
func (j *job) begin(phase string) { j.report(introot.Progress{Phase: phase, Fraction: -1}) }

// A piece is output, and then perhaps a message.
type piece struct {
	text    []byte
	message string
	status  int
	marks   []mark
}

// quickLength is the longest number that shares a job.
const quickLength = 2000

var itemPool = sync.Pool{New: func() any { return new([]input.Item) }}

// A batch streams inputs through the workers and writes the answers in order.
// The two queues bound its memory.
type batch struct {
	*app
	task
	ctx           context.Context
	source        string
	work, ordered chan *job
	filling       *[]input.Item
	read          int64
	found         bool // any input at all
	problems      int  // the polynomials so far

	began   time.Time
	jobSize atomic.Uint64 // the points that a job of a loop should have
}

func (a *app) batch(ctx context.Context, t task, args []string) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	workers := runtime.GOMAXPROCS(0)
	b := &batch{app: a, task: t, ctx: ctx, began: time.Now(), work: make(chan *job, 4*workers), ordered: make(chan *job, 4*workers)}
	a.layout.Whole = t.whole
	a.layout.Systems = t.systems
	a.layout.BlanksSeparate = t.blanksSeparate
	a.layout.Fractions = t.fractions
	if t.inputs != nil {
		args = t.inputs
	}
	file, err := b.open(args)
	if err != nil {
		return err
	}
	feed := func() error { return b.feed(args, file) }
	if a.loop != nil {
		feed = b.feedPoints
	}
	readErr := make(chan error, 1)
	go func() { readErr <- feed() }()
	var serving sync.WaitGroup
	for range workers {
		serving.Go(b.serve)
	}
	a.display.follow(file)
	if err := b.write(); err != nil {
		if t.parting && ctx.Err() != nil {
			serving.Wait()
		}
		return err
	}
	if err := <-readErr; err != nil {
		return fmt.Errorf("%s: %w", b.source, withoutPath(err))
	}
	if b.in != "" && !b.found {
		b.say("warning: " + b.source + " holds no input")
	}
	return nil
}

func withoutPath(err error) error {
	if inner, ok := errors.AsType[*os.PathError](err); ok {
		return inner.Err
	}
	return err
}

// open returns the file to read, or nil for arguments. The process closes it.
func (b *batch) open(args []string) (*os.File, error) {
	dash := len(args) == 1 && args[0] == "-"
	switch {
	case len(args) > 0 && !dash:
		if b.in != "" || b.layout.Table() {
			return nil, errors.New("--in and --field read a file, so they cannot be used together with arguments")
		}
		return nil, nil
	case b.in != "" && b.in != "-":
		b.source = b.in
		file, err := os.Open(b.in)
		if err != nil {
			return nil, fmt.Errorf("cannot read %q: %w", b.in, withoutPath(err))
		}
		return file, nil
	}
	if b.stdinUsed {
		return nil, errors.New("--vars - has read standard input, so give the input as arguments or with --in FILE")
	}
	b.source = "stdin"
	if isTerminal(b.stdin) {
		what := "numbers"
		if b.whole {
			what = "polynomials"
		}
		b.say("type " + what + ", one a line, and end with " + endOfInput + "; or give them as arguments or with --in FILE")
	}
	return b.stdin, nil
}

type countingReader struct {
	io.Reader
	count *int64
}

func (c countingReader) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	*c.count += int64(n)
	return n, err
}

func (b *batch) feed(args []string, file *os.File) error {
	defer close(b.work)
	defer close(b.ordered)
	defer b.dispatch()
	if file != nil {
		return input.Scan(countingReader{file, &b.read}, b.layout, b.add, b.dispatch)
	}
	for _, arg := range args {
		if b.namesFile(arg) {
			b.add(input.Item{Err: fmt.Errorf("%s looks like a file; to read one, put --in before it", expr.Quote(arg))})
			continue
		}
		input.Argument(arg, b.layout, b.add)
	}
	return nil
}

// namesFile reports whether an argument is no input, but a path.
func (b *batch) namesFile(arg string) bool {
	extension := strings.TrimPrefix(filepath.Ext(arg), ".")
	hasExtension := len(extension) > 1 && expr.IsName(extension) && !strings.ContainsAny(arg, " =")
	if len(arg) > maxPath || b.layout.Syntax.Valid(arg) || b.whole && !hasExtension {
		return false
	}
	_, err := os.Stat(arg)
	return err == nil || hasExtension && slices.Contains([]string{"txt", "csv", "tsv", "pem", "crt", "der", "pub", "json"}, extension)
}

const maxPath = 4096

var errUnlabelled = errors.New("these are separate problems, and their roots follow one another; --label shows which problem each line answers")

func (b *batch) add(item input.Item) {
	b.found = true
	if b.whole && !b.oneLine && item.Err == nil {
		b.problems++
		if b.problems == 2 && !b.label && !b.json {
			b.add(input.Item{Err: errUnlabelled, Note: true})
		}
	}
	alone := !b.quick || len(item.Text) > cmp.Or(b.quickLength, quickLength) || !item.Plain && (!item.Short || b.quickLength > 0)
	if alone {
		b.dispatch()
	}
	if b.filling == nil {
		b.filling = itemPool.Get().(*[]input.Item)
	}
	*b.filling = append(*b.filling, item)
	if alone || len(*b.filling) == 8192 {
		b.dispatch()
	}
}

// dispatch starts the job that is filling, and reports whether to go on.
func (b *batch) dispatch() bool {
	if b.filling != nil {
		b.start(&job{items: b.filling, read: b.read})
		b.filling = nil
	}
	return b.ctx.Err() == nil
}

// start gives a job to the workers, and its place in the output.
func (b *batch) start(j *job) {
	j.pieces = make(chan *piece, 2)
	for _, queue := range []chan *job{b.ordered, b.work} {
		select {
		case queue <- j:
		case <-b.ctx.Done():
		}
	}
}

func (b *batch) serve() {
	r := newReply(b)
	do := r.do
	if b.loop != nil {
		do = newStepper(r).do
	}
	for {
		var j *job
		select {
		case j = <-b.work:
		case <-b.ctx.Done():
		}
		if j == nil || do(j) != nil {
			return
		}
	}
}
