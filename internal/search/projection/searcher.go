package projection

import (
	"context"
	"errors"

	"sqopt/internal/trusted/geometry"
	"sqopt/internal/trusted/plan"
)

// ErrInconclusive reports that the kept items fit, and that no gap was found
// for one that was left out. A plan that leaves out only size 1 never ends so.
var ErrInconclusive = errors.New("the larger squares fit, so a plan that leaves out the small ones cannot decide")

// A searcher is one thread's working memory.
type searcher struct {
	tree *Tree
	errand

	paths    [plan.MaxDepth + plan.Digits*plan.MaxStride]path
	spots    spots
	stage    stage
	profile  profile
	profiles []profile // by the number of forks
	batcher  batcher
	halving  halving
	stacker  stacker
}

// An errand is one call of a searcher, and what has come of it.
type errand struct {
	ctx  context.Context
	cube plan.Cube
	// A node is watched if its depth is below watchBelow: then it must be
	// tested against the cube, or handed to the sampler.
	watchBelow int
	sampler    *sampler
	limit      float64 // of work, if not 0
	// withheld is the part of the budget, per mille, that a scout does without.
	withheld int

	tally     tally
	untilPoll int
	halted    bool
	layout    geometry.Layout
	err       error
}

// A spot is where an item starts, and in which shape.
type spot struct{ x, shape int32 }

// spots has the spot of each placed item of the frame.
type spots [plan.MaxSquares]spot

// A path is the hash and the keys of the decisions down to a node.
type path struct {
	hash uint64
	keys plan.Cube
}

// Search searches one cube. It returns a layout if it meets one, and nil if
// the cube is refuted.
func (t *Tree) Search(ctx context.Context, cube plan.Cube) (layout geometry.Layout, nodes uint64, err error) {
	done := t.search(ctx, cube, 0)
	return done.layout, done.tally.nodes(), done.err
}

var errWorkLimit = errors.New("the search reached its limit of work")

func (t *Tree) search(ctx context.Context, cube plan.Cube, limit float64) errand {
	return t.run(errand{ctx: ctx, cube: cube, limit: limit})
}

func (t *Tree) run(e errand) errand {
	s := t.borrow(e)
	defer t.giveBack(s)
	s.root()
	return s.errand
}

func (t *Tree) borrow(e errand) *searcher {
	t.idleMutex.Lock()
	defer t.idleMutex.Unlock()
	if len(t.idle) == 0 {
		t.idle = append(t.idle, &searcher{tree: t})
	}
	s := t.idle[len(t.idle)-1]
	t.idle = t.idle[:len(t.idle)-1]
	s.errand, s.watchBelow, s.paths[0].keys = e, 1, plan.Whole
	return s
}

func (t *Tree) giveBack(s *searcher) {
	t.idleMutex.Lock()
	defer t.idleMutex.Unlock()
	t.idle = append(t.idle, s)
}

func (s *searcher) root() {
	t := s.tree
	all := t.order.all()
	s.stage = stage{open: all, empty: t.slack, to: t.width, cut: t.width, share: plan.Mille / 2}
	switch {
	case t.tooSmall:
	case t.plan.Order == plan.Sweep:
		s.rebuildProfile(0, all)
		budget := t.costs.budget - t.costs.budget/plan.Mille*s.withheld
		s.sweep(&stop{free: t.height, rest: all, allowed: all, budget: budget, slack: t.slack})
	default:
		s.largestFirst()
	}
}

// pollEvery nodes take well under a millisecond.
const pollEvery = 1 << 10

// poll reports whether the search must stop.
func (s *searcher) poll() bool {
	if s.untilPoll--; s.untilPoll < 0 {
		s.look()
	}
	return s.halted
}

func (s *searcher) look() {
	s.untilPoll = pollEvery
	if s.halted {
		return
	}
	if s.err = s.ctx.Err(); s.err == nil && s.limit > 0 && s.tree.work(s.tally) > s.limit {
		s.err = errWorkLimit
	}
	s.halted = s.err != nil
}

// enter takes a decision at a watched depth, and reports whether the cube has a
// share in what follows. Once it has all of it, deeper nodes go unwatched.
func (s *searcher) enter(depth, label, x int) bool {
	child := &s.paths[depth+1]
	child.hash = plan.Decide(s.paths[depth].hash, label, x)
	child.keys = s.tree.plan.Narrow(s.paths[depth].keys, depth+1, child.hash)
	s.watchBelow = depth + 2
	if s.cube.Holds(child.keys) {
		s.watchBelow = depth + 1
	}
	return s.cube.Meets(child.keys)
}

// placed returns the shape and the start of the item that has shape i.
func (s *searcher) placed(i int) (*shape, int) {
	at := s.spots[s.tree.shape(i).item&63]
	return s.tree.shape(int(at.shape)), int(at.x)
}

func (s *searcher) place(i, x int) { s.spots[s.tree.shape(i).item&63] = spot{int32(x), int32(i)} }
