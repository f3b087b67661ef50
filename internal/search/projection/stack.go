package projection

import (
	"math"
	"slices"

	"sqopt/internal/trusted/geometry"
	"sqopt/internal/trusted/plan"
)

// survive takes a projection that passed every rule, and looks for its y.
func (s *searcher) survive() {
	patience := math.MaxInt
	if s.sampler != nil {
		patience = sampledPatience
	}
	switch {
	case !s.stack(0, patience):
	case s.stacker.falling != 0:
		s.sampler.givenUp += s.sampler.weight
	case s.sampler != nil:
		if s.layout == nil {
			s.layout = s.tree.complete(s.stacker.rects[:s.stacker.n])
		}
	case s.withheld > 0: // a scout refutes nothing, so it may pass over what it cannot complete
		if layout := s.tree.complete(s.stacker.rects[:s.stacker.n]); layout != nil {
			s.layout, s.halted = layout, true
		}
	default:
		s.halted = true
		if s.layout = s.tree.complete(s.stacker.rects[:s.stacker.n]); s.layout == nil {
			s.err = ErrInconclusive
		}
	}
}

// stackable reports whether the items placed so far may have y-coordinates (Lemma 13).
func (s *searcher) stackable(rest uint64) bool {
	// Most of these searches are short, and a few take millions of nodes. The more
	// items are left, the more there is to save.
	patience := 30 << min(max(s.tree.order.countItems(rest)-s.tree.forkItems, 0), 5)
	return !s.tree.uses(prefixStacks) || s.stack(rest, patience)
}

// A stacker gives y-coordinates to items whose x is fixed. Only the columns in
// which an item starts matter: two items that share any column share one of those.
type stacker struct {
	searcher   *searcher
	n, columns int
	rects      [plan.MaxSquares]geometry.Rect // from the frame's last item down
	first, end [plan.MaxSquares]int           // the range of those columns that each crosses
	crossed    [plan.MaxSquares]uint64        // the same, as a mask
	// twins are the earlier rects of the same shape and x, which may be taken to lie lower.
	twins    [plan.MaxSquares]uint64
	falling  uint64 // the rects that have no y yet
	patience int    // the nodes left before it gives up and reports true
	// Each level of the search has a row of tops, the heights reached so far.
	tops  []int
	loads [plan.MaxSquares]int // the height still to come in each column
}

// stack finds a y for each item that is not in rest, and reports false if it finds that it cannot.
func (s *searcher) stack(rest uint64, patience int) bool {
	t, k := s.tree, &s.stacker
	var items uint64
	for set := t.order.flat &^ rest; set != 0; set &= set - 1 {
		items |= 1 << t.shape(lowest(set)).item
	}
	var starts [plan.MaxSquares]int
	for k.n = 0; items != 0; k.n++ {
		at := s.spots[highest(items)]
		items &^= 1 << highest(items)
		q := t.shape(int(at.shape))
		k.rects[k.n], starts[k.n] = geometry.Rect{X: int(at.x), Width: q.width, Height: q.height}, int(at.x)
	}
	slices.Sort(starts[:k.n])
	columns := slices.Compact(starts[:k.n])
	k.searcher, k.columns, k.falling, k.patience = s, len(columns), 1<<k.n-1, patience
	k.tops = slices.Grow(k.tops[:0], (k.n+1)*k.columns)[:(k.n+1)*k.columns]
	clear(k.tops[:k.columns])
	clear(k.loads[:k.columns])
	for i, r := range k.rects[:k.n] {
		k.first[i], _ = slices.BinarySearch(columns, r.X)
		k.end[i], _ = slices.BinarySearch(columns, r.X+r.Width)
		k.crossed[i], k.twins[i] = 1<<k.end[i]-1<<k.first[i], 0
		k.addLoad(i, r.Height)
		for j := range i {
			if k.crossed[j] == k.crossed[i] && k.rects[j].Height == r.Height && t.uses(equalItems) {
				k.twins[i] |= 1 << j
			}
		}
	}
	return k.drop(0, 0, -1)
}

func (k *stacker) addLoad(i, height int) {
	for column := k.first[i]; column < k.end[i]; column++ {
		k.loads[column&63] += height
	}
}

// drop lets the rects fall into place in the order of their y, and of their index where
// that is equal (Lemma 11). The last one to fall was previous, to floor.
func (k *stacker) drop(level, floor, previous int) bool {
	if level == k.n {
		return true
	}
	s := k.searcher
	s.tally.stacked++
	if k.patience--; k.patience == 0 {
		return true
	}
	tops, next := k.tops[level*k.columns:][:k.columns], k.tops[(level+1)*k.columns:][:k.columns]
	highest := s.tree.height
	if s.tree.uses(columnLoad) {
		highest -= slices.Max(k.loads[:k.columns])
	}
	var tooHigh uint64
	for column, top := range tops {
		tooHigh |= uint64(highest-top) >> 63 << (column & 63)
	}
	for set := k.falling; set != 0; set &= set - 1 {
		i := lowest(set)
		if k.crossed[i]&tooHigh|k.twins[i]&k.falling != 0 || s.poll() {
			continue
		}
		r := &k.rects[i]
		y := slices.Max(tops[k.first[i]:k.end[i]])
		if y < floor || y == floor && i < previous || y+r.Height > s.tree.height {
			continue
		}
		copy(next, tops)
		for column := k.first[i]; column < k.end[i]; column++ {
			next[column] = y + r.Height
		}
		r.Y, k.falling = y, k.falling&^(1<<i)
		k.addLoad(i, -r.Height)
		if k.drop(level+1, y, i) {
			return true
		}
		k.addLoad(i, r.Height)
		k.falling |= 1 << i
	}
	return false
}
