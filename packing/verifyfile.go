package packing

import (
	"errors"
	"fmt"
)

// Verify checks the placement, and returns the instance and the box that it
// was checked against.
//
// The instance is f.Instance, or if that is zero the squares that the file
// lists. The box is the first of box and f.Box that is not zero, or else the
// least square box that holds the placement.
//
// An error names the fault, its lines and, where one shows, the likely cause.
// With no box at all, coordinates that start at 1 are an error too, because
// they leave the side in doubt.
func (f PlacementFile) Verify(box Box) (Instance, Box, error) {
	if box == (Box{}) {
		box = f.Box
	}
	in, used, err := f.verifyAs(f.Placement, box)
	if err != nil {
		return in, used, fmt.Errorf("%s%w%s", f.linesOf(err), err, f.likelyCause(box))
	}
	if shifted, ok := f.Placement.fromOneBased(); ok && box == (Box{}) {
		return in, used, fmt.Errorf(
			"the coordinates look 1-based, as the least x and y are 1, so the side may be %d or %d: subtract 1 from each, or state the side",
			shifted.Side(), used.Width)
	}
	return in, used, nil
}

func (f PlacementFile) verifyAs(p Placement, box Box) (Instance, Box, error) {
	if box == (Box{}) {
		box = SquareBox(min(max(p.Side(), 1), MaxSide))
	}
	in := f.Instance
	if in.Len() == 0 {
		sizes := make([]int, len(p))
		for i, s := range p {
			if _, err := NewInstance([]int{s.Size}); err != nil {
				return in, box, &fault{err.Error(), []int{i}}
			}
			sizes[i] = s.Size
		}
		var err error
		if in, err = NewInstance(sizes); err != nil {
			return in, box, err
		}
	}
	return in, box, p.Verify(in, box)
}

func (f PlacementFile) linesOf(err error) string {
	found, ok := errors.AsType[*fault](err)
	switch {
	case !ok || len(f.lines) != len(f.Placement):
		return ""
	case len(found.squares) == 1:
		return fmt.Sprintf("line %d: ", f.lines[found.squares[0]])
	}
	return fmt.Sprintf("lines %d and %d: ", f.lines[found.squares[0]], f.lines[found.squares[1]])
}

// likelyCause looks for another reading under which the placement is sound.
func (f PlacementFile) likelyCause(box Box) string {
	for _, order := range []struct {
		cause         string
		needsNoHeader bool
		reread        func(Square) Square
	}{
		{"", false, func(s Square) Square { return s }},
		{"; x and y look swapped, or the box's width and height", false, func(s Square) Square { return Square{s.Size, s.Y, s.X} }},
		{wrongOrder("x y size"), true, func(s Square) Square { return Square{s.Y, s.Size, s.X} }},
		{wrongOrder("y x size"), true, func(s Square) Square { return Square{s.Y, s.X, s.Size} }},
		{wrongOrder("x size y"), true, func(s Square) Square { return Square{s.X, s.Size, s.Y} }},
		{wrongOrder("y size x"), true, func(s Square) Square { return Square{s.X, s.Y, s.Size} }},
	} {
		if order.needsNoHeader && f.namedColumns {
			continue
		}
		p := make(Placement, len(f.Placement))
		for i, s := range f.Placement {
			p[i] = order.reread(s)
		}
		if shifted, ok := p.fromOneBased(); ok {
			if _, _, err := f.verifyAs(shifted, box); err == nil {
				return order.cause + "; the coordinates look 1-based: with 1 taken from every x and y, the placement is sound"
			}
		}
		if _, _, err := f.verifyAs(p, box); err == nil {
			return order.cause
		}
	}
	return ""
}

func wrongOrder(columns string) string {
	return fmt.Sprintf("; the columns look like %q: if so, add that line as a header", columns)
}

// fromOneBased takes 1 from every coordinate, if the least x and y are both 1.
func (p Placement) fromOneBased() (Placement, bool) {
	shifted := make(Placement, len(p))
	leastX, leastY := MaxSide, MaxSide
	for i, s := range p {
		leastX, leastY = min(leastX, s.X), min(leastY, s.Y)
		shifted[i] = Square{s.Size, s.X - 1, s.Y - 1}
	}
	return shifted, leastX == 1 && leastY == 1
}
