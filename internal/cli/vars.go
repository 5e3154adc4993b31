package cli

import (
	"fmt"
	"os"

	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/syntax"
	"github.com/introot/introot/internal/text/input"
)

// A varsFile is --vars as it is read. A value may use the names before it.
type varsFile struct {
	*app
	eval.Reader
	source  string
	keys    int
	defines bool  // this file has had a value
	held    int64 // bits
	err     error
}

// readVars gives s the names of each --vars in turn.
func (a *app) readVars(s *setup) error {
	s.Names = new(eval.Names)
	v := &varsFile{app: a, Reader: s.Reader}
	v.Base = a.layout.Syntax.Base
	for _, source := range s.all("vars") {
		v.source, v.keys, v.defines = source, 0, false
		if err := v.read(); err != nil {
			return err
		}
	}
	return nil
}

func (v *varsFile) read() error {
	file := v.stdin
	if v.source == "-" {
		v.source = "stdin"
		v.stdinUsed = true
	} else {
		var err error
		if file, err = os.Open(v.source); err != nil {
			return fmt.Errorf("cannot read %q: %w", v.source, withoutPath(err))
		}
		defer func() { _ = file.Close() }()
	}
	options := input.Options{Named: true, Join: v.layout.Join, Syntax: eval.Reader{Base: v.Base, MaxBits: v.MaxBits}}
	if err := input.Scan(file, options, v.take, func() bool { return v.err == nil }); err != nil && v.err == nil {
		return fmt.Errorf("%s: %w", v.source, withoutPath(err))
	}
	if v.err == nil && !v.defines {
		return fmt.Errorf("%s defines no named number; expected lines such as n = 64, a JSON object or a key", v.source)
	}
	return v.err
}

func (v *varsFile) take(item input.Item) {
	at := place(v.source, &item)
	v.Warn = func(text string) { v.say(at + ": warning: " + text) }
	switch {
	case v.err != nil:
	case item.Note:
		v.say(at + ": " + explain(item.Err))
	case item.Err != nil:
		v.err = fmt.Errorf("%s: %w", at, item.Err)
	case item.InComment:
		v.hold(item.Label, at, func() { v.DefineInComment(item.Label, item.Text) })
	case item.Key != nil:
		v.takeKey(item, at)
	case !syntax.IsName(item.Label):
		v.say(fmt.Sprintf("%s: skipped %s, which is not a valid name in an expression", at, syntax.Quote(item.Label)))
	default:
		v.define(item, at)
	}
}

func (v *varsFile) takeKey(item input.Item, at string) {
	v.keys++
	if v.keys > 1 {
		v.err = fmt.Errorf("%s: ambiguous: this is a second key, so n could mean either modulus; give a file with one key", at)
		return
	}
	v.defines = true
	v.replacing("n")
	v.Names.Set("n", item.Key.N)
	if item.Key.E != nil {
		v.replacing("e")
		v.Names.Set("e", item.Key.E)
	}
}

func (v *varsFile) replacing(name string) {
	if v.Names.Has(name) {
		v.Warn(name + " is given more than once, and only the last counts")
	}
}

func (v *varsFile) define(item input.Item, at string) {
	v.replacing(item.Label)
	if !v.Valid(item.Text) {
		v.say(fmt.Sprintf("%s: skipped %s, whose value is not one number", at, item.Label))
		v.Names.Forget(item.Label) // an earlier value is no longer the one that is meant
		return
	}
	v.hold(item.Label, at, func() {
		if err := v.Define(item.Label, item.Text); err != nil {
			v.err = fmt.Errorf("%s: %w", at, syntax.Within(item.Whole, err))
		}
	})
}

// hold counts the memory that define gives a name.
func (v *varsFile) hold(name, at string, define func()) {
	v.held -= v.Names.Bits(name)
	define()
	v.held += v.Names.Bits(name)
	v.defines = v.defines || v.Names.Bits(name) > 0
	if v.held > v.Limits().Held {
		v.err = cause.OverLimit(at+": the named values together exceed", v.Limits().Held)
	}
}
