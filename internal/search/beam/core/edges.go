package core

// The rows of the edge head, for one kind of edge. An edge takes one row from each block.
const (
	rowOwn     = 0
	rowBeside  = rowOwn + fillRows
	rowLonger  = rowBeside + 2*besideRows
	rowUneven  = rowLonger + 2*wallRows
	rowWhole   = rowUneven + wallRows
	rowsOfKind = rowWhole + wallRows

	besideRows = 2 * edgeKinds * lengthBuckets
	edgeInputs = 7
	// An edge's kind is how many of its corners jut into the region. With none, it is a valley.
	edgeKinds = 3
	// maxEdges caps the edges described. Ordinary states have about a dozen.
	maxEdges = 64
)

// An edge lies on a line of its axis, from line a to line b of the other.
type edge struct {
	axis, line, a, b uint8
	jutsA, jutsB     uint8
	length           uint16
}

// An edgeList holds the edges of one region, and their rows.
type edgeList struct {
	n     int
	edges [maxEdges]edge
	// endingAt gives, for an axis and a corner, the edge that ends there.
	endingAt [2][maxLines * maxLines]uint8
	rows     [maxEdges * edgeInputs]uint16
}

func isSet(mask uint16) uint8 { return uint8((uint32(mask) + 0xffff) >> 16) }

func (l *edgeList) find(r *region) {
	n := 0
	for d := range 2 {
		along, across := &r[d], &r[1-d].at
		var below uint16
		for j := range along.lines {
			above := along.free[j&15]
			for edges := below ^ above; edges != 0; n++ {
				run, a, b := firstRun(edges)
				edges ^= run
				e := &l.edges[n&(maxEdges-1)]
				e.axis, e.line, e.a, e.b, e.length = uint8(d), uint8(j), uint8(a), uint8(b), across[b&15]-across[a&15]
				e.jutsA, e.jutsB = isSet(run>>1&below&above), isSet(run<<1&below&above)
				l.endingAt[d][uint8(j<<4|a)], l.endingAt[d][uint8(j<<4|b)] = uint8(n), uint8(n)
			}
			below = above
		}
	}
	l.n = min(n, maxEdges)
}

// describe lists the rows of each edge, which tell of it and of its two neighbours.
// The one that is a wall, or else the longer, comes first, so mirror images look alike.
func (l *edgeList) describe(r *region, f *fills) []uint16 {
	l.find(r)
	for i := range l.n {
		e := &l.edges[i]
		ends := &l.endingAt[1-e.axis&1]
		beside := [2]*edge{&l.edges[ends[e.a<<4|e.line]&(maxEdges-1)], &l.edges[ends[e.b<<4|e.line]&(maxEdges-1)]}
		turned := (int(beside[0].length) - int(e.jutsA)<<16 - int(beside[1].length) + int(e.jutsB)<<16) >> 63 & 1
		first, second := beside[turned], beside[1-turned]
		kind, length, a, b := int(e.jutsA+e.jutsB), int(e.length), int(first.length), int(second.length)
		block := kind * rowsOfKind
		rows := (*[edgeInputs]uint16)(l.rows[i*edgeInputs:])
		rows[0] = uint16(block + rowOwn + f.class(length)*lengthBuckets + lengthScale.of(length))
		rows[1] = uint16(block + rowBeside + first.feature(f))
		rows[2] = uint16(block + rowBeside + besideRows + second.feature(f))
		rows[3] = uint16(block + rowLonger + f.difference(length-a))
		rows[4] = uint16(block + rowLonger + wallRows + f.difference(length-b))
		rows[5] = uint16(block + rowUneven + f.difference(a-b))
		// Two squares as high as a valley's walls leave this gap between them.
		rows[6] = uint16(block + rowWhole + f.difference(a+b-length&((kind-1)>>63)))
	}
	return l.rows[:l.n*edgeInputs]
}

func (e *edge) feature(f *fills) int {
	return int(e.jutsA+e.jutsB)*2*lengthBuckets + f.difference(int(e.length))
}
