package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/pflag"
)

// A command is one verb of the program.
type command struct {
	name, operands, summary string
	examples                []string
	// define declares the flags, and returns what runs once they are parsed.
	define func(flags *pflag.FlagSet) action
}

type action func(ctx context.Context, c *console, operands []string) error

var commands = []command{
	solveCommand, decideCommand, checkCommand, tableCommand, renderCommand, exportCommand,
	checkDRATCommand, checkPlacementCommand, encodeCommand, estimateCommand, splitCommand, workCommand, mergeCommand,
}

// errOperands makes a command fail with its usage line.
var errOperands = errors.New("wrong number of arguments")

func dispatch(ctx context.Context, c *console, args []string) error {
	if len(args) == 0 {
		_, _ = io.WriteString(c.err, overview())
		return exitFailed
	}
	switch args[0] {
	case "--version", "-V", "version":
		c.print("sqopt " + version())
		return nil
	case "--help", "-h", "help":
		if len(args) == 1 || args[1] == "help" {
			c.print(strings.TrimSuffix(overview(), "\n"))
			return nil
		}
		args = []string{args[1], "--help"}
	}
	var names []string
	for _, cmd := range commands {
		if names = append(names, cmd.name); cmd.name == args[0] {
			return cmd.run(ctx, c, args[1:])
		}
	}
	return fmt.Errorf("unknown command %.40q%s", args[0], suggest(args[0], names, "sqopt --help"))
}

var negative = regexp.MustCompile(`^-\d+([.x]-?\d+)*$`)

func (cmd command) run(ctx context.Context, c *console, args []string) error {
	flags := pflag.NewFlagSet(cmd.name, pflag.ContinueOnError)
	flags.SortFlags = false
	flags.SetOutput(io.Discard)
	act := cmd.define(flags)
	flags.BoolVarP(&c.quiet, "quiet", "q", false, "print no progress")
	help := flags.BoolP("help", "h", false, "show this help")
	args = slices.Clone(args)
	for i, arg := range args {
		// A space keeps a negative number from being taken for a flag.
		if negative.MatchString(arg) && (i == 0 || !takesValue(flags, args[i-1])) {
			args[i] = " " + arg
		}
	}
	if err := flags.Parse(args); err != nil {
		return cmd.explain(flags, err)
	}
	if *help {
		c.print(fmt.Sprintf("Usage: sqopt %s %s [flags]\n\n%s.\n\nExamples:\n  %s\n\nFlags:\n%s",
			cmd.name, cmd.operands, cmd.summary, strings.Join(cmd.examples, "\n  "), strings.TrimSuffix(flags.FlagUsages(), "\n")))
		return nil
	}
	err := act(ctx, c, flags.Args())
	if errors.Is(err, errOperands) {
		return fmt.Errorf("%w; usage: sqopt %s %s", err, cmd.name, cmd.operands)
	}
	return err
}

func takesValue(flags *pflag.FlagSet, arg string) bool {
	name, long := strings.CutPrefix(arg, "--")
	flag := flags.Lookup(name)
	return long && flag != nil && flag.NoOptDefVal == ""
}

func (cmd command) explain(flags *pflag.FlagSet, err error) error {
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		var names []string
		flags.VisitAll(func(f *pflag.Flag) { names = append(names, "--"+f.Name) })
		return fmt.Errorf("%w%s", err, suggest("--"+unknown.GetSpecifiedName(), names, "sqopt "+cmd.name+" --help"))
	}
	return err
}

func overview() string {
	var text strings.Builder
	text.WriteString("sqopt finds the least square that holds the squares 1..N, and proves it.\n\nUsage: sqopt COMMAND [arguments] [flags]\n\n")
	for _, cmd := range commands {
		fmt.Fprintf(&text, "  %-16s %s\n", cmd.name, cmd.summary)
	}
	text.WriteString(`
Examples:
  sqopt solve 36
  sqopt check certificates/n036

"sqopt COMMAND --help" has the flags and more examples. "sqopt --version" names this build.
Exit status: 0 settled or verified, 1 rejected, 2 wrong usage or failed I/O, 3 still open.
`)
	return text.String()
}

func version() string {
	name := "(unknown)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		name = info.Main.Version
	}
	return fmt.Sprintf("%s %s %s/%s", name, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
