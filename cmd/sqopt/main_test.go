package main

import (
	"errors"
	"os/exec"
	"regexp"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"sqopt/internal/testkit"
)

// TestMain puts this binary on PATH as sqopt.
func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"sqopt": main}) }

func statusOf(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	} else if err != nil {
		return -1
	}
	return 0
}

// exits is the script command "exits STATUS PROGRAM ARGUMENTS...".
func exits(ts *testscript.TestScript, _ bool, args []string) {
	if status := statusOf(ts.Exec(args[1], args[2:]...)); strconv.Itoa(status) != args[0] {
		ts.Fatalf("exit status %d, want %s", status, args[0])
	}
}

// refuses is the script command "refuses PATTERN ARGUMENTS...": sqopt must exit
// with 2, and say nothing but one line that matches.
func refuses(ts *testscript.TestScript, _ bool, args []string) {
	exits(ts, false, append([]string{"2", "sqopt"}, args[1:]...))
	said := ts.ReadFile("stdout") + ts.ReadFile("stderr")
	if !regexp.MustCompile(`\Asqopt: [^\n]*` + args[0] + `[^\n]*\n\z`).MatchString(said) {
		ts.Fatalf("want one line with %q", args[0])
	}
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:  "testdata",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "refuses": refuses},
		Setup: func(env *testscript.Env) error {
			env.Setenv("REPO", testkit.Root())
			env.Setenv("XDG_CACHE_HOME", env.WorkDir+"/cache")
			return nil
		},
	})
}
