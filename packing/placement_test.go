package packing_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"sqopt/internal/testkit"
	"sqopt/packing"
)

func TestVerifyNamesEachFault(t *testing.T) {
	in, box := testkit.Consecutive(3), threeSquares.Extent()
	if err := threeSquares.Verify(in, box); err != nil || box.String() != "5x3" || threeSquares.Side() != 5 {
		t.Fatalf("in %v: %v", box, err)
	}
	for last, want := range map[packing.Square]string{
		{Size: 1, X: 2, Y: 2}:     "overlaps",
		{Size: 1, X: 3, Y: 3}:     "outside",
		{Size: 1, X: -1}:          "outside",
		{Size: 1, X: math.MaxInt}: "outside",
		{Size: 2, X: 3, Y: 2}:     "doubled",
		{Size: math.MinInt}:       "not one of",
	} {
		wantError(t, last.String(), append(slices.Clone(threeSquares[:2]), last).Verify(in, box), want)
	}
	wantError(t, "two squares", threeSquares[:2].Verify(in, box), "size 1 is missing")
	wantError(t, "no box", threeSquares.Verify(in, packing.Box{}), "side must be")
}

func TestVerifyAgreesWithPaintingCells(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		box := packing.Box{Width: 9, Height: 7}
		sizes := rapid.SliceOfN(rapid.IntRange(1, 3), 1, 4).Draw(t, "sizes")
		var placement packing.Placement
		painted, sound := map[[2]int]bool{}, true
		for _, size := range sizes {
			s := packing.Square{Size: size, X: rapid.IntRange(0, 8).Draw(t, "x"), Y: rapid.IntRange(0, 6).Draw(t, "y")}
			placement = append(placement, s)
			for i := range size * size {
				cell := [2]int{s.X + i%size, s.Y + i/size}
				sound = sound && !painted[cell] && cell[0] < box.Width && cell[1] < box.Height
				painted[cell] = true
			}
		}
		if err := placement.Verify(testkit.Sizes(sizes...), box); (err == nil) != sound {
			t.Fatalf("sound is %v, but got %v", sound, err)
		}
	})
}

func BenchmarkVerify1000InAHugeBox(b *testing.B) {
	var placement packing.Placement
	sizes := make([]int, packing.MaxSquares)
	for i := range sizes {
		sizes[i] = packing.MaxSize - i
		placement = append(placement, packing.Square{Size: sizes[i], X: i * packing.MaxSize, Y: i * 7919 % 1000 * packing.MaxSize})
	}
	in := testkit.Sizes(sizes...)
	for b.Loop() {
		if err := placement.Verify(in, packing.SquareBox(packing.MaxSide)); err != nil {
			b.Fatal(err)
		}
	}
}
