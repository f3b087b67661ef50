package testkit

import (
	"errors"
	"flag"
	"os/exec"
	"strconv"
	"testing"
)

// Main runs a package's tests, with so many seeded cases for each property. The
// flags -rapid.seed and -rapid.checks override it.
func Main(m *testing.M, checks int) {
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.checks", strconv.Itoa(checks)), flag.Set("rapid.nofailfile", "true")); err != nil {
		panic(err)
	}
	m.Run()
}

// Need skips a test, and says so, unless the programs are on PATH.
func Need(tb testing.TB, programs ...string) {
	tb.Helper()
	for _, program := range programs {
		if _, err := exec.LookPath(program); err != nil {
			tb.Skipf("skipped: %s is not on PATH", program)
		}
	}
}
