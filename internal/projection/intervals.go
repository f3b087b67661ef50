package projection

import (
	"math/bits"

	"sqopt/internal/plan"
)

// An interval is where a square may start: from first to last. The square is
// then sure to cover the columns from last up to first+size.
type interval struct{ first, last int16 }

// A frame is a node of the largest-first order.
type frame struct {
	at   [64]interval
	free []int16 // by column: the height that no square is sure to take
}

// intervals is the working memory of the largest-first order.
type intervals struct {
	// open are the squares that this order places, at column from or beyond.
	open    uint64
	from    int
	spare   int // the slack that those columns must absorb
	unspent int // the budget that the sweep had left, for the sampler
	dent    dent
	frames  []*frame // by level
}

func (s *searcher) frame(level int) *frame {
	for level >= len(s.frames) {
		s.frames = append(s.frames, &frame{free: make([]int16, s.width)})
	}
	return s.frames[level]
}

// handOver places the open squares at column from or beyond, largest first.
func (s *searcher) handOver(from int, open uint64, slack, depth int) {
	f := s.frame(0)
	for i, size := range s.sizes[:s.n] {
		f.at[i] = interval{int16(s.x[i]), int16(s.x[i])}
		if open>>i&1 != 0 {
			if f.at[i] = (interval{int16(from), int16(s.width - size)}); from > s.width-size {
				return
			}
		}
	}
	if s.plan.Order == plan.LargestFirst && s.uses(mirror) && s.n > 0 {
		f.at[s.n-1].last /= 2
	}
	s.narrowed++
	if s.load(f, from, open, slack) && s.tighten(f) {
		s.narrow(0, depth)
	}
}

// load derives the free heights from the intervals, and reports whether none is negative.
func (s *searcher) load(f *frame, from int, open uint64, slack int) bool {
	s.from, s.open, s.spare, s.dent = from, open, slack, noDent
	for column := from; column < s.width; column++ {
		f.free[column] = int16(s.height)
	}
	for i, size := range s.sizes[:s.n] {
		if !s.take(f, max(int(f.at[i].last), from), int(f.at[i].first)+size, size) {
			return false
		}
	}
	return true
}

// A dent covers the columns that have lost height since the intervals were
// last fitted to them. Only there can an interval have become too long.
type dent struct{ from, to, lowest int }

var noDent = dent{plan.MaxSide, 0, plan.MaxSide}

// take lowers some columns, and reports whether they had the height.
func (s *searcher) take(f *frame, from, to, height int) bool {
	if from >= to {
		return true
	}
	lowest := s.dent.lowest
	free := f.free[from:to]
	for column, h := range free {
		free[column] = h - int16(height)
		lowest = min(lowest, int(h)-height)
	}
	s.dent = dent{min(s.dent.from, from), max(s.dent.to, to), lowest}
	return lowest >= 0
}

// confine cuts the interval of square i to the given ends, moves them past the
// columns that are too low for it, and takes the columns that become sure.
func (s *searcher) confine(f *frame, i, first, last int) bool {
	size, old := s.sizes[i&63], f.at[i&63]
	sureFrom, sureTo := int(old.last), int(old.first)+size
	if s.uses(lowColumns) {
		// Looking from the far side of the square finds the longest jump first.
		for column, seen := min(first+size, sureFrom)-1, first; column >= seen; column-- {
			if int(f.free[column]) < size {
				seen, first = min(first+size, sureFrom), column+1
				column = min(first+size, sureFrom)
			}
		}
		for column, seen := max(last, sureTo), last+size; column < seen; column++ {
			if int(f.free[column]) < size {
				seen, last = max(last, sureTo), column-size
				column = max(last, sureTo) - 1
			}
		}
	}
	if first == int(old.first) && last == int(old.last) {
		return true
	}
	f.at[i&63] = interval{int16(first), int16(last)}
	leftEnd := min(sureFrom, first+size)
	return first <= last && s.take(f, last, leftEnd, size) && s.take(f, max(sureTo, leftEnd), first+size, size)
}

// tighten confines the squares that the dent may touch, until no new dent comes
// of it. It reports whether the node is still alive.
func (s *searcher) tighten(f *frame) bool {
	for s.dent.from < s.dent.to {
		d := s.dent
		s.dent = noDent
		for m := s.open &^ s.fitting[d.lowest]; m != 0; {
			i := (bits.Len64(m) - 1) & 63
			m &^= 1 << i
			size, first, last := s.sizes[i], int(f.at[i].first), int(f.at[i].last)
			// Both differences are negative if the dent meets the square at that end.
			touched := (d.from-min(first+size, last))&(first-d.to) | (d.from-last-size)&(max(last, first+size)-d.to)
			if touched&(first-last) < 0 && !s.confine(f, i, first, last) {
				return false
			}
		}
	}
	return !s.uses(narrowArea) || s.absorbable(f)
}

// absorbable reports whether the slack covers the area of low columns that the
// squares small enough for them cannot fill.
func (s *searcher) absorbable(f *frame) bool {
	var areas [plan.MaxSquares + 1]int32 // of the columns that admit exactly k squares
	for _, h := range f.free[s.from:] {
		areas[bits.Len64(s.fitting[h])] += int32(h)
	}
	excess := 0
	for i, size := range s.sizes[:s.n] {
		if excess += int(areas[i]); excess > s.spare {
			return false
		}
		excess -= size * min(size, int(f.at[i].last-f.at[i].first))
	}
	return true
}

// loosest returns the square with the most area not yet sure, or -1 if all are fixed.
func (s *searcher) loosest(f *frame) int {
	square, most := -1, 1
	for m := s.open; m != 0; m &= m - 1 {
		i := bits.TrailingZeros64(m) & 63
		if area := s.sizes[i] * min(s.sizes[i], int(f.at[i].last-f.at[i].first)); area >= most {
			square, most = i, area
		}
	}
	return square
}

// narrow halves one interval of the frame at a level, and tries each half.
func (s *searcher) narrow(level, depth int) {
	f, child := s.frames[level], s.frame(level+1)
	i := s.loosest(f)
	if i < 0 {
		for i := range s.n {
			s.x[i] = int(f.at[i].first)
		}
		s.survive()
		return
	}
	size, middle := s.sizes[i], (f.at[i].first+f.at[i].last)/2
	for _, half := range [2]interval{{f.at[i].first, middle}, {middle + 1, f.at[i].last}} {
		if s.poll() {
			return
		}
		first, last := int(half.first), int(half.last)
		s.narrowed++
		child.at, s.dent = f.at, noDent
		copy(child.free[s.from:], f.free[s.from:])
		if !s.inOrder(f, i, first, last) || !s.confine(child, i, first, last) || !s.tighten(child) {
			continue
		}
		switch {
		case depth >= s.watchBelow || s.sampler == nil && s.enter(depth, size, first):
			s.narrow(level+1, depth+1)
		case s.sampler != nil:
			s.sampler.offerFrame(s, child)
		}
	}
}

// inOrder keeps equal open squares sorted: the higher index starts no later.
func (s *searcher) inOrder(f *frame, i, first, last int) bool {
	equal := func(j int) bool { return j >= 0 && s.open>>j&1 != 0 && s.sizes[j] == s.sizes[i] }
	return !s.uses(equalSquares) ||
		(!equal(i+1) || int(f.at[i+1].first) <= last) && (!equal(i-1) || first <= int(f.at[i-1].last))
}
