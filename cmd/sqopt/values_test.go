package main

import (
	"testing"
	"time"
)

func TestFlagValues(t *testing.T) {
	for text, want := range map[string]time.Duration{"90": 90 * time.Second, "1.5": 1500 * time.Millisecond, "2h": 2 * time.Hour, "1m30s": 90 * time.Second} {
		if limit := new(timeLimit); limit.Set(text) != nil || time.Duration(*limit) != want {
			t.Errorf("%s is read as %v", text, time.Duration(*limit))
		}
	}
	for text, want := range map[string]byteCount{"512M": 512 << 20, "4GiB": 4 << 30, "1.5gb": 3 << 29, "2097152": 2 << 20} {
		if size := new(byteCount); size.Set(text) != nil || *size != want {
			t.Errorf("%s is read as %d", text, *size)
		}
	}
}

func FuzzValues(f *testing.F) {
	for _, seed := range []string{"90s", "4GiB", "3/16", "1..20", "NaN", "1e30", ""} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var limit timeLimit
		var size byteCount
		var share shard
		first, last, err := parseRange(text)
		if limit.Set(text) == nil && limit <= 0 || size.Set(text) == nil && size <= 0 ||
			share.Set(text) == nil && (share.number < 0 || share.number >= share.of) || err == nil && (first < 1 || first > last) {
			t.Errorf("%q is accepted as %v, %v, %v or %d..%d", text, limit, size, share, first, last)
		}
	})
}
