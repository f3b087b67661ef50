package main

import (
	"fmt"
	"strings"
)

// suggest returns the end of a message on a mistyped name: the nearest name, or
// else where to find help.
func suggest(typed string, names []string, help string) string {
	best, least := "", 3
	for _, name := range names {
		distance := editDistance(strings.ToLower(typed[:min(len(typed), 40)]), name)
		if len(typed) > 3 && strings.HasPrefix(name, typed) {
			distance = min(distance, 2)
		}
		if distance < least {
			best, least = name, distance
		}
	}
	if best == "" {
		return fmt.Sprintf("; see %q", help)
	}
	return fmt.Sprintf("; did you mean %q?", best)
}

func editDistance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0]++
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
