package skyline_test

import (
	"context"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"sqopt/internal/skyline"
	"sqopt/internal/testkit"
	"sqopt/packing"
)

func TestFitGivesOnlyTruePlacements(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		in, box := testkit.SmallProblem(rt)
		if placement, ok := skyline.Fit(t.Context(), in, box); ok {
			if err := placement.Verify(in, box); err != nil {
				rt.Fatal(err)
			}
		}
	})
}

func TestFit(t *testing.T) {
	for _, c := range []struct {
		in   packing.Instance
		box  packing.Box
		fits bool
	}{
		{testkit.Sizes(1, 2, 2), packing.Box{Width: 4, Height: 3}, true},
		{testkit.Sizes(3, 3, 3), packing.Box{Width: 3, Height: 9}, true},
		{testkit.Sizes(slices.Repeat([]int{packing.MaxSize}, 1000)...), packing.Box{Width: packing.MaxSide, Height: packing.MaxSize}, true},
		{testkit.Sizes(2, 2), packing.SquareBox(3), false},
		{testkit.Sizes(5), packing.Box{Width: 4, Height: 100}, false},
		{testkit.Sizes(1), packing.SquareBox(-3), false},
	} {
		placement, ok := skyline.Fit(t.Context(), c.in, c.box)
		if ok != c.fits || ok && placement.Verify(c.in, c.box) != nil {
			t.Errorf("%v in %v: got %v, %v", c.in, c.box, placement, ok)
		}
	}
}

func TestQuickPlacesAnyMultiset(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		largest := rapid.SampledFrom([]int{3, 50, packing.MaxSize}).Draw(t, "largest")
		in := testkit.Sizes(rapid.SliceOfN(rapid.IntRange(1, largest), 1, 200).Draw(t, "sizes")...)
		placement := skyline.Quick(in)
		if err := placement.Verify(in, packing.SquareBox(2*in.AreaBound())); err != nil {
			t.Fatal(err)
		}
	})
}

func TestTheLargestInstanceComesCloseToTheAreaBound(t *testing.T) {
	in := testkit.Consecutive(packing.MaxSquares)
	quick := skyline.Quick(in)
	if err := quick.Verify(in, packing.SquareBox(in.AreaBound()*102/100)); err != nil {
		t.Fatal(err)
	}
	improved, _ := skyline.Improve(t.Context(), in, quick.Side(), 1)
	if err := improved.Verify(in, packing.SquareBox(in.AreaBound()*101/100)); err != nil {
		t.Error(err)
	}
}

func TestImproveBeatsQuickAndRepeatsItself(t *testing.T) {
	in := testkit.Consecutive(60)
	below := skyline.Quick(in).Side()
	first, _ := skyline.Improve(t.Context(), in, below, 1)
	if err := first.Verify(in, packing.SquareBox(below-1)); err != nil {
		t.Fatal(err)
	}
	if second, _ := skyline.Improve(t.Context(), in, below, 1); !slices.Equal(first, second) {
		t.Error("one seed gave two placements")
	}
}

func TestImproveTakesAnyBound(t *testing.T) {
	in := testkit.Sizes(packing.MaxSize, packing.MaxSize, 7)
	for below, want := range map[int]bool{math.MinInt: false, 0: false, 2 * packing.MaxSize: false, math.MaxInt: true} {
		if placement, ok := skyline.Improve(t.Context(), in, below, 1); ok != want {
			t.Errorf("below %d: got %v, %v", below, placement, ok)
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	in := testkit.Consecutive(10)
	if _, ok := skyline.Fit(ctx, in, packing.SquareBox(100)); ok {
		t.Error("Fit went on")
	}
	if _, ok := skyline.Improve(ctx, in, 100, 1); ok {
		t.Error("Improve went on")
	}
}

func BenchmarkQuick1000(b *testing.B) {
	in := testkit.Consecutive(1000)
	for b.Loop() {
		skyline.Quick(in)
	}
}
