package projection

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"sqopt/internal/testkit"
	"sqopt/internal/trusted/geometry"
)

// scouted runs a scout until it is done, or has spent so much work on an axis. It verifies what that finds.
func scouted(t rapid.TB, items geometry.Items, box geometry.Box, threads int, work float64) (*Scout, bool) {
	s, err := NewScout(items, box, 1)
	for err == nil && !s.Done() && (s.routes == nil || s.routes[0].allWork < work) {
		var layout geometry.Layout
		if layout, err = s.Step(context.Background(), threads); layout != nil {
			if err = layout.Verify(items, box, 0); err == nil {
				return s, true
			}
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	return s, false
}

// The whole sweeps of these take over ten times the work that is allowed here.
func TestScoutFillsTheLeastBoxesOnLittleWork(t *testing.T) {
	for n, box := range map[int]geometry.Box{26: {Width: 70, Height: 89}, 27: {Width: 74, Height: 94}, 31: {Width: 95, Height: 110}} {
		if _, found := scouted(t, geometry.ItemsOf(testkit.Consecutive(n)), box, 2, 3e7); !found {
			t.Errorf("no layout of %d squares in %v", n, box)
		}
	}
}

func TestScoutEndsInABoxThatIsTooSmall(t *testing.T) {
	if s, found := scouted(t, geometry.ItemsOf(testkit.Consecutive(21)), geometry.Box{Width: 53, Height: 63}, 1, 1e9); found || !s.Done() {
		t.Errorf("found: %v, done: %v", found, s.Done())
	}
}

func TestScoutFindsMostOfWhatBruteForceDoes(t *testing.T) {
	fit, found := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		items, box := testkit.SmallItems(t)
		if testkit.BruteForceItems(items, box, 0) {
			fit++
		}
		if _, ok := scouted(t, items, box, rapid.IntRange(1, 3).Draw(t, "threads"), 1e9); ok {
			found++
		}
	})
	if found > fit || found < fit*9/10 {
		t.Errorf("the scout found %d layouts, and brute force %d", found, fit)
	}
}
