package core

import (
	"sqopt/internal/search/beam/layers"
	"sqopt/internal/search/beam/neural"
)

// A move is the index of the square to place, or giveUp, which leaves the valley
// empty up to its lower wall.
const giveUp layers.Move = MaxSquares

// A State is a partial placement.
type State struct {
	region region
	rest   set         // the squares that remain, by index
	sizes  set         // their sizes, where below 128
	area   int32       // their area
	slack  int32       // free area less that
	valley slab        // the shortest
	low    bool        // the next square goes at the valley's line a, not b
	move   layers.Move // how the parent became this state
	// context is the state's share of the policy head's hidden layer.
	context neural.Narrow
}

// play makes child the result of a move, and returns the rectangle that it
// took. It reports false if the slack or the region cannot bear the move.
func (p *Problem) play(parent *State, m layers.Move, child *State) (rect, bool) {
	child.region, child.rest, child.sizes = parent.region, parent.rest, parent.sizes
	child.area, child.slack, child.move = parent.area, parent.slack, m
	if m == giveUp {
		return child.waste(parent.valley)
	}
	size := p.sizes[m&(MaxSquares-1)]
	child.rest = child.rest.without(only(int(m)))
	child.area -= int32(size * size)
	if size < 128 && child.rest.and(p.upTo(size)).without(p.upTo(size-1)).empty() {
		child.sizes = child.sizes.without(only(size))
	}
	q := parent.region.squareIn(parent.valley, parent.low, size)
	return q, child.region.cut(q)
}

// waste gives a slab up as slack.
func (s *State) waste(b slab) (rect, bool) {
	s.slack -= int32(b.width) * int32(b.thickness)
	q := s.region.rectOf(b)
	return q, s.slack >= 0 && s.region.cut(q)
}

// findValley gives up each slab too narrow for every remaining square, finds the
// shortest valley, and returns the slabs. It returns nil if the slack runs out.
func (p *Problem) findValley(s *State, list *[maxSlabs]slab) []slab {
	smallest := p.sizes[s.rest.first()&(MaxSquares-1)]
	for {
		slabs := s.region.slabs(list)
		// Keys with the index in the low byte keep this loop free of branches.
		const none = 1 << 30
		narrowest, valley := none, none
		for i := range slabs {
			b := &slabs[i]
			key := int(b.width)<<8 | i
			narrowest = min(narrowest, key)
			if !b.floor && !b.ceiling {
				key = none
			}
			valley = min(valley, key)
		}
		if valley == none {
			return nil
		}
		if narrowest>>8 >= smallest {
			s.valley = list[valley&255]
			return slabs
		}
		if _, ok := s.waste(list[narrowest&255]); !ok {
			return nil
		}
	}
}

// shapeHash is equal for states whose regions are shifted, turned or mirrored copies.
// It knows where each slab lies. By sizes alone, rows of squares in different orders
// would count once, and every pass would lose the same ones.
func shapeHash(s *State, slabs []slab) uint64 {
	var sums [2]uint64
	var middles [2]int // twice over
	for d := range s.region {
		a := &s.region[d]
		middles[1-d] = int(a.at[0]) + int(a.at[(a.lines-1)&15])
	}
	for i := range slabs {
		b := &slabs[i]
		across := &s.region[1-b.axis&1].at
		offMiddle := int(across[b.a&15]) + int(across[b.b&15]) - middles[b.axis&1]
		z := (uint64(offMiddle*offMiddle)<<32 | uint64(b.width)<<16 | uint64(b.thickness)) * 0x9fb21c651e98df25
		sums[b.axis&1] += z * (z >> 32)
	}
	return layers.Mix(layers.Mix(sums[0]) + layers.Mix(sums[1]) + layers.Mix(s.rest.low^layers.Mix(s.rest.high)))
}
