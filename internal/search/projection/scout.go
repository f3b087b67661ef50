package projection

import (
	"cmp"
	"context"
	"slices"

	"golang.org/x/sync/errgroup"

	"sqopt/internal/trusted/geometry"
	"sqopt/internal/trusted/plan"
)

// A Scout looks for a layout in a tight box, and proves nothing. A packing's small items and
// empty cells tend to gather at one side, so its other half costs far less than the budget
// allows. The scout therefore sweeps on a part of the budget, which it raises step by step.
type Scout struct {
	planner *Planner
	routes  []*route
}

// A route is the sweep along one axis.
type route struct {
	tree  *Tree
	part  int         // of the budget, per mille
	cubes []plan.Cube // that are still to be searched on that part
	// limit is the most work for one cube. What it cuts off is in the next part's tree too.
	limit             float64
	partWork, allWork float64
}

// NewScout fails if the sweep cannot take the problem.
func NewScout(items geometry.Items, box geometry.Box, seed uint64) (*Scout, error) {
	planner, err := NewPlanner(items, box, PlanOptions{Seed: seed, Order: plan.Sweep})
	return &Scout{planner: planner}, err
}

// Seconds is a rough time for all of its steps on one core, or 0 before the first.
func (s *Scout) Seconds() float64 {
	cheapest := slices.MinFunc(s.planner.candidates, func(a, b *candidate) int { return cmp.Compare(a.likely, b.likely) })
	return scoutedShare * cheapest.likely * stopSeconds
}

// Done reports whether a further step would be little cheaper than the whole search.
func (s *Scout) Done() bool {
	return slices.ContainsFunc(s.routes, func(r *route) bool { return r.part >= lastPart && len(r.cubes) == 0 })
}

// Step tunes the prices, or searches some cubes on the axis that has had less work.
func (s *Scout) Step(ctx context.Context, threads int) (geometry.Layout, error) {
	if s.routes == nil {
		return s.prepare(ctx, threads)
	}
	r := slices.MinFunc(s.routes, func(a, b *route) int { return cmp.Compare(a.allWork, b.allWork) })
	if len(r.cubes) == 0 {
		r.raise()
	}
	return r.search(ctx, threads)
}

func (s *Scout) prepare(ctx context.Context, threads int) (geometry.Layout, error) {
	p := s.planner
	if layout, _, err := p.refineAll(ctx, threads); layout != nil || err != nil || p.rounds < scoutRounds {
		return layout, err
	}
	for _, c := range p.candidates {
		c.plan.Depth, c.plan.Stride = c.size.keyDepths()
		s.routes = append(s.routes, &route{tree: p.tree(c), part: firstPart - partStep})
	}
	return nil, nil
}

func (r *route) raise() {
	expected := max(partGrowth*r.partWork, leastPartWork)
	r.cubes = plan.Whole.Split(max(int(expected/scoutCubeWork), cubesPerStep))
	r.part, r.partWork, r.limit = r.part+partStep, 0, cubeMargin*expected/float64(len(r.cubes))
}

func (r *route) search(ctx context.Context, threads int) (geometry.Layout, error) {
	done := make([]errand, min(len(r.cubes), max(cubesPerStep, 4*threads)))
	var group errgroup.Group
	group.SetLimit(threads)
	for i := range done {
		group.Go(func() error {
			done[i] = r.tree.run(errand{ctx: ctx, cube: r.cubes[i], limit: r.limit, withheld: plan.Mille - r.part})
			return ctx.Err()
		})
	}
	err := group.Wait()
	if i := slices.IndexFunc(done, func(e errand) bool { return e.layout != nil }); i >= 0 {
		return done[i].layout, nil
	}
	if err != nil {
		return nil, err
	}
	r.cubes = r.cubes[len(done):]
	for _, e := range done {
		work := r.tree.work(e.tally)
		r.partWork, r.allWork = r.partWork+work, r.allWork+work
	}
	return nil, nil
}
