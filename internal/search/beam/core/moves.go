package core

import (
	"unsafe"

	"sqopt/internal/search/beam/layers"
)

// The rows of the policy head. A move takes one row from each block.
const (
	rowRemainder = 0
	rowNearWall  = rowRemainder + fillRows
	rowFarWall   = rowNearWall + wallRows
	rowHeadroom  = rowFarWall + 2*wallRows
	rowGapToWall = rowHeadroom + wallRows
	rowPlaced    = rowGapToWall + wallRows
	rowRank      = rowPlaced + sizeBuckets
	rowGivenUp   = rowRank + countBuckets*countBuckets
	moveRows     = rowGivenUp + moveInputs*lengthBuckets

	wallRows   = 4 * lengthBuckets
	moveInputs = 7
)

// moveFeatures are the rows that describe one move.
type moveFeatures [moveInputs]uint16

// A moveList holds the moves of one state.
type moveList struct {
	n        int
	moves    [MaxMoves]layers.Move
	features [MaxMoves]moveFeatures
}

func (l *moveList) rows() []uint16 { return unsafe.Slice(&l.features[0][0], l.n*moveInputs) }

// listMoves chooses the end of the valley with the higher wall, and lists one
// move for each size that fits there, and giveUp if the slack allows.
func (p *Problem) listMoves(s *State, f *fills, out *moveList) {
	near, far := s.region.corner(s.valley, true), s.region.corner(s.valley, false)
	if s.low = near.wall >= far.wall; !s.low {
		near, far = far, near
	}
	width := int(s.valley.width)
	fitting := s.rest.and(p.upTo(near.room))
	largerFitting, larger := fitting.count(), s.rest.count()
	n, previous := 0, 0
	for ; !fitting.empty(); fitting = fitting.withoutFirst() {
		index := fitting.first() & (MaxSquares - 1)
		size := p.sizes[index]
		largerFitting--
		larger--
		if size == previous {
			continue
		}
		previous = size
		farWall := rowFarWall + f.difference(size-far.wall)
		if size == width {
			farWall += wallRows
		}
		out.moves[n] = layers.Move(index)
		features := &out.features[n]
		features[0] = uint16(rowRemainder + gapFeature(width-size, size, f))
		features[1] = uint16(rowNearWall + f.difference(size-near.wall))
		features[2] = uint16(farWall)
		features[3] = uint16(rowHeadroom + f.difference(near.ceiling-size))
		features[4] = uint16(rowPlaced + sizeScale.of(size))
		features[5] = uint16(rowRank + countScale.of(larger)*countBuckets + countScale.of(largerFitting))
		features[6] = uint16(rowGapToWall + f.difference(width-size-far.wall))
		n++
	}
	depth := int(s.valley.thickness)
	if area := width * depth; area <= int(s.slack) {
		out.moves[n] = giveUp
		for i, number := range [moveInputs]int{width, depth, area, 64 * area / int(s.slack), n, near.wall - far.wall, far.wall} {
			out.features[n][i] = uint16(rowGivenUp + i*lengthBuckets + lengthScale.of(number))
		}
		n++
	}
	out.n = n
}

// gapFeature describes the gap that a square leaves beside or above itself.
func gapFeature(gap, size int, f *fills) int {
	class := f.class(gap)
	if gap == size {
		class = byMany // the square cannot fill its own gap
	}
	return class*lengthBuckets + lengthScale.of(gap)
}
