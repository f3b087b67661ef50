package testkit

import (
	"slices"

	"pgregory.net/rapid"

	"sqopt/internal/plan"
	"sqopt/packing"
)

// Tiling draws a box and squares that fill it, by cutting it up at random. A few
// of them may then be dropped. Such a problem is tight, and is known to fit.
func Tiling(t *rapid.T) (packing.Instance, packing.Box) {
	placement, box := drawTiling(t)
	return instanceOf(placement), box
}

func drawTiling(t *rapid.T) (packing.Placement, packing.Box) {
	box := packing.Box{Width: rapid.IntRange(8, 24).Draw(t, "width"), Height: rapid.IntRange(8, 24).Draw(t, "height")}
	if rapid.Bool().Draw(t, "square") {
		box.Height = box.Width
	}
	tops := make([]int, box.Width)
	var placement packing.Placement
	for len(placement) < 13 {
		x, room := lowestValley(tops, box.Height)
		if room == 0 {
			break
		}
		size := room - rapid.IntRange(0, 1<<16).Draw(t, "cut")%((room+1)/2)
		if size > 1 || len(placement) < 2 {
			placement = append(placement, packing.Square{Size: size, X: x, Y: tops[x]})
		}
		for column := range size {
			tops[x+column] += size
		}
	}
	return placement, box
}

// lowestValley returns the first lowest column, and the largest square that fits there.
func lowestValley(tops []int, height int) (x, room int) {
	x = slices.Index(tops, slices.Min(tops))
	for x+room < len(tops) && tops[x+room] == tops[x] && tops[x]+room < height {
		room++
	}
	return x, room
}

func instanceOf(placement packing.Placement) packing.Instance {
	var sizes []int
	for _, q := range placement {
		sizes = append(sizes, q.Size)
	}
	return Sizes(sizes...)
}

// A Bill is a problem, a sweep of it that never forks, and what one of its packings
// costs. With that for its budget, the sweep has nothing to spare.
type Bill struct {
	Instance packing.Instance
	Box      packing.Box
	Plan     plan.Plan
	Cost     int
}

// TilingBill draws the bill of a tiling, under any prices.
func TilingBill(t *rapid.T) Bill {
	placement, box := drawTiling(t)
	p := Plan(t, instanceOf(placement), box)
	if p.Order != plan.Sweep {
		t.Skip("only the sweep has a budget")
	}
	return newBill(placement, box, p)
}

// PerfectBill returns the bill of a perfect square. Its squares all differ, and have few
// packings, so hardly any other can hide the loss of this one.
func PerfectBill(placement packing.Placement, side, variant int) Bill {
	in := instanceOf(placement)
	p := ForkingPlan(in, variant)
	// Without its smallest squares, the packing has empty cells to pay for.
	p.LeftOut, p.Prices = variant%3, nil
	for _, size := range p.Kept(in) {
		p.Prices = append(p.Prices, p.EmptyPrice/(size*max(size/(2+variant%7), 1)))
	}
	return newBill(placement, packing.SquareBox(side), p)
}

// newBill adds up the cost as Lemma 2 defines it, a column at a time.
func newBill(placement packing.Placement, box packing.Box, p plan.Plan) Bill {
	p.Transposed, p.ForkSquares, p.ShortWall = false, 0, 0
	b := Bill{Instance: instanceOf(placement), Box: box, Plan: p}
	kept := p.Kept(b.Instance)
	for column := 0; 2*column < box.Width; column++ {
		price := p.EmptyPrice * box.Height
		for _, q := range placement {
			if i := slices.Index(kept, q.Size); i >= 0 && q.X <= column && column < q.X+q.Size {
				price -= (p.EmptyPrice - p.Prices[i]) * q.Size
			}
		}
		b.Cost += price * min(box.Width-2*column, 2)
	}
	return b
}
