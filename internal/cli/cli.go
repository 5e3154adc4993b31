// Package cli is the introot command.
package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"sync/atomic"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/introot/introot/internal/arith/isa"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/padic"
	"github.com/introot/introot/internal/residue"
	"github.com/introot/introot/internal/surd"
	"github.com/introot/introot/internal/text/input"
)

// The exit statuses. The last three are those of timeout(1) and of shells.
const (
	statusDone        = 0
	statusNo          = 1
	statusBad         = 2
	statusTimeout     = 124
	statusInterrupted = 130
	statusTerminated  = 143
)

// version is set by the release build. Other builds take it from the module.
var version string

// An app is one run of the command, with the flags that all commands share.
type app struct {
	stdin, stdout, stderr *os.File
	display               *progress
	status                int
	output                atomic.Pointer[output] // once there is one

	in                  string
	layout              input.Options // its Syntax has the names and the base of the input
	json, label, asText bool
	base                int
	maxBits             int64
	timeout             time.Duration

	search    *pointSearch // of --for, or nil
	stdinUsed bool         // by --vars
}

func run(ctx context.Context, args []string, stdin, stdout, stderr *os.File) int {
	a := &app{stdin: stdin, stdout: stdout, stderr: stderr, display: newProgress(stderr)}
	defer a.display.close()
	top := a.command()
	args, err := a.arrange(top, args)
	if err == nil {
		top.SetArgs(args)
		err = top.ExecuteContext(ctx)
	}
	if errors.Is(err, context.DeadlineExceeded) || errors.Is(err, context.Canceled) {
		a.sayHowFar()
	}
	switch {
	case err == nil || isClosedPipe(err):
		return a.status
	case errors.Is(err, context.DeadlineExceeded):
		a.say(fmt.Sprint("timed out after ", a.timeout))
		return statusTimeout
	case errors.Is(err, context.Canceled) && errors.Is(context.Cause(ctx), errTerminated):
		a.say("terminated")
		return statusTerminated
	case errors.Is(err, context.Canceled):
		a.say("interrupted")
		return statusInterrupted
	default:
		a.say(explain(err))
		return statusBad
	}
}

// remedies holds what a user of the command can do about an error of the library.
var remedies = []struct {
	err    error
	remedy string
}{
	{cause.ErrMaxBits, " (--max-bits changes it)"},
	{residue.ErrModulus, "; introot factor tries for as long as it takes, and for a small root, --small needs no factors"},
	{surd.ErrUnreduced, "; introot factor tries for as long as it takes, and then the number can be written as a product"},
	{padic.ErrTooMany, "; --from lifts one of them, and solve --classes describes them"},
}

// explain words an error for the user, with the flag or the command that would help.
func explain(err error) string {
	for _, r := range remedies {
		if errors.Is(err, r.err) {
			return err.Error() + r.remedy
		}
	}
	if advice := cause.Advice(err); advice != "" {
		return err.Error() + "; " + advice
	}
	return err.Error()
}

// say writes a message on one line. If that fails there is nowhere left to report it.
func (a *app) say(message string) {
	a.display.aside(func() { _, _ = fmt.Fprintln(a.stderr, "introot:", escape(message)) })
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

func (a *app) command() *cobra.Command {
	top := &cobra.Command{
		Use:   "introot",
		Short: "Exact integer roots, perfect powers and Hensel lifting",
		Long: `Exact integer roots, perfect powers and Hensel lifting.

Numbers are read from the arguments, from --in FILE or from standard input. They
may be expressions: 2^127-1, 0xFF, 1e100, 73!+1, 6,177,847,762,549.
A file may hold lists, lines such as n = 64, a table, or keys and certificates.
Each result is printed on its own line, in the order of the input.

The status is 0 when done, 1 for a clean "no", 2 for bad input or usage,
124 after --timeout, 130 after Ctrl-C and 143 after SIGTERM.`,
		Example: `  introot root -k 3 6177847762549
  introot eval '1.0725^0.35' --digits 12
  introot power '3692713661640^47'
  introot solve '6x^3 + 7x^2 - 9x + 2'
  introot solve 'x^2 = -7' --mod 1024
  introot lift 'x^3 - 2' -p 5 --digits 3 --factors`,
		Version:       versionText(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	top.SetOut(a.stdout)
	top.SetErr(a.stderr)
	top.SetFlagErrorFunc(flagError)
	flags := top.PersistentFlags()
	flags.StringVar(&a.in, "in", "", "read the input from `FILE` (- is standard input)")
	flags.String("field", "", "take a `COLUMN` of a table, by its header or its number")
	flags.String("delimiter", "", "the character `C` between a table's cells, or tab or space (default: guessed)")
	flags.StringArray("vars", nil, "read named numbers, a JSON object or a key from `FILE`; may be repeated")
	flags.String("input-base", "10", "read numbers that have no prefix in base `B`; flag values stay decimal")
	flags.BoolVar(&a.label, "label", false, "start each result with its input's label or place, and a tab")
	flags.BoolVar(&a.asText, "text", false, "print a result's bytes as text")
	flags.BoolVar(&a.layout.Join, "join", false, "join wrapped lines into one number, up to a blank line")
	flags.BoolVar(&a.json, "json", false, "print each result as a JSON object on its own line")
	flags.String("base", "10", "print results in base `B`, from 2 to 36")
	flags.String("max-bits", "", fmt.Sprintf("refuse a value above `N` bits (default %d)", int64(eval.DefaultMaxBits)))
	flags.Var((*duration)(&a.timeout), "timeout", "stop after `TIME`, such as 30s or 2m")
	addGroup(top, "Main jobs:", a.rootCommand(), a.powerCommand(), a.solveCommand(), a.liftCommand())
	addGroup(top, "Radicals and factors:", a.evalCommand(), a.factorCommand(), a.closeCommand())
	addGroup(top, "The sequence of perfect powers:", a.nextCommand(), a.prevCommand(), a.nthCommand(), a.countCommand())
	top.AddCommand(a.methodsCommand(), flagsTopic())
	top.SetUsageFunc(usage)
	return top
}

func versionText() string {
	module := ""
	if info, ok := debug.ReadBuildInfo(); ok {
		module = info.Main.Version
	}
	return fmt.Sprintf("%s, %v kernels", cmp.Or(version, module, "(devel)"), isa.Current)
}
