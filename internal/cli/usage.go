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
	for _, group := range sharedFlags {
		flags := pflag.NewFlagSet("", pflag.ContinueOnError)
		flags.SortFlags = false
		for _, name := range group.names {
			flags.AddFlag(cmd.Root().PersistentFlags().Lookup(name))
		}
		section(group.title, flags.FlagUsages())
	}
	if cmd.HasAvailableSubCommands() {
		text.WriteString("\n" + cmd.CommandPath() + " COMMAND --help describes one command.\n")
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
