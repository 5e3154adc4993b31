package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/introot/introot/internal/relay"
	"github.com/introot/introot/internal/search"
	"github.com/introot/introot/internal/syntax"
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
	// goal, if not nil, says which points of a search can have a line, so that it may skip the others.
	goal func(formula *syntax.Node) search.Goal
}

// A job is consecutive inputs for one worker. Any input that may be slow has a
// job of its own, so that it holds back no answer before it.
type job = relay.Job[*piece]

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

// A batch streams inputs through the workers, and writes the answers in order.
type batch struct {
	*app
	task
	ctx    context.Context
	source string

	workers    *relay.Relay[*reply, *piece]
	filling    *[]input.Item
	read, size int64 // bytes of the file; its size is 0 if that is unknown
	found      bool  // any input at all
	problems   int   // the polynomials so far
}

func (a *app) batch(ctx context.Context, t task, args []string) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	b := &batch{app: a, task: t, ctx: ctx}
	a.layout.Whole = t.whole
	a.layout.Systems = t.systems
	a.layout.BlanksSeparate = t.blanksSeparate
	a.layout.Fractions = t.fractions
	if a.search != nil {
		return finish(b, a.search.start(b))
	}
	if t.inputs != nil {
		args = t.inputs
	}
	file, err := b.open(args)
	if err != nil {
		return err
	}
	a.display.follow(file)
	err = finish(b, relay.Start(ctx, b.newReply, func(workers *relay.Relay[*reply, *piece]) error {
		b.workers = workers
		return b.feed(args, file)
	}))
	if err == nil && b.in != "" && !b.found {
		b.say("warning: " + b.source + " holds no input")
	}
	return err
}

// finish writes the answers of some workers.
func finish[Worker *reply | *search.Worker[*piece]](b *batch, workers *relay.Relay[Worker, *piece]) error {
	if err := b.write(workers.Jobs); err != nil {
		if b.parting && b.ctx.Err() != nil {
			workers.WaitForWorkers()
		}
		return err
	}
	if err := workers.WaitForFeed(); err != nil {
		return fmt.Errorf("%s: %w", b.source, withoutPath(err))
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
	defer b.dispatch()
	if file != nil {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			b.size = info.Size()
		}
		return input.Scan(countingReader{file, &b.read}, b.layout, b.add, b.dispatch)
	}
	for _, arg := range args {
		if b.namesFile(arg) {
			b.add(input.Item{Err: fmt.Errorf("%s looks like a file; to read one, put --in before it", syntax.Quote(arg))})
			continue
		}
		input.Argument(arg, b.layout, b.add)
	}
	return nil
}

// namesFile reports whether an argument is no input, but a path.
func (b *batch) namesFile(arg string) bool {
	extension := strings.TrimPrefix(filepath.Ext(arg), ".")
	hasExtension := len(extension) > 1 && syntax.IsName(extension) && !strings.ContainsAny(arg, " =")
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
	if items := b.filling; items != nil {
		fraction := -1.0
		if b.read < b.size {
			fraction = float64(b.read) / float64(b.size)
		}
		b.workers.Submit(fraction, func(r *reply, j *job) error { return r.do(j, items) })
		b.filling = nil
	}
	return b.ctx.Err() == nil
}
