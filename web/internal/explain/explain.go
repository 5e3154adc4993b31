// Package explain answers one request of the page, and says how the library reached the
// answer. Everything that the page shows is computed here; its scripts only draw.
package explain

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"unicode/utf8"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/arith/numeral"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/problem"
	"github.com/introot/introot/internal/syntax"
	"github.com/introot/introot/internal/text/input"
)

// The limits, which the page states.
const (
	MaxCharacters = 20_000
	MaxBits       = 1 << 20
	maxInputs     = 100
	maxLines      = 200 // of one answer
)

// A Request is the page's form. All but Job and Input are the command's flags of those names.
type Request struct {
	Job, Input                               string
	K, Digits, Mod, Prime, Radix, Field      string
	Join, Simplify, Factors, Irreducible, Qp bool
}

// A Response has the answers in order, and the views of the first.
type Response struct {
	Answers  []Answer    `json:"answers"`
	Messages []Message   `json:"messages"`
	Runs     []Run       `json:"runs,omitempty"`
	Trees    []Tree      `json:"trees,omitempty"`
	Search   *Search     `json:"search,omitempty"`
	Lift     *FactorLift `json:"lift,omitempty"`
	// Unshown says why there is no view.
	Unshown string `json:"unshown,omitempty"`
}

// An Answer is what the command prints for one input, and a line about it.
type Answer struct {
	Input  string   `json:"input"`
	Lines  []string `json:"lines"`
	Remark string   `json:"remark"`
}

// A Message is an error, or else a note or a warning.
type Message struct {
	Text  string `json:"text"`
	Error bool   `json:"error"`
}

// A job is one request as it is answered.
type job struct {
	problem.Solver
	Context context.Context
	Request
	*Response
}

// A task answers an input. The views are made only if show is true.
type task func(item input.Item, show bool) (Answer, error)

// Respond never fails: what goes wrong is a message. It tells report what it is doing.
func Respond(ctx context.Context, request Request, report func(phase string, percent int)) *Response {
	j := &job{Request: request, Response: &Response{Answers: []Answer{}, Messages: []Message{}}}
	j.Context = introot.WithProgress(ctx, func(p introot.Progress) { report(p.Phase, max(-1, int(100*p.Fraction))) })
	err := work.Run(j.Context, func(w *work.Work) error {
		j.Reader = eval.Reader{Work: w, MaxBits: MaxBits, Warn: func(text string) { j.say("warning: "+text, false) }}
		return j.run()
	})
	if err != nil {
		j.say(err.Error(), true)
	}
	return j.Response
}

func (j *job) say(text string, isError bool) {
	j.Messages = append(j.Messages, Message{inPageWords(text), isError})
}

func (j *job) run() error {
	if length := utf8.RuneCountInString(j.Input + j.K + j.Digits + j.Mod + j.Prime + j.Radix + j.Field); length > MaxCharacters {
		return fmt.Errorf("the input has %d characters, and this page takes %d", length, MaxCharacters)
	}
	prepare, known := map[string]func() (task, error){"root": j.root, "eval": j.eval, "power": j.power, "solve": j.solve, "lift": j.lift, "factor": j.factor}[j.Job]
	if !known {
		return fmt.Errorf("unknown job %s", syntax.Quote(j.Job))
	}
	answer, err := prepare()
	if err != nil {
		return err
	}
	items, err := j.items()
	several := strings.Contains(strings.TrimSpace(j.Input), "\n")
	for _, item := range items {
		if len(j.Answers) == maxInputs {
			return fmt.Errorf("this page answers the first %d inputs", maxInputs)
		}
		j.answer(item, answer, several)
	}
	return err
}

// items reads the input as the command reads a file.
func (j *job) items() (items []input.Item, err error) {
	options := input.Options{Systems: j.Job == "solve", Whole: j.Job == "solve" || j.Job == "lift" || j.Job == "factor", Join: j.Join, Fractions: j.fractions(), Syntax: eval.Reader{MaxBits: MaxBits}}
	if field := strings.TrimSpace(j.Field); (eval.Reader{}).Valid(field) {
		options.Field, err = j.CountOf(j.Job, problem.Flag{Name: "--field", Text: field}, 1, MaxCharacters)
	} else {
		options.FieldName = field
	}
	if err == nil && options.Table() && options.Join {
		err = problem.Conflict("field", "join")
	}
	if err == nil {
		err = input.Scan(strings.NewReader(j.Input), options, func(item input.Item) { items = append(items, item) }, func() bool { return true })
	}
	if err == nil && len(items) == 0 {
		err = errors.New("there is no input")
	}
	return items, err
}

// fractions says where the job's input may have them.
func (j *job) fractions() input.Fractions {
	switch {
	case j.Job == "eval" || j.Job == "root" && (j.Request.Simplify || given(j.Digits)):
		return input.Anywhere
	case j.Job == "power":
		return input.InBases
	}
	return input.NoFractions
}

func (j *job) answer(item input.Item, answer task, numbered bool) {
	j.Work.Begin("computing", false)
	var a Answer
	err := item.Err
	if err == nil {
		a, err = answer(item, len(j.Answers) == 0)
		err = syntax.Within(item.Whole, err)
	}
	switch {
	case err == nil:
		a.Input = cmp.Or(item.Label, item.Text, "the key's modulus")
		j.Answers = append(j.Answers, a)
	case numbered && item.Line > 0:
		j.say(fmt.Sprintf("line %d: %v", item.Line, err), !item.Note)
	default:
		j.say(err.Error(), !item.Note)
	}
}

func (j *job) number(item input.Item) (ratio.Ratio, error) {
	if item.Key != nil {
		return ratio.Ratio{Num: item.Key.N}, nil
	}
	return j.Number(item.Text)
}

func (j *job) text(x *big.Int) string { return string(numeral.AppendInt(j.Work, nil, x, 10)) }

func (j *job) fraction(x ratio.Ratio) string {
	if x.Den == nil {
		return j.text(x.Num)
	}
	return j.text(x.Num) + "/" + j.text(x.Den)
}
