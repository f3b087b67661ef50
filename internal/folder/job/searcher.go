package job

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"sqopt/internal/search"
	"sqopt/internal/search/projection"
	"sqopt/internal/trusted/geometry"
)

// A Searcher plans and runs the projection search on one box at a time. A long
// search becomes a job, so that it can be resumed.
type Searcher struct {
	Items geometry.Items
	Seed  uint64
	// Folder returns where the job on a box may live, or "" for nowhere.
	Folder func(geometry.Box) string

	box     geometry.Box
	keepAll bool
	planner *projection.Planner
	job     *Job
	worker  *Worker
	// remaining is the time that the box is thought to need yet; 0 if unknown.
	remaining time.Duration
}

const (
	// certificateCubes is only how a certificate lists the search. The runner
	// cuts its own slices.
	certificateCubes = 16
	// A search with less work than this is quicker to repeat than to record.
	checkpointWork = 1e7
)

// Cost is known once a round of planning has been run on the box.
func (s *Searcher) Cost(box geometry.Box) (time.Duration, error) {
	if err := projection.Refusal(s.Items, box); err != nil || box != s.box {
		return 0, err
	}
	return s.remaining, nil
}

// Decide runs one round of the planner, or searches for the length of the turn.
func (s *Searcher) Decide(ctx context.Context, box geometry.Box, turn search.Turn) (search.Outcome, error) {
	if box != s.box {
		s.Close(false)
		s.box, s.keepAll = box, false
		if err := s.resume(turn); err != nil {
			return search.Outcome{}, err
		}
	}
	if s.worker == nil {
		return s.plan(ctx, turn)
	}
	layout, refuted, err := s.worker.Advance(ctx, turn.Threads, turn.Length, func(done float64, left time.Duration) {
		s.remaining = left
		turn.Report(search.Progress{Message: "searching", Done: done, TimeLeft: left})
	})
	switch {
	case errors.Is(err, projection.ErrInconclusive):
		turn.Report(search.Progress{Message: "the larger items fit, so the search starts again with all", Milestone: true})
		s.Close(false)
		s.keepAll = true
		return search.Outcome{}, nil
	case refuted:
		return refutedBy(s.job), nil
	}
	return search.Outcome{Layout: layout}, err
}

func refutedBy(j *Job) search.Outcome {
	refutation := j.refutation()
	return search.Outcome{Refutation: &refutation}
}

func (s *Searcher) problem() geometry.Problem {
	return geometry.Problem{Goal: geometry.Fit, Items: s.Items, Width: s.box.Width, Height: s.box.Height}
}

// resume takes up the job in the box's folder, if there is one.
func (s *Searcher) resume(turn search.Turn) error {
	dir := s.Folder(s.box)
	if dir == "" {
		return nil
	}
	j, err := Open(dir)
	if errors.Is(err, ErrNoJob) {
		return nil
	}
	if err == nil && (j.Plan == nil || j.searched != s.box || !slices.Equal(j.items, s.Items)) {
		err = fmt.Errorf("%s holds another search, so move it or choose another folder", j.Dir)
	}
	if err != nil {
		return err
	}
	turn.Report(search.Progress{Message: "resuming from " + filepath.Clean(j.Dir), Milestone: true})
	return s.begin(j, turn)
}

func (s *Searcher) begin(j *Job, turn search.Turn) (err error) {
	s.job, s.planner = j, nil
	s.worker, err = j.Start(j.Numbers(), func(warning string) { turn.Report(search.Progress{Message: warning, Milestone: true}) })
	return err
}

// plan runs one round of the planner, and begins the search after the last.
func (s *Searcher) plan(ctx context.Context, turn search.Turn) (none search.Outcome, err error) {
	if s.planner == nil {
		if s.planner, err = projection.NewPlanner(s.Items, s.box, projection.PlanOptions{Seed: s.Seed, KeepAll: s.keepAll}); err != nil {
			return none, err
		}
	}
	turn.Report(search.Progress{Message: "planning the search"})
	if layout, err := s.planner.Round(ctx, turn.Threads); layout != nil || err != nil {
		return search.Outcome{Layout: layout}, err
	}
	chosen, size := s.planner.Best()
	s.remaining = turn.Time(size.Seconds())
	if !s.planner.Done() {
		return none, nil
	}
	j := Refutation(s.problem(), chosen, size.Nodes, certificateCubes)
	if s.planner.Refuted() {
		return refutedBy(j), nil
	}
	if dir := s.Folder(s.box); dir != "" && size.Work > checkpointWork {
		// Another process may have got there first, and then its plan holds.
		if err := j.Save(ctx, dir); errors.Is(err, ErrExists) {
			return none, s.resume(turn)
		} else if err != nil {
			return none, err
		}
	}
	return none, s.begin(j, turn)
}

// Close removes the job's folder, unless its box is still open.
func (s *Searcher) Close(stillOpen bool) {
	if s.worker != nil {
		s.worker.Close()
		if s.job.Dir != "" && !stillOpen {
			_ = os.RemoveAll(s.job.Dir)
		}
	}
	s.planner, s.job, s.worker, s.remaining = nil, nil, nil, 0
}
