// Package search is the one interface to the searchers below it. A searcher is
// made for some canonical items, and decides one box at a time. It knows nothing of
// goals, spacing, certificates' folders or printing, and nothing that it says is
// believed until it has been checked.
package search

import (
	"context"
	"io"
	"time"

	"sqopt/internal/trusted/certificate"
	"sqopt/internal/trusted/geometry"
)

// A Searcher works in turns, and keeps its state while the box stays the same.
type Searcher interface {
	// Cost is a rough guess at the time that the box needs yet, or 0 for no guess. Its
	// error says why the searcher cannot take the box.
	Cost(box geometry.Box) (time.Duration, error)
	// Decide takes one turn. The zero Outcome means that it has no answer yet.
	Decide(ctx context.Context, box geometry.Box, turn Turn) (Outcome, error)
	// Close ends its work. If the last box is still open, it keeps any checkpoint.
	Close(stillOpen bool)
}

// A Turn is a searcher's time on the cores.
type Turn struct {
	Threads int
	// Length is about how long it lasts; 0 means without end. A step that cannot be
	// cut may make it shorter or longer.
	Length time.Duration
	Report func(Progress)
}

// Limit returns a context that ends with the turn.
func (t Turn) Limit(ctx context.Context) (context.Context, context.CancelFunc) {
	if t.Length == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, t.Length)
}

// longestGuess keeps an estimate within a time.Duration.
const longestGuess = 100 * 365 * 24 * time.Hour

// Time returns how long the turn's threads need for so many seconds of one core.
func (t Turn) Time(seconds float64) time.Duration {
	return time.Duration(min(seconds/float64(t.Threads), longestGuess.Seconds()) * float64(time.Second))
}

// Progress is what a searcher is doing.
type Progress struct {
	Message string
	// Milestone marks a message worth keeping.
	Milestone bool
	Done      float64       // the finished share of a refutation, if known
	TimeLeft  time.Duration // for that refutation; 0 if unknown
}

// A Proof is a file of DRAT steps.
type Proof interface {
	io.ReadWriteSeeker
	io.Closer
}

// An Outcome has a Layout, or a Refutation, or is GivenUp, or has none of them.
type Outcome struct {
	Layout geometry.Layout
	// Finder names the method behind the layout, where a searcher has several.
	Finder string
	// The caller sets the box of Refutation. If it is by DRAT, Proof may hold the steps, and the
	// caller must close it.
	Refutation *certificate.Refutation
	Proof      Proof
	// GivenUp says that more turns on this box would be of no use.
	GivenUp bool
	// Work counts the turn's effort without a clock, so that choices can be repeated.
	Work int
}
