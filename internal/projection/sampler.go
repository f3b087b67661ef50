package projection

import (
	"context"
	"math/bits"
	"math/rand/v2"
)

// A Size is an estimate of a tree.
type Size struct {
	Nodes float64
	// Work weighs each kind of node by its cost, in nodes of the sweep.
	Work      float64
	Survivors float64
	// byDepth[d] is the work down to d+1 decisions.
	byDepth []float64
	// spent is the work that the estimate itself took.
	spent float64
	usage usage
}

// Seconds is a rough time for the search on one core, good enough to share cores by.
func (z Size) Seconds() float64 { return z.Work * 40e-9 }

// meanOf averages estimates of one tree, and adds up what they took.
func meanOf(sizes []Size) Size {
	var mean Size
	for _, size := range sizes {
		mean.Nodes += size.Nodes / float64(len(sizes))
		mean.Work += size.Work / float64(len(sizes))
		mean.Survivors += size.Survivors / float64(len(sizes))
		mean.spent += size.spent
		for depth, work := range size.byDepth {
			if depth == len(mean.byDepth) {
				mean.byDepth = append(mean.byDepth, 0)
			}
			mean.byDepth[depth] = max(mean.byDepth[depth], work)
		}
	}
	return mean
}

// What a node of largest-first, and the y search of a survivor, cost.
const (
	narrowWork   = 12
	survivorWork = 1000
)

// A particle is a node that stands for weight nodes like it.
type particle struct {
	weight        float64
	rest, allowed uint64
	budget        int
	slack         int32
	column, free  int16
	handedOver    bool
	at            [64]interval
}

// A stratum keeps a weighted sample of the nodes offered to it.
type stratum struct {
	particles []particle
}

// A sampler estimates a tree level by level. It sorts each level's nodes into
// strata of like prospects, and goes on with a few from each. Rare nodes with
// huge subtrees, which plain sampling misses, get strata of their own.
type sampler struct {
	random     *rand.Rand
	perStratum int
	weight     float64 // of the node being expanded
	survivors  float64
	strata     []stratum
	index      map[int]int
	small      uint64 // the squares that give a node most of its freedom
}

// Estimate samples the tree, with so many nodes in each stratum. The estimate is
// unbiased but skewed: too few samples mostly give too little.
func (t *Tree) Estimate(ctx context.Context, perStratum int, seed uint64) (Size, error) {
	m := &sampler{
		random: rand.New(rand.NewPCG(seed, 1)), perStratum: perStratum, weight: 1,
		index: map[int]int{}, small: 1<<(t.n/3) - 1,
	}
	s := &searcher{Tree: t, ctx: ctx, sampler: m, watchBelow: 1}
	size := Size{spent: float64(t.n * t.height)}
	count := func() {
		work := float64(s.swept + narrowWork*s.narrowed)
		size.Nodes += m.weight * float64(s.nodes())
		size.Work += m.weight * work
		size.spent += 2*work + 25
		s.tally = tally{}
	}
	s.root()
	count()
	var level []particle
	for len(m.strata) > 0 {
		if err := ctx.Err(); err != nil {
			return Size{}, err
		}
		size.byDepth = append(size.byDepth, size.Work)
		level = m.takeLevel(level[:0])
		for i := range level {
			m.weight = level[i].weight
			s.expand(&level[i])
			if t.budget > 0 {
				size.usage.record(t, &level[i], m.weight*float64(s.swept+narrowWork*s.narrowed))
			}
			count()
		}
	}
	size.Survivors = m.survivors
	size.Work += survivorWork * m.survivors
	return size, ctx.Err()
}

// takeLevel empties the strata into level.
func (m *sampler) takeLevel(level []particle) []particle {
	for i := range m.strata {
		level = append(level, m.strata[i].particles...)
	}
	m.strata = m.strata[:0]
	clear(m.index)
	return level
}

// admit returns the place for a new node of a stratum, or nil if it is not
// sampled. A full stratum merges the node with its lightest particle: one of
// the two survives, by weight, and carries both weights.
func (m *sampler) admit(key int) *particle {
	i, known := m.index[key]
	if !known {
		i, m.index[key] = len(m.strata), len(m.strata)
		if i == cap(m.strata) {
			m.strata = append(m.strata, stratum{})
		}
		m.strata = m.strata[:i+1]
		m.strata[i].particles = m.strata[i].particles[:0]
	}
	st := &m.strata[i]
	if len(st.particles) < m.perStratum {
		st.particles = append(st.particles, particle{weight: m.weight})
		return &st.particles[len(st.particles)-1]
	}
	// The lighter of two drawn is nearly as good as the lightest.
	draw := m.random.Uint64()
	a, b := &st.particles[(draw&0xffff)*uint64(m.perStratum)>>16], &st.particles[(draw>>16&0xffff)*uint64(m.perStratum)>>16]
	if b.weight < a.weight {
		a = b
	}
	a.weight += m.weight
	if float64(draw>>32)*a.weight < m.weight*(1<<32) {
		return a
	}
	return nil
}

func (m *sampler) offerSweep(s *searcher, x, free int, rest, allowed uint64, budget, slack int) {
	key := (x*32/s.width*64+budget*12/(s.budget+1))*64 + bits.OnesCount64(rest&m.small)
	if p := m.admit(2 * key); p != nil {
		p.rest, p.allowed, p.budget, p.slack = rest, allowed, budget, int32(slack)
		p.column, p.free, p.handedOver = int16(x), int16(free), false
		for i := range s.n {
			p.at[i].first = int16(s.x[i])
		}
	}
}

func (m *sampler) offerFrame(s *searcher, f *frame) {
	key := bits.OnesCount64(s.open&m.small)*64 + s.spare*8/(s.slack+1)
	if p := m.admit(2*key + 1); p != nil {
		p.budget = s.unspent
		p.rest, p.slack, p.column, p.handedOver, p.at = s.open, int32(s.spare), int16(s.from), true, f.at
	}
}

// expand restores a particle's node, and offers its children to the sampler.
func (s *searcher) expand(p *particle) {
	x := int(p.column)
	if p.handedOver {
		f := s.frame(0)
		f.at, s.unspent = p.at, p.budget
		s.load(f, x, p.rest, int(p.slack))
		s.narrow(0, 0)
		return
	}
	for i := range s.n {
		s.x[i] = int(p.at[i].first)
	}
	clear(s.freed[:s.width+1])
	var ends uint64
	for placed := s.everySquare() &^ p.rest; placed != 0; placed &= placed - 1 {
		i := bits.TrailingZeros64(placed)
		if end := s.x[i] + s.sizes[i]; end > x {
			s.freed[end] += int32(s.sizes[i])
			ends |= 1 << uint(end-x)
		}
	}
	s.sweep(x, int(p.free), p.rest, p.allowed, ends, p.budget, int(p.slack), 0)
}
