package packing

import (
	"fmt"
	"strings"
)

var timesSigns = strings.NewReplacer("X", "x", "×", "x")

// ParseBox reads "L" as a square box, and "WxH" as any box.
func ParseBox(text string) (Box, error) {
	widthText, heightText, found := strings.Cut(timesSigns.Replace(text), "x")
	if !found {
		heightText = widthText
	}
	var sides [2]int
	for i, side := range []string{widthText, heightText} {
		var err error
		if sides[i], err = parseNumber(strings.TrimSpace(side), unknownMark); err != nil {
			return Box{}, fmt.Errorf("a box is written L or WxH, as in 47 or 4x3: %w", err)
		}
	}
	box := Box{sides[0], sides[1]}
	if err := box.Validate(); err != nil {
		return Box{}, err
	}
	return box, nil
}
