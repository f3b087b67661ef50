package projection

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"golang.org/x/sync/errgroup"

	"sqopt/internal/trusted/geometry"
	"sqopt/internal/trusted/plan"
)

// PlanOptions set up a Planner.
type PlanOptions struct {
	Seed uint64
	// KeepAll leaves out only squares of size 1, so the search is never inconclusive.
	KeepAll bool
	// Order, if set, is the only order to consider.
	Order string
}

// A Planner picks the order, the axis, the items to leave out and the prices. It works
// in rounds of growing effort, and drops the candidates that fall behind. The seed
// fixes the result.
type Planner struct {
	items      geometry.Items
	box        geometry.Box
	base       plan.Plan
	options    PlanOptions
	candidates []*candidate // best first
	// reserves differ so little from a candidate that only late rounds can tell them apart.
	reserves []*candidate
	rounds   int
	spent    float64
	refuted  bool
}

// NewPlanner fails if the problem is beyond the limits of package plan.
func NewPlanner(items geometry.Items, box geometry.Box, options PlanOptions) (*Planner, error) {
	base, err := simplest(items, box)
	if err != nil {
		return nil, err
	}
	p := &Planner{items: items, box: box, base: base, options: options}
	if p.addCandidates(); len(p.candidates) == 0 {
		return nil, fmt.Errorf("the sweep takes sides up to %d, not %v", plan.MaxSweepSide, box)
	}
	return p, nil
}

func (p *Planner) tree(c *candidate) *Tree {
	return newTree(p.items, p.box, c.plan, c.frame, rulesFor(c.frame))
}

// Refuted reports whether the planner has searched the whole tree of its best plan, in vain.
func (p *Planner) Refuted() bool { return p.refuted }

// Done reports whether more planning would cost more than it can save.
func (p *Planner) Done() bool {
	// The sweep's first estimates can be far too low, but not those of largest-first.
	reliable := p.rounds > roughRounds || p.rounds > 1 && p.candidates[0].tuner == nil
	return p.refuted || p.rounds == len(efforts) || reliable && p.looksSmall()
}

// looksSmall reports whether one more round would take planning beyond its share.
func (p *Planner) looksSmall() bool {
	return roundGrowth*p.spent > planningShare*p.candidates[0].likely
}

// Best returns the best plan so far, and its estimate. It needs one Round first.
func (p *Planner) Best() (plan.Plan, Size) {
	best := p.candidates[0]
	chosen := best.plan
	chosen.Depth, chosen.Stride = best.size.keyDepths()
	return chosen, best.size
}

// Round searches briefly, or estimates each candidate anew and tunes its prices, or both.
// It returns a layout if it meets one. If ctx ends, the round can be run again.
func (p *Planner) Round(ctx context.Context, threads int) (geometry.Layout, error) {
	if p.rounds == 0 {
		if layout := p.tryAtOnce(ctx); layout != nil || p.refuted {
			p.rounds++
			return layout, nil
		}
	}
	if p.rounds == reserveRound {
		p.callReserves()
	}
	layout, spent, err := p.refineAll(ctx, threads)
	if layout != nil || err != nil {
		return layout, err
	}
	p.spent += spent
	p.dropLaggards(efforts[p.rounds-1])
	// A roomy box has a vast tree, but layouts all over it.
	work := spent / 4
	if p.looksSmall() && !p.Done() {
		// The search itself may be quicker than the next round, and it puts the estimate to the test.
		work = min(max(probeMargin*p.candidates[0].likely, roundGrowth*spent), mostProbes*spent)
	}
	return p.probe(ctx, p.candidates[0], work), nil
}

// refineAll takes each candidate through one more round. It returns the work that this took.
func (p *Planner) refineAll(ctx context.Context, threads int) (layout geometry.Layout, spent float64, err error) {
	next := make([]*candidate, len(p.candidates))
	var group errgroup.Group
	group.SetLimit(threads)
	for i, c := range p.candidates {
		group.Go(func() (err error) {
			next[i], err = p.refine(ctx, *c)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, 0, err
	}
	p.rounds++
	p.candidates = next
	for _, c := range next {
		if spent += c.size.spent; c.size.layout != nil {
			return c.size.layout, spent, nil
		}
	}
	return nil, spent, nil
}

// tryAtOnce searches each candidate for a moment, as a small
// problem is settled sooner than any tree is estimated.
func (p *Planner) tryAtOnce(ctx context.Context) geometry.Layout {
	work := float64(firstTryWork)
	for k := 0; k < len(p.candidates); k++ { //nolint:intrange // a probe may replace them
		if layout := p.probe(ctx, p.candidates[k], work); layout != nil || p.refuted {
			return layout
		}
		work = laterTryWork
	}
	return nil
}

// callReserves adds those on the axis of the best candidate, if that is a sweep.
func (p *Planner) callReserves() {
	best := p.candidates[0]
	for _, c := range p.reserves {
		if best.tuner != nil && c.plan.Transposed == best.plan.Transposed {
			c.survey, c.plan.NearShare = best.survey, best.plan.NearShare
			p.candidates = append(p.candidates, c)
		}
	}
	p.reserves = nil
}

func (p *Planner) dropLaggards(e effort) {
	slices.SortStableFunc(p.candidates, func(a, b *candidate) int { return cmp.Compare(a.likely, b.likely) })
	limit := e.margin * max(p.candidates[0].likely, 1)
	if i := slices.IndexFunc(p.candidates, func(c *candidate) bool { return c.tuner == nil }); i >= 0 {
		limit = min(limit, e.halvingMargin*p.candidates[i].likely)
	}
	p.candidates = slices.DeleteFunc(p.candidates, func(c *candidate) bool { return c.likely > limit })
}

// refine returns a candidate after one more round.
func (p *Planner) refine(ctx context.Context, c candidate) (*candidate, error) {
	e := efforts[p.rounds]
	c.survey = c.survey.clone()
	if c.tuner == nil {
		e.samples, e.repeats = e.samples*halvingSamples, min(p.rounds/2+1, 2)
	} else {
		c.tuner = c.tuner.clone()
	}
	sizes := make([]Size, e.repeats)
	tree := p.tree(&c)
	for repeat := range sizes {
		size, err := c.credibleEstimate(ctx, tree, e.samples, p.options.Seed+uint64(p.rounds<<8+repeat)<<32)
		if err != nil {
			return nil, err
		}
		if sizes[repeat] = size; c.tuner != nil && e.priceRate > 0 {
			c.tuner.step(size.usage, tree.slack, e.priceRate)
			c.plan.Prices, c.plan.NearShare = c.tuner.prices(), size.usage.nearShare(c.plan.NearShare, shareRate*e.priceRate)
			tree = p.tree(&c)
		}
	}
	c.size = meanOf(sizes)
	if c.tuner != nil {
		c.tuner.average()
		c.plan.Prices = c.tuner.prices()
	}
	// One freak sample must not drop a candidate, nor one lucky round choose it.
	slices.SortFunc(sizes, func(a, b Size) int { return cmp.Compare(a.Work, b.Work) })
	likely := meanOf(sizes[:len(sizes)-len(sizes)/8]).Work * (1 + shortfall/float64(efforts[p.rounds].samples))
	effort := float64(e.samples * e.repeats)
	c.likely, c.effort = (c.likely*c.effort+likely*effort)/(c.effort+effort), c.effort+effort
	return &c, nil
}

// credibleEstimate samples largest-first again while the estimate is less than a probe has
// already searched. Such a sample died near the root, and would drop every other candidate.
func (c *candidate) credibleEstimate(ctx context.Context, tree *Tree, samples int, seed uint64) (Size, error) {
	for draw := uint64(0); ; draw++ {
		size, err := tree.estimate(ctx, samples, seed+draw<<56, c.survey)
		if err != nil || size.layout != nil || c.tuner != nil || size.Work >= c.searched || draw == mostRedraws {
			return size, err
		}
	}
}

// probe searches a candidate's tree up to some work. If that settles anything, the
// candidate is the best.
func (p *Planner) probe(ctx context.Context, c *candidate, work float64) geometry.Layout {
	tree := p.tree(c)
	done := tree.search(ctx, plan.Whole, work+1)
	c.searched = max(c.searched, tree.work(done.tally))
	switch {
	case done.err == nil:
		c.size.Nodes, c.size.Work = float64(done.tally.nodes()), tree.work(done.tally)
		p.candidates, p.refuted = []*candidate{c}, done.layout == nil
	case errors.Is(done.err, ErrInconclusive) && !p.options.KeepAll:
		p.keepAll()
	}
	return done.layout
}

// keepAll starts again, with the candidates that leave out only what any empty cell takes.
func (p *Planner) keepAll() {
	p.options.KeepAll, p.candidates, p.reserves, p.rounds = true, nil, nil, min(p.rounds, 1)
	p.addCandidates()
}
