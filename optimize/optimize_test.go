package optimize

import (
	"context"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"sqopt/certify"
	"sqopt/internal/testkit"
	"sqopt/packing"
)

var exactEngines = []Engine{Auto, SAT, Projection}

// certified fails unless the certificate in dir proves exactly the answer.
func certified(t rapid.TB, dir string, answer packing.Answer) {
	t.Helper()
	report, err := certify.Check(context.Background(), dir, certify.Options{})
	if err != nil || !report.Verified || !reflect.DeepEqual(report.Answer, answer) {
		t.Fatalf("the answer is %+v, but its certificate gives %+v and %v", answer, report, err)
	}
}

func TestEveryEngineDecidesAsBruteForceDoes(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "certificate")
	rapid.Check(t, func(t *rapid.T) {
		in, box := testkit.SmallProblem(t)
		want := map[bool]packing.Status{true: packing.Fits, false: packing.DoesNotFit}[testkit.BruteForce(in, box)]
		for _, engine := range exactEngines {
			_ = os.RemoveAll(dir)
			answer, err := Decide(context.Background(), in, box, Options{Engine: engine, Out: dir})
			if err != nil || answer.Status != want {
				t.Fatalf("%s on %v in %v: got %s and %v, want %s", engine, in, box, answer.Status, err, want)
			}
			certified(t, dir, answer)
		}
	})
}

func TestEveryEngineFindsTheLeastSideOfBruteForce(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "certificate")
	rapid.Check(t, func(t *rapid.T) {
		in := testkit.Sizes(rapid.SliceOfN(rapid.IntRange(1, 5), 1, 8).Draw(t, "sizes")...)
		want := 1
		for !testkit.BruteForce(in, packing.SquareBox(want)) {
			want++
		}
		for _, engine := range exactEngines {
			_ = os.RemoveAll(dir)
			answer, err := Solve(context.Background(), in, Options{Engine: engine, Out: dir})
			if err != nil || answer.Status != packing.Optimal || answer.Upper != want {
				t.Fatalf("%s on %v: got %+v and %v, want %d", engine, in, answer, err, want)
			}
			certified(t, dir, answer)
		}
	})
}

// stopAt returns options whose search is cancelled once a progress report pleases stop.
func stopAt(t *testing.T, options Options, stop func(Progress) bool) (context.Context, Options) {
	ctx, cancel := context.WithCancel(t.Context())
	t.Cleanup(cancel)
	options.Progress = func(p Progress) {
		if stop(p) {
			cancel()
		}
	}
	return ctx, options
}

func TestStoppedSearchKeepsItsBoundsAndNeverWorsensThem(t *testing.T) {
	in, dir := testkit.Consecutive(38), t.TempDir()
	ctx, options := stopAt(t, Options{Out: dir}, func(p Progress) bool { return p.Upper == 139 })
	best, err := Solve(ctx, in, options)
	if err != nil || best.Status != packing.Bounded || best.Lower != 138 || best.Upper != 139 {
		t.Fatalf("got %+v and %v, want 138 to 139", best, err)
	}
	if worse, err := Solve(ctx, in, options); err != nil || worse.Upper <= best.Upper {
		t.Fatalf("a search with no time gave %+v and %v", worse, err)
	}
	certified(t, dir, best)
	options.Resume = true
	if resumed, err := Solve(ctx, in, options); err != nil || !reflect.DeepEqual(resumed, best) {
		t.Errorf("resuming gave %+v and %v", resumed, err)
	}
}

func TestRefutationResumesFromItsCheckpoint(t *testing.T) {
	in, box, dir := testkit.Consecutive(26), packing.SquareBox(79), t.TempDir()
	reached := 0.0
	for _, goal := range []float64{0.03, 0} {
		ctx, options := stopAt(t, Options{Engine: Projection, Out: dir}, func(p Progress) bool {
			if p.Done > 0 && p.Done < reached {
				t.Errorf("the search fell back from %v to %v", reached, p.Done)
			}
			reached = max(reached, p.Done)
			return p.Done > goal
		})
		if answer, err := Decide(ctx, in, box, options); err != nil || answer.Status != packing.Unknown {
			t.Fatalf("got %+v and %v, want it left open", answer, err)
		}
	}
}

func TestManySquaresGetSkylineBoundsAndNoFormula(t *testing.T) {
	in := testkit.Consecutive(packing.MaxSquares)
	ctx, options := stopAt(t, Options{}, func(p Progress) bool { return p.Upper > 0 })
	answer, err := Solve(ctx, in, options)
	if err != nil || answer.Upper > in.AreaBound()*102/100 {
		t.Errorf("got %d and %v, with an area bound of %d", answer.Upper, err, in.AreaBound())
	}
	for _, engine := range []Engine{SAT, Projection} {
		if _, err := Solve(t.Context(), in, Options{Engine: engine}); err == nil || !strings.Contains(err.Error(), string(engine)) {
			t.Errorf("%s: got %v, want a refusal", engine, err)
		}
	}
}

func TestHugeSquaresAreSettledByTheirSize(t *testing.T) {
	dir := t.TempDir()
	answer, err := Solve(t.Context(), testkit.Sizes(1_000_000, 999_999, 5), Options{Out: dir})
	if err != nil || answer.Status != packing.Optimal || answer.Upper != 1_999_999 {
		t.Fatalf("got %+v and %v", answer, err)
	}
	certified(t, dir, answer)
}
