package optimize

import (
	"context"
	"errors"
	"time"
)

// An engine works on a question in turns.
type engine interface {
	// turn works for about the given time, or for one step that cannot be cut.
	turn(ctx context.Context, quantum time.Duration) error
	// share is the engine's claim on the cores, where the beam's is 1. With 0 it
	// has nothing to offer.
	share(elapsed time.Duration) float64
	close()
}

// A seat is an engine's account with the scheduler.
type seat struct {
	engine
	// used is its time so far, and last the length of its last turn. Before the
	// first turn, last is what starting is thought to cost.
	used, last time.Duration
}

// run gives turns to the engines until the question is settled or ctx ends.
func (q *question) run(ctx context.Context) error {
	if q.Status.Settled() {
		return nil
	}
	seats, err := q.seats()
	defer func() {
		for _, s := range seats {
			s.close()
		}
	}()
	start := time.Now()
	for err == nil && !q.Status.Settled() && ctx.Err() == nil {
		elapsed := time.Since(start)
		next := mostOwed(seats, elapsed)
		if next == nil {
			break
		}
		err = next.turn(ctx, min(max(elapsed/4, 10*time.Millisecond), time.Minute))
		next.last = time.Since(start) - elapsed
		next.used += next.last
	}
	if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		return nil
	}
	return err
}

// mostOwed returns the engine that would be least ahead of its share after its turn.
func mostOwed(seats []*seat, elapsed time.Duration) *seat {
	var best *seat
	var least float64
	for _, s := range seats {
		if share := s.share(elapsed); share > 0 {
			if ahead := float64(s.used+s.last) / share; best == nil || ahead < least {
				best, least = s, ahead
			}
		}
	}
	return best
}

// seats returns the engines to run. One that was asked for by name must be able
// to take the problem.
func (q *question) seats() ([]*seat, error) {
	switch q.options.Engine {
	case Beam:
		return []*seat{{engine: &packer{question: q}}}, nil
	case SAT:
		sat := &satEngine{question: q}
		return []*seat{{engine: sat}}, sat.measure()
	case Projection:
		exact := &projector{question: q}
		return []*seat{{engine: exact}}, exact.refusal()
	}
	// The beam goes first, as it settles most questions before the others could start.
	return []*seat{
		{engine: &packer{question: q}},
		{engine: &satEngine{question: q, shared: true}, last: 5 * time.Millisecond},
		{engine: &projector{question: q, shared: true}, last: 30 * time.Millisecond},
	}, nil
}
