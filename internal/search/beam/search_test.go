package beam

import (
	"context"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"sqopt/internal/testkit"
	"sqopt/internal/trusted/geometry"
)

// search runs at most so many passes, and verifies what it finds.
func search(t rapid.TB, in geometry.Instance, box geometry.Box, options Options, threads, passes int) geometry.Placement {
	s, err := New(in, box, options)
	if err != nil {
		t.Fatal(err)
	}
	for range passes {
		if placement := s.Next(context.Background(), threads); placement != nil {
			if err := placement.Verify(in, box); err != nil {
				t.Fatal(err)
			}
			return placement
		}
	}
	return nil
}

func TestFindsNearlyAllThatBruteForceDoes(t *testing.T) {
	fit, found := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		in, box := testkit.SmallProblem(t)
		if testkit.BruteForce(in, box) {
			fit++
		}
		if rapid.Bool().Draw(t, "magnified") {
			in, box = testkit.Magnified(t, in, box)
		}
		if search(t, in, box, Options{}, rapid.IntRange(1, 3).Draw(t, "threads"), 4) != nil {
			found++
		}
	})
	if found > fit || found < fit*98/100 {
		t.Errorf("the beam found %d placements, and brute force %d", found, fit)
	}
}

func TestFindsTightPlacements(t *testing.T) {
	for n, side := range map[int]int{36: 128, 39: 144, 58: 259, 128: 842, 200: 1640} {
		if search(t, testkit.Consecutive(n), geometry.SquareBox(side), Options{}, 2, 14) == nil {
			t.Errorf("no placement of %d squares in %d", n, side)
		}
	}
}

// These have so few placements that the beam must lose no kind of state in every pass.
func TestFillsSomeLeastBoxes(t *testing.T) {
	for n, box := range map[int]geometry.Box{23: {Width: 64, Height: 68}, 24: {Width: 56, Height: 88}} {
		if search(t, testkit.Consecutive(n), box, Options{}, 1, 18) == nil {
			t.Errorf("no placement of %d squares in %v", n, box)
		}
	}
}

func TestFillsLooseBoxesOfManySquares(t *testing.T) {
	for n, side := range map[int]int{500: 6470, MaxSquares: 18_285} {
		if search(t, testkit.Consecutive(n), geometry.SquareBox(side), Options{}, 2, 3) == nil {
			t.Errorf("no placement of %d squares in %d", n, side)
		}
	}
}

// Whatever the beam makes of a long list must be a placement, and it makes one of most.
func TestTakesAnyLongList(t *testing.T) {
	const lists = 40
	found, random := 0, rand.New(rand.NewPCG(1, 2))
	for range lists {
		sizes := make([]int, 90+random.IntN(200))
		largest := []int{3, 20, 150, 2000, 1_000_000}[random.IntN(5)]
		for i := range sizes {
			sizes[i] = 1 + random.IntN(largest)
		}
		in := testkit.Sizes(sizes...)
		width := max(in.AreaBound()/(1+random.IntN(3)), in.Largest())
		box := geometry.Box{Width: width, Height: int(in.Area()*104/100)/width + 1}
		if search(t, in, box, Options{}, 1+random.IntN(2), 3) != nil {
			found++
		}
	}
	if found < lists*3/4 {
		t.Errorf("the beam placed only %d lists of %d", found, lists)
	}
}

func TestAPassTakesMemoryInStepWithTheSquares(t *testing.T) {
	allocated := func(n, side int) uint64 {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		if search(t, testkit.Consecutive(n), geometry.SquareBox(side), Options{Width: 64}, 1, 1) == nil {
			t.Fatalf("no placement of %d squares in %d", n, side)
		}
		runtime.ReadMemStats(&after)
		return after.TotalAlloc - before.TotalAlloc
	}
	if few, many := allocated(250, 2300), allocated(1000, 18_300); many > 8*few {
		t.Errorf("250 squares take %d bytes, and 1,000 take %d", few, many)
	}
}

func TestTakesHugeSizesAndBoxes(t *testing.T) {
	in := testkit.Sizes(1_000_000, 999_983, 500_009, 250_007, 3, 1)
	for _, box := range []geometry.Box{geometry.SquareBox(2_001_000), {Width: geometry.MaxSide, Height: 1_001_000}} {
		if search(t, in, box, Options{}, 1, 3) == nil {
			t.Errorf("no placement in %v", box)
		}
	}
}

func TestSeedFixesThePlacement(t *testing.T) {
	run := func(seed uint64) geometry.Placement {
		return search(t, testkit.Consecutive(46), geometry.SquareBox(184), Options{Seed: seed}, 1, 14)
	}
	if first := run(7); first == nil || !slices.Equal(first, run(7)) || slices.Equal(first, run(8)) {
		t.Error("a seed must give its own placement, every time")
	}
}

func TestWideningStopsAtTheMemoryCap(t *testing.T) {
	const limit = 2 << 20
	s, err := New(testkit.Consecutive(38), geometry.SquareBox(138), Options{Memory: limit})
	if err != nil {
		t.Fatal(err)
	}
	for previous := 0; s.Width() > previous; s.Next(t.Context(), 1) {
		previous = s.Width()
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	s.Next(t.Context(), 1)
	runtime.ReadMemStats(&after)
	if used := after.TotalAlloc - before.TotalAlloc; used > limit || used < limit/2 {
		t.Errorf("the widest pass took %d bytes, with a cap of %d", used, limit)
	}
	// A few for each layer, and none for each of its thousands of states.
	if allocations := after.Mallocs - before.Mallocs; allocations > 400 {
		t.Errorf("a pass of width %d made %d allocations", s.Width(), allocations)
	}
}
