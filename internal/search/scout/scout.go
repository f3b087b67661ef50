// Package scout is the searcher that runs a [projection.Scout]. It only finds layouts.
package scout

import (
	"context"
	"errors"
	"time"

	"sqopt/internal/search"
	"sqopt/internal/search/projection"
	"sqopt/internal/trusted/geometry"
)

var errDone = errors.New("the scout has searched all that it searches")

// A Searcher scouts one box at a time.
type Searcher struct {
	Items geometry.Items
	Seed  uint64

	box     geometry.Box
	scout   *projection.Scout
	refusal error
	cost    time.Duration
}

// Cost is known once it has had a turn on the box.
func (s *Searcher) Cost(box geometry.Box) (time.Duration, error) {
	if box != s.box {
		return 0, nil
	}
	return s.cost, s.refusal
}

// Decide takes one step.
func (s *Searcher) Decide(ctx context.Context, box geometry.Box, turn search.Turn) (search.Outcome, error) {
	if box != s.box {
		s.box = box
		s.scout, s.refusal = projection.NewScout(s.Items, box, s.Seed)
	}
	if s.refusal != nil {
		return search.Outcome{GivenUp: true}, nil //nolint:nilerr // Cost reports it
	}
	turn.Report(search.Progress{Message: "scouting"})
	layout, err := s.scout.Step(ctx, turn.Threads)
	if s.cost = turn.Time(s.scout.Seconds()); s.scout.Done() {
		s.scout, s.refusal = nil, errDone
	}
	return search.Outcome{Layout: layout}, err
}

// Close has nothing to do.
func (*Searcher) Close(bool) {}
