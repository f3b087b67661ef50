// Package jsonfile reads and writes the versioned JSON files: certificates and
// manifests.
package jsonfile

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"regexp"
	"strings"

	"sqopt/internal/durable"
	"sqopt/internal/textfile"
)

// MaxBytes is the limit of a file's size.
const MaxBytes = 16 << 20

// Read returns a file's "format". Only if that is the known one does it decode
// the rest, as another version may lay it out in another way.
func Read[T any](path string, known int, into *T) (format int, err error) {
	// A stranger's pipe or device would never end.
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return 0, fmt.Errorf("%s is not a regular file", path)
	}
	text, err := textfile.ReadFile(path, MaxBytes)
	if err != nil {
		return 0, err
	}
	if format, err = Decode(text, known, into); err != nil {
		return 0, fmt.Errorf("%s: %w", path, err)
	}
	return format, nil
}

// Decode is Read for text that is at hand.
func Decode[T any](text string, known int, into *T) (format int, err error) {
	var head struct {
		Format *int `json:"format"`
	}
	if err := json.Unmarshal([]byte(text), &head); err != nil {
		return 0, explain(text, err)
	}
	if head.Format == nil {
		return 0, errors.New(`it has no "format", so sqopt did not write it`)
	}
	if *head.Format == known {
		err = explain(text, json.Unmarshal([]byte(text), into))
	}
	return *head.Format, err
}

func explain(text string, err error) error {
	line := func(offset int64) int { return 1 + strings.Count(text[:min(int(offset), len(text))], "\n") }
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("line %d: not valid JSON: %w", line(syntax.Offset), err)
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		field := strings.TrimPrefix(mismatch.Field, "Answer.")
		if field == "" {
			return errors.New("it is not a JSON object")
		}
		return fmt.Errorf("line %d: %q cannot be the %.40s", line(mismatch.Offset), field, mismatch.Value)
	}
	return err
}

// flat matches an indented array or object that holds only numbers.
var flat = regexp.MustCompile(`[\[{]\n(\s+("\w+": )?-?\d+,?\n)+\s*[\]}]`)

// Write replaces the file atomically. A square or a cube takes one line.
func Write[T any](path string, value T) error {
	data, err := json.MarshalIndent(value, "", "  ")
	if err != nil {
		return err
	}
	data = flat.ReplaceAllFunc(data, func(lines []byte) []byte {
		last := len(lines) - 1
		return fmt.Appendf(nil, "%c%s%c", lines[0], strings.Join(strings.Fields(string(lines[1:last])), " "), lines[last])
	})
	return durable.WriteBytes(path, append(data, '\n'))
}
