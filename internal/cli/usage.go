package cli

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func init() { cobra.EnableCommandSorting = false }

// addGroup adds commands that the help lists together, in this order.
func addGroup(top *cobra.Command, title string, commands ...*cobra.Command) {
	top.AddGroup(&cobra.Group{ID: title, Title: title})
	for _, cmd := range commands {
		cmd.GroupID = title
	}
	top.AddCommand(commands...)
}

// sharedFlags lists the flags that every command has, as the help groups them.
var sharedFlags = []struct {
	title string
	names []string
}{
	{"Flags for the input:", []string{"in", "vars", "field", "delimiter", "join", "input-base"}},
	{"Flags for the output:", []string{"json", "label", "base", "text"}},
	{"Limits:", []string{"timeout", "max-bits"}},
}

// commonFlags names the shared flags that the help of a command shows. The topic "flags" has all of them.
var commonFlags = map[string][]string{
	"root": {"in", "vars", "text", "base", "json"}, "power": {"in", "field", "json"}, "eval": {"vars", "base", "json"},
	"solve": {"vars", "text", "json", "timeout"}, "lift": {"in", "base", "json"},
	"factor": {"in", "json", "timeout"}, "close": {"in", "label", "json"}, "methods": {"json"},
}

// flagsTopic is the help for the flags that every command has.
func flagsTopic() *cobra.Command {
	topic := &cobra.Command{Use: "flags", Short: "The flags for input, output and limits, which every command has"}
	topic.SetHelpFunc(func(cmd *cobra.Command, _ []string) {
		text := topic.Short + ".\n"
		for _, group := range sharedFlags {
			text += "\n" + group.title + "\n" + usageOf(cmd, group.names)
		}
		_, _ = io.WriteString(cmd.OutOrStdout(), text) // as for any other help, a failure has nowhere to go
	})
	return topic
}

func usageOf(cmd *cobra.Command, shared []string) string {
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	flags.SortFlags = false
	for _, name := range shared {
		flags.AddFlag(cmd.Root().PersistentFlags().Lookup(name))
	}
	return flags.FlagUsages()
}

// usage is the part of the help that follows a command's description.
func usage(cmd *cobra.Command) error {
	var text strings.Builder
	section := func(title, lines string) {
		if lines != "" {
			text.WriteString("\n" + title + "\n" + strings.TrimRight(lines, "\n") + "\n")
		}
	}
	if cmd.HasAvailableSubCommands() {
		section("Usage:", "  "+cmd.CommandPath()+" COMMAND [flags]")
	} else {
		section("Usage:", "  "+cmd.UseLine())
	}
	for _, group := range cmd.Groups() {
		section(group.Title, commandsIn(cmd, group.ID))
	}
	section("Other commands:", commandsIn(cmd, ""))
	section("Examples:", cmd.Example)
	section("Flags:", cmd.LocalNonPersistentFlags().FlagUsages())
	shared, listed := commonFlags[cmd.Name()]
	if !listed {
		shared = []string{"in", "json"}
	}
	section("Some flags that every command has:", usageOf(cmd, shared))
	text.WriteString("\nintroot help flags describes all the flags for input, output and limits.\n")
	if cmd.HasAvailableSubCommands() {
		text.WriteString(cmd.CommandPath() + " COMMAND --help describes one command.\n")
	}
	_, err := io.WriteString(cmd.OutOrStderr(), text.String()[1:])
	return err
}

func commandsIn(cmd *cobra.Command, group string) (lines string) {
	for _, c := range cmd.Commands() {
		if c.GroupID == group && (c.IsAvailableCommand() || c.Name() == "help") {
			lines += fmt.Sprintf("  %-11s %s\n", c.Name(), c.Short)
		}
	}
	return lines
}
