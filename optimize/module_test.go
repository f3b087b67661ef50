package optimize

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"sqopt/internal/testkit"
)

const client = `package main

import (
	"context"
	"fmt"

	"sqopt/certify"
	"sqopt/optimize"
	"sqopt/packing"
)

func main() {
	squares, _ := packing.Consecutive(12)
	_, solveErr := optimize.Solve(context.Background(), squares, optimize.Options{Out: "out"})
	report, checkErr := certify.Check(context.Background(), "out", certify.Options{})
	fmt.Print(report.Upper, report.Verified, solveErr, checkErr)
}
`

func TestAnotherModuleBuildsAgainstTheLibrary(t *testing.T) {
	dir := t.TempDir()
	module := strings.Replace(string(testkit.Contents(t, testkit.Root(), "go.mod")), "module sqopt", "module client", 1)
	for name, text := range map[string]string{
		"main.go": client,
		"go.mod":  fmt.Sprintf("%s\nrequire sqopt v0.0.0\n\nreplace sqopt => %q\n", module, testkit.Root()),
		"go.sum":  string(testkit.Contents(t, testkit.Root(), "go.sum")),
	} {
		testkit.Must(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666))
	}
	run := exec.Command("go", "run", ".")
	run.Dir = dir
	if said, err := run.CombinedOutput(); err != nil || !strings.HasSuffix(string(said), "27 true <nil> <nil>") {
		t.Errorf("got %v:\n%s", err, said)
	}
}
