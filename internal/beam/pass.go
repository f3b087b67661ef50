package beam

import (
	"context"
	"sync/atomic"
	"unsafe"
)

// settings shape one pass of the beam.
type settings struct {
	width  int     // states kept in a layer
	played int     // moves played to choose them
	noise  float32 // scale of the Gumbel noise on values
	salt   uint64
}

// A step records how a kept state arose: its parent's rank, then its move.
type step uint32

// maxWidth is the most ranks that a step can name.
const maxWidth = 1 << 24

// A proposal is a move, with the bin of its predicted score.
type proposal struct {
	bin  uint16
	move move
}

// dead marks a child that is not to be kept.
const dead = bins

type worker struct {
	evaluator
	histogram histogram
	scores    [MaxSquares + 1]float32
}

// A pass runs the beam once, from the empty box until it is full or all die.
type pass struct {
	settings
	problem    *problem
	workers    []*worker
	histograms []*histogram

	kept, children []state // two arenas that swap roles
	ranks          []int32 // where in kept the layer's states lie
	best           float32 // the layer's best score
	proposals      []proposal
	proposed       []uint8
	childBins      []uint16
	seen           []atomic.Uint64
	history        [][]step

	playBelow uint16
	quota     atomic.Int64 // moves still to be played from the bin playBelow
	childless atomic.Int64 // the first unused place in children
	finish    atomic.Int64 // 1 + the step that placed the last square
	stop      <-chan struct{}

	// observe, if set, sees each layer's evaluated children. Training uses it.
	observe func(children []state, bins []uint16)
}

// bytesPerWidth bounds the memory that a pass needs for each unit of width.
func bytesPerWidth(squares int) int64 {
	arenas := playedPerKept * (2*int(unsafe.Sizeof(state{})) + 2 + 4*8)
	// A pass has a layer for each square, and at most as many for giving up.
	return int64(arenas + 4*(squares+1) + 2*4*squares + 8)
}

func newPass(p *problem, network *Network, s settings, threads int) *pass {
	b := &pass{
		settings:  s,
		problem:   p,
		kept:      make([]state, s.played),
		children:  make([]state, s.played),
		ranks:     make([]int32, 0, s.width),
		proposals: make([]proposal, s.width*(len(p.original)+1)),
		proposed:  make([]uint8, s.width),
		childBins: make([]uint16, s.played),
	}
	size := 64
	for size < 2*s.played {
		size *= 2
	}
	b.seen = make([]atomic.Uint64, size)
	for range threads {
		w := &worker{evaluator: evaluator{problem: p, network: network}}
		b.workers, b.histograms = append(b.workers, w), append(b.histograms, &w.histogram)
	}
	return b
}

// run returns the moves that place every square but those of one unit.
func (b *pass) run(ctx context.Context) ([]move, bool) {
	root, ok := b.problem.root()
	if !ok || root.rest.empty() {
		return nil, ok
	}
	if !b.workers[0].evaluateRoot(&root) {
		return nil, false
	}
	root.score = root.value
	b.kept[0], b.ranks, b.best, b.stop = root, append(b.ranks, 0), root.score, ctx.Done()
	var team crew
	team.start(len(b.workers))
	defer team.stop()
	propose, play := b.propose, b.play
	for len(b.ranks) > 0 && len(b.history) < 2*len(b.problem.original) && ctx.Err() == nil {
		team.each(len(b.ranks), propose)
		bin, quota := cutoff(b.histograms, b.played)
		b.playBelow = bin
		b.quota.Store(int64(quota))
		b.childless.Store(0)
		team.each(len(b.ranks), play)
		if finish := b.finish.Load(); finish != 0 {
			return b.trace(step(finish - 1)), true
		}
		b.keepBest()
	}
	return nil, false
}

func (b *pass) stopped() bool {
	select {
	case <-b.stop:
		return true
	default:
		return false
	}
}

func (b *pass) proposalsOf(rank int) []proposal {
	return b.proposals[rank*(len(b.problem.original)+1):][:b.proposed[rank]]
}

// propose lets the policy head score the moves of some kept states.
func (b *pass) propose(member, from, to int) {
	if b.stopped() {
		return
	}
	w := b.workers[member]
	for rank := from; rank < to; rank++ {
		s := &b.kept[b.ranks[rank]]
		w.listMoves(s)
		scoreMoves(&w.network.policy, &s.context, w.moves.features[:w.moves.n], w.scores[:])
		b.proposed[rank] = uint8(w.moves.n)
		proposals := b.proposalsOf(rank)
		for i := range proposals {
			bin := binOf(s.score+policyScale*w.scores[i], b.best)
			proposals[i] = proposal{bin, w.moves.moves[i]}
			w.histogram[bin]++
		}
	}
}

// play makes and evaluates the children whose proposals pass the cutoff.
func (b *pass) play(member, from, to int) {
	if b.stopped() {
		return
	}
	// Counting first takes places for the whole chunk in one shared write.
	count := 0
	for rank := from; rank < to; rank++ {
		proposals, chosen := b.proposalsOf(rank), 0
		for _, p := range proposals {
			if p.bin < b.playBelow || p.bin == b.playBelow && b.quota.Add(-1) >= 0 {
				proposals[chosen] = p
				chosen++
			}
		}
		b.proposed[rank] = uint8(chosen)
		count += chosen
	}
	place := int(b.childless.Add(int64(count))) - count
	w := b.workers[member]
	for rank := from; rank < to; rank++ {
		parent := &b.kept[b.ranks[rank]]
		for i, p := range b.proposalsOf(rank) {
			if i == 0 {
				w.adopt(parent)
			}
			b.children[place].parent = int32(rank)
			b.childBins[place] = b.playOne(w, parent, p.move, &b.children[place])
			place++
		}
	}
}

// playOne returns the bin of the child's score, or dead.
func (b *pass) playOne(w *worker, parent *state, m move, child *state) uint16 {
	if _, ok := b.problem.play(parent, m, child); !ok {
		return dead
	}
	if child.rest.empty() {
		b.finish.CompareAndSwap(0, 1+int64(stepOf(child)))
		return dead
	}
	slabs := b.problem.settle(child, &w.slabs)
	if slabs == nil {
		return dead
	}
	hash := shapeHash(child, slabs, b.salt)
	if b.seen[hash&uint64(len(b.seen)-1)].Swap(hash) == hash || !w.evaluate(child, slabs) {
		return dead
	}
	child.score = child.value + b.noise*gumbel(hash)
	bin := binOf(child.score, b.best)
	w.histogram[bin]++
	return bin
}

// gumbel turns a hash into roughly Gumbel-distributed noise.
func gumbel(hash uint64) float32 {
	const ln2 = 0.6931472
	uniform := (float32(hash>>44) + 0.5) / (1 << 20)
	return -ln2 * roughLog(-ln2*roughLog(uniform))
}

func stepOf(s *state) step { return step(s.parent)<<8 | step(s.move) }

// keepBest makes the best children the next layer.
func (b *pass) keepBest() {
	last, quota := cutoff(b.histograms, b.width)
	childBins := b.childBins[:b.childless.Load()]
	if b.observe != nil {
		b.observe(b.children, childBins)
	}
	b.ranks = b.ranks[:0]
	top := uint16(dead)
	for place, bin := range childBins {
		top = min(top, bin)
		if bin == last {
			quota--
		}
		if bin < last || bin == last && quota >= 0 {
			b.ranks = append(b.ranks, int32(place))
		}
	}
	steps := make([]step, len(b.ranks))
	for rank, place := range b.ranks {
		steps[rank] = stepOf(&b.children[place])
	}
	b.history = append(b.history, steps)
	b.best += headroom - float32(top)/binsPerNat
	b.kept, b.children = b.children, b.kept
}

// trace follows a step back to the root, and returns the moves from there.
func (b *pass) trace(last step) []move {
	moves := make([]move, len(b.history)+1)
	for layer := len(b.history); layer > 0; layer-- {
		moves[layer] = move(last)
		last = b.history[layer-1][last>>8]
	}
	moves[0] = move(last)
	return moves
}
