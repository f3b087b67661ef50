package main

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strconv"
	"strings"
	"time"

	"sqopt/optimize"
)

// A timeLimit is a flag's value. Zero means none.
type timeLimit time.Duration

func (t *timeLimit) Type() string   { return "time" }
func (t *timeLimit) String() string { return "" }

func (t *timeLimit) Set(text string) error {
	limit, err := time.ParseDuration(text)
	if err != nil {
		limit, err = time.ParseDuration(text + "s")
	}
	if err != nil || limit <= 0 || strings.Trim(text, "0123456789.") != "" && !strings.ContainsAny(text[len(text)-1:], "smh") {
		return errors.New("give a positive time, such as 90s, 2h or 90")
	}
	*t = timeLimit(limit)
	return nil
}

func (t *timeLimit) apply(ctx context.Context) (context.Context, context.CancelFunc) {
	if *t == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, time.Duration(*t))
}

// A byteCount is a flag's value. Zero means the default.
type byteCount int64

func (b *byteCount) Type() string   { return "size" }
func (b *byteCount) String() string { return "" }

func (b *byteCount) Set(text string) error {
	number := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text), "B"), "I")
	unit := 1.0
	for i, suffix := range []string{"K", "M", "G", "T"} {
		if rest, ok := strings.CutSuffix(number, suffix); ok {
			number, unit = rest, float64(int64(1)<<(10*(i+1)))
			break
		}
	}
	count, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if size := count * unit; err == nil && size >= 1<<20 && size <= 1<<50 {
		*b = byteCount(size)
		return nil
	}
	return errors.New("give a size of at least 1M, such as 512M or 4GiB")
}

// A threadCount is a flag's value. Zero means one for each core.
type threadCount int

func (t *threadCount) Type() string   { return "int" }
func (t *threadCount) String() string { return "" }

func (t *threadCount) Set(text string) error {
	count, err := strconv.Atoi(text)
	if err != nil || count < 0 || count > optimize.MaxThreads {
		return fmt.Errorf("give a number from 1 to %d, or 0 for all cores", optimize.MaxThreads)
	}
	*t = threadCount(count)
	return nil
}

func (t *threadCount) count() int {
	if *t == 0 {
		return min(runtime.GOMAXPROCS(0), optimize.MaxThreads)
	}
	return int(*t)
}

// A shard is one of several equal shares. Share K of K is share 0, so both ways
// of counting cover all the work.
type shard struct{ number, of int }

func (s *shard) Type() string   { return "I/K" }
func (s *shard) String() string { return "" }

func (s *shard) Set(text string) error {
	left, right, _ := strings.Cut(text, "/")
	number, numberErr := strconv.Atoi(left)
	of, ofErr := strconv.Atoi(right)
	if numberErr != nil || ofErr != nil || of < 1 || of > 1<<20 || number < 0 || number > of {
		return errors.New("give a share such as 3/16, numbered from 0")
	}
	*s = shard{number % of, of}
	return nil
}
