package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/syntax"
)

// arrange prepares the command line for cobra, which would take -27 and -x^2 for flags.
func (a *app) arrange(top *cobra.Command, args []string) ([]string, error) {
	if len(args) > 1 && (args[0] == cobra.ShellCompRequestCmd || args[0] == cobra.ShellCompNoDescRequestCmd) {
		last := len(args) - 1 // the word to complete, which no operand bears on
		line := splitLine(top, args[1:last])
		if line.cmd == top {
			return args, nil
		}
		return append(append([]string{args[0]}, line.words...), args[last]), nil
	}
	line := splitLine(top, args)
	for _, name := range line.repeated {
		a.say(fmt.Sprintf("warning: %s is given more than once, and only the last counts", name))
	}
	switch {
	case line.stray != "":
		return args, misnamed(top, line.stray)
	case line.unfinished:
		return line.words, nil // for cobra to report
	}
	return append(append(line.words, "--"), line.operands...), nil
}

// A commandLine is the arguments, sorted by their parts.
type commandLine struct {
	cmd        *cobra.Command
	words      []string // the command's name, and the flags with their values
	operands   []string
	repeated   []string
	stray      string // a first word that names none of our commands
	unfinished bool   // the last flag lacks its value
	isSearch   bool   // there is a --for
	attached   int    // the place of a short flag with an attached value that could be a formula, or 0
}

// splitLine sorts the arguments. In a search that would otherwise have no formula, a word such as -k+10 is that formula.
func splitLine(top *cobra.Command, args []string) commandLine {
	line := splitAround(top, args, -1)
	if len(line.operands) == 0 && line.isSearch && line.attached > 0 {
		return splitAround(top, args, line.attached)
	}
	return line
}

// splitAround takes the argument at that place for an operand, whatever its form.
func splitAround(top *cobra.Command, args []string, formula int) commandLine {
	line := commandLine{cmd: top}
	hasNames := slices.ContainsFunc(args, func(arg string) bool {
		name, _, _ := strings.Cut(arg, "=")
		return name == "--poly" || name == "--for" || name == "--vars"
	})
	seen := map[*pflag.Flag]int{}
	for i := 0; i < len(args); i++ {
		arg := args[i]
		switch {
		case arg == "--":
			line.operands = append(line.operands, args[i+1:]...)
			return line
		case isFlag(line.cmd, arg, hasNames) && i != formula:
			flag, takesNext := lookUp(line.cmd, arg)
			seen[flag]++
			line.isSearch = line.isSearch || flag != nil && flag.Name == "for"
			if arg[1] != '-' && len(arg) > 2 && (line.attached == 0 || strings.ContainsAny(arg, "+(")) {
				line.attached = i
			}
			if flag != nil && flag.Value.Type() != "stringArray" && seen[flag] == 2 {
				line.repeated = append(line.repeated, spelling(flag.Name))
			}
			line.words = append(line.words, arg)
			if takesNext {
				i++
				line.unfinished = i == len(args)
				line.words = append(line.words, args[i:min(i+1, len(args))]...)
			}
		case line.cmd != top:
			line.operands = append(line.operands, arg)
		default:
			line.cmd, _, _ = top.Find([]string{arg})
			if line.cmd == top {
				line.stray = arg
				return line
			}
			line.words = append(line.words, arg)
		}
	}
	return line
}

// isFlag tells a flag from a negative operand, which may start with a letter if it can have names or an unknown.
func isFlag(cmd *cobra.Command, arg string, hasNames bool) bool {
	if len(arg) < 2 || arg[0] != '-' {
		return false
	}
	if name := strings.TrimLeft(arg, "-"); name == "" || strings.ContainsAny(name[:1], "0123456789({\\. ") || strings.HasPrefix(arg, "-----") {
		return false
	}
	if isNegatedFunction(arg) {
		return false
	}
	isShorthand := cmd.Flags().ShorthandLookup(arg[1:2]) != nil
	switch {
	case arg[1] == '-' || arg == "-h":
		return true
	case isShorthand && len(arg) > 2 && strings.ContainsAny(arg[2:3], "*/^! "): // no value starts so
		return false
	case strings.Contains(cmd.Use, "POLYNOMIAL"): // -p and -p7 are flags, and -p+1 is a polynomial
		return isShorthand && (len(arg) == 2 || strings.ContainsAny(arg[2:3], "0123456789="))
	case isShorthand && hasNames:
		return len(arg) == 2 || !strings.ContainsAny(arg[2:3], "+-")
	}
	return !hasNames || cmd.Flag(arg[1:]) != nil // such as -json, for which there is an error
}

// isNegatedFunction reports whether an argument starts as -sqrt(2) or -√2 does.
func isNegatedFunction(arg string) bool {
	return new(eval.Reader).Scope().StartsWithFunction(arg[1:]) || arg[1] >= utf8.RuneSelf
}

// lookUp returns the flag that an argument starts, or nil, and whether its value is the next one.
func lookUp(cmd *cobra.Command, arg string) (flag *pflag.Flag, takesNext bool) {
	name, long := strings.CutPrefix(arg, "--")
	name, _, attached := strings.Cut(name, "=")
	flag = cmd.Flag(name)
	if !long {
		flag = cmd.Flags().ShorthandLookup(arg[1:2])
		attached = len(arg) > 2
	}
	return flag, flag != nil && flag.NoOptDefVal == "" && !attached
}

func spelling(name string) string {
	if name == "degree" {
		return "-k"
	}
	return "--" + name
}

// otherNames are what other tools call our commands.
var otherNames = map[string]string{
	"sqrt": "root", "isqrt": "root", "sqrtint": "root", "cbrt": "root -k 3", "iroot": "root -k K", "nthroot": "root -k K",
	"ispower": "power", "issquare": "root --exact", "isprime": "power --prime", "fermat": "close", "factorint": "factor", "hensel": "lift", "sqrtmod": "solve",
	"pow": "eval", "calc": "eval", "log": "eval", "ilog": "eval", "simplify": "root --simplify", "roots": "root or solve",
}

// misnamed returns the error for a first word that is no command, or nil for one of cobra's own.
func misnamed(top *cobra.Command, word string) error {
	if word == "help" || word == "completion" || strings.HasPrefix(word, cobra.ShellCompRequestCmd) {
		return nil
	}
	top.SuggestionsMinimumDistance = 2
	meant := otherNames[strings.ToLower(word)]
	if near := top.SuggestionsFor(word); meant == "" && len(near) > 0 {
		meant = strings.Join(near, " or ")
	}
	if meant == "" && (eval.Reader{}).Valid(word) {
		return fmt.Errorf("a command must come before %s, such as root or power; see introot --help", syntax.Quote(word))
	}
	if meant == "" {
		return fmt.Errorf("unknown command %s; see introot --help", syntax.Quote(word))
	}
	return fmt.Errorf("unknown command %s; did you mean %s?", syntax.Quote(word), meant)
}

// flagError says where to look after a flag has been refused.
func flagError(cmd *cobra.Command, err error) error {
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok || !slices.Contains([]string{"mod", "m", "modulus", "modulo"}, unknown.GetSpecifiedName()) || cmd.Name() == "solve" {
		return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
	}
	switch cmd.Name() {
	case "eval":
		return fmt.Errorf("%w; pow(x, y, m) takes a power modulo m, and introot solve takes equations with --mod", err)
	case "lift":
		return fmt.Errorf("%w; lift takes the modulus P^N as --prime P --digits N, and introot solve finds the roots modulo any number", err)
	}
	return fmt.Errorf("%w; for a root modulo M, use introot solve, as in introot solve 'x^2 = 2' --mod 7", err)
}
