package optimize

import (
	"cmp"
	"context"
	"errors"
	"time"

	"sqopt/internal/search"
)

// A seat is a searcher, the aim that chooses its boxes, and its account with the scheduler.
type seat struct {
	search.Searcher
	aim
	engine Engine
	// share is the claim on the cores of a box with that cost, where the packer's is 1.
	// With 0 the searcher must wait.
	share func(cost, elapsed time.Duration) float64
	// successor, if not nil, takes the seat once the aim has no more targets.
	successor func() *seat

	target      target // of the latest turn
	latestShare float64
	latestCost  time.Duration
	refutations int
	// used is its time so far, and last the length of its last turn. Before the
	// first turn, last is what starting is thought to cost.
	used, last time.Duration
}

// The turns grow with the time spent, between these lengths.
const shortestTurn, longestTurn = 10 * time.Millisecond, time.Minute

// askingShare bounds the time that goes to seats which only say that they cannot work.
const askingShare = 0.05

// run gives turns to the searchers until the question is settled or ctx ends.
func (d *descent) run(ctx context.Context) (err error) {
	var seats []*seat
	defer func() {
		if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
			err = nil
		}
		// A job's folder may go only once what it showed has been saved.
		err = cmp.Or(err, d.keeper.save(ctx, d.claim()))
		d.close(seats, func(t target) bool { return err != nil || d.isOpenAt(t) && !d.claim().Status.Settled() })
	}()
	plainFor, start := d.plainTime(), time.Now()
	for !d.claim().Status.Settled() {
		elapsed := time.Since(start)
		switch {
		case plainFor >= 0 && (elapsed >= plainFor || ctx.Err() != nil):
			seats, plainFor = d.widenEvidence(seats), -1
			continue
		case seats == nil:
			if seats, err = d.newSeats(); err != nil {
				return err
			}
		}
		next, t := d.mostOwed(seats, elapsed)
		if next == nil || ctx.Err() != nil {
			return nil
		}
		length := min(max(time.Duration(float64(elapsed/4)*min(next.latestShare, 1)), shortestTurn), longestTurn)
		if len(seats) == 1 && plainFor < 0 && !d.keeper.unsaved {
			length = 0
		}
		if err := d.giveTurn(ctx, next, t, length); err != nil && (ctx.Err() == nil || !errors.Is(err, ctx.Err())) {
			return err
		}
	}
	return nil
}

func (d *descent) giveTurn(ctx context.Context, s *seat, t target, length time.Duration) error {
	// A searcher that moves on drops its records of the last box.
	if d.keeper.due(length) || s.engine == Projection && s.target != t && s.last > workPerSave*d.keeper.took {
		if err := d.keeper.save(ctx, d.claim()); err != nil {
			return err
		}
	}
	s.target = t
	start, on := time.Now(), d.name(t.box())+": "
	outcome, err := s.Decide(ctx, d.lens.box(t.box()), search.Turn{Threads: d.options.Threads, Length: length, Report: func(p search.Progress) {
		d.report(Progress{Engine: s.engine, Message: on + p.Message, Milestone: p.Milestone, Done: p.Done, TimeLeft: p.TimeLeft})
	}})
	s.last = time.Since(start)
	s.used += s.last
	if s.learn(t, outcome); outcome.Refutation != nil {
		s.refutations++
	}
	return cmp.Or(d.take(t, outcome, s.engine), err)
}

// mostOwed returns the seat that would be least ahead of its share after its turn.
func (d *descent) mostOwed(seats []*seat, elapsed time.Duration) (best *seat, on target) {
	var least float64
	for i, s := range seats {
		t := s.next(d.goal)
		for t.ladder == nil && s.successor != nil {
			s.Close(false)
			seats[i] = s.successor()
			seats[i].used, s = s.used, seats[i]
			t = s.next(d.goal)
		}
		if t.ladder == nil {
			continue
		}
		// Asking for a cost takes time too, so a seat that had no share is not always asked again.
		if best != nil && s.latestShare == 0 && float64(s.used)/askingShare >= least {
			continue
		}
		start := time.Now()
		cost, refusal := s.Cost(d.lens.box(t.box()))
		s.used += time.Since(start)
		if s.latestCost, s.latestShare = cost, 0; refusal == nil {
			s.latestShare = s.share(cost, elapsed)
		}
		if ahead := float64(s.used+s.last) / s.latestShare; s.latestShare > 0 && (best == nil || ahead < least) {
			best, on, least = s, t, ahead
		}
	}
	return best, on
}

func (d *descent) close(seats []*seat, stillOpen func(target) bool) {
	for _, s := range seats {
		s.Close(stillOpen(s.target))
	}
}
