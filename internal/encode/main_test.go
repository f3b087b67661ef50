package encode

import (
	"errors"
	"flag"
	"testing"
)

// TestMain seeds the property tests. The flags -rapid.seed and -rapid.checks override it.
func TestMain(m *testing.M) {
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.checks", "2000")); err != nil {
		panic(err)
	}
	m.Run()
}
