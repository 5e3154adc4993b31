// Package cli is the introot command.
package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/introot/introot/internal/arith/isa"
	"github.com/introot/introot/internal/text/expr"
	"github.com/introot/introot/internal/text/input"
)

// The exit statuses. The last two are those of timeout(1) and of shells.
const (
	statusDone        = 0
	statusNo          = 1
	statusBad         = 2
	statusTimeout     = 124
	statusInterrupted = 130
)

// version is set by the release build. Other builds take it from the module.
var version string

// An app is one run of the command, with the flags that all commands share.
type app struct {
	stdin, stdout, stderr *os.File
	status                int

	in      string
	layout  input.Options
	json    bool
	base    int
	maxBits int64
	timeout time.Duration
}

// Main runs the command of this process and returns its exit status.
func Main() int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	return run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
}

func run(ctx context.Context, args []string, stdin, stdout, stderr *os.File) int {
	a := &app{stdin: stdin, stdout: stdout, stderr: stderr}
	top := a.command()
	top.SetArgs(operandsLast(top, args))
	switch err := top.ExecuteContext(ctx); {
	case err == nil || errors.Is(err, syscall.EPIPE):
		return a.status
	case errors.Is(err, context.DeadlineExceeded):
		a.say(fmt.Sprint("timed out after ", a.timeout))
		return statusTimeout
	case errors.Is(err, context.Canceled):
		a.say("interrupted")
		return statusInterrupted
	default:
		a.say(err.Error())
		return statusBad
	}
}

// say writes a message. If that fails there is nowhere left to report it.
func (a *app) say(message string) { _, _ = fmt.Fprintln(a.stderr, "introot:", message) }

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

func (a *app) command() *cobra.Command {
	top := &cobra.Command{
		Use:   "introot",
		Short: "Exact integer roots, perfect powers and Hensel lifting",
		Long: `Exact integer roots, perfect powers and Hensel lifting.

Numbers come as arguments, else from --in FILE, else from standard input, and
may be expressions: 2^127-1, 0xFF, 1e100, 73!+1, 6,177,847,762,549.
There is one result a line, in input order.

The status is 0 when done, 1 for a clean "no", 2 for bad input or usage,
124 after --timeout and 130 after Ctrl-C.`,
		Example: `  introot root -k 3 6177847762549
  introot power '3692713661640^47'
  introot solve 'x^2 = -7' --mod 1024`,
		Version:       versionText(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	top.SetOut(a.stdout)
	top.SetErr(a.stderr)
	top.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
	})
	flags := top.PersistentFlags()
	flags.StringVar(&a.in, "in", "", "read the input from `FILE` (- is standard input)")
	flags.String("field", "", "take column `N` of a table: CSV, TSV or an OEIS b-file")
	flags.BoolVar(&a.layout.Join, "join", false, "join wrapped lines into one number, up to a blank line")
	flags.BoolVar(&a.json, "json", false, "print one JSON object a line")
	flags.String("base", "10", "print results in base `B`, from 2 to 36")
	flags.String("max-bits", "", fmt.Sprintf("refuse a value above `N` bits (default %d)", int64(expr.DefaultMaxBits)))
	flags.Var((*duration)(&a.timeout), "timeout", "stop after `TIME`, such as 30s or 2m")
	top.AddCommand(a.rootCommand(), a.powerCommand(), a.solveCommand(), a.liftCommand(), a.methodsCommand(),
		a.countCommand(), a.nextCommand(), a.prevCommand(), a.nthCommand(), a.closeCommand())
	return top
}

func versionText() string {
	module := ""
	if info, ok := debug.ReadBuildInfo(); ok {
		module = info.Main.Version
	}
	return fmt.Sprintf("%s, %v kernels", cmp.Or(version, module, "(devel)"), isa.Current)
}

// operandsLast moves a command's operands behind "--", so that -27 and -x^2 are no flags.
func operandsLast(top *cobra.Command, args []string) []string {
	cmd := top
	var flags, operands []string
	for i := 0; i < len(args); i++ {
		arg := args[i]
		switch {
		case arg == "--":
			operands = append(operands, args[i+1:]...)
			i = len(args)
		case isFlag(cmd, arg):
			flags = append(flags, arg)
			if takesValue(cmd, arg) {
				i++
				if i == len(args) {
					return flags // for the parser to report
				}
				flags = append(flags, args[i])
			}
		case cmd != top:
			operands = append(operands, arg)
		default:
			cmd, _, _ = top.Find([]string{arg})
			if cmd == top {
				return args // help, completion or a mistake
			}
			flags = append(flags, arg)
		}
	}
	return append(append(flags, "--"), operands...)
}

func isFlag(cmd *cobra.Command, arg string) bool {
	if len(arg) < 2 || arg[0] != '-' {
		return false
	}
	if name := strings.TrimLeft(arg, "-"); name == "" || strings.ContainsAny(name[:1], "0123456789(. ") {
		return false
	}
	if arg[1] == '-' || arg == "-h" || !strings.Contains(cmd.Use, "POLYNOMIAL") {
		return true
	}
	// -p and -p7 are flags, and -p^2 is a polynomial.
	return cmd.Flags().ShorthandLookup(arg[1:2]) != nil && (len(arg) == 2 || strings.ContainsAny(arg[2:3], "0123456789="))
}

func takesValue(cmd *cobra.Command, arg string) bool {
	name, long := strings.CutPrefix(arg, "--")
	flag := cmd.Flag(name)
	if !long && len(arg) == 2 {
		flag = cmd.Flags().ShorthandLookup(arg[1:])
	}
	return flag != nil && flag.NoOptDefVal == ""
}
