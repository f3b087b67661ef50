package core

import "math/bits"

// fills says how the remaining squares can fill a length exactly.
type fills struct {
	// Bit s of sizes, and bit 255−s of mirrored, says that size s < 128 remains.
	// The padding lets any length below 256 index them.
	sizes    [4]uint64
	mirrored [8]uint64
	sums     uint64 // bit w: some subset adds up to w
	// differences has the answers of difference, from −longest on. States in a row
	// have nearly the same sizes, so reset mends it and does not fill it anew.
	differences [2 * (longest + 1)]uint8
}

// All lengths from longest on look alike.
const longest = 255

// newFills returns the fills of no squares.
func newFills() (f fills) {
	for size := range longest + 1 {
		f.noteDifference(size)
	}
	return f
}

func (f *fills) noteDifference(size int) {
	row := uint8(f.single(size)*lengthBuckets + lengthScale.of(size))
	f.differences[longest-size] = row + 2*lengthBuckets
	f.differences[longest+size] = row
}

// difference describes a difference of lengths, such as the step between a
// square's top and a wall's: its sign, its size, and whether a square matches it.
func (f *fills) difference(d int) int {
	return int(f.differences[min(max(longest+d, 0), 2*longest)&(len(f.differences)-1)])
}

// The ways to fill a length, from worst to best.
const (
	byNothing = iota
	byMany
	byOnePair
	byPairs
	bySingle
	bySingleOrPair
	fillClasses
)

func (f *fills) reset(p *Problem, s *State) {
	changed := set{f.sizes[0] ^ s.sizes.low, f.sizes[1] ^ s.sizes.high}
	f.sizes[0], f.sizes[1] = s.sizes.low, s.sizes.high
	for ; !changed.empty(); changed = changed.withoutFirst() {
		f.noteDifference(changed.first())
	}
	f.mirrored[2], f.mirrored[3] = bits.Reverse64(s.sizes.high), bits.Reverse64(s.sizes.low)
	sums := uint64(1)
	for short := s.rest.and(p.upTo(63)); !short.empty(); short = short.withoutFirst() {
		size := p.sizes[short.first()&(MaxSquares-1)] & 63
		if ^sums>>size == 0 {
			break // the sizes ascend, so none can add a sum
		}
		sums |= sums << size
	}
	f.sums = sums
}

// single returns 1 if a square of this size remains, else 0.
func (f *fills) single(size int) int {
	size = min(size, 255)
	return int(f.sizes[size>>6&3] >> (size & 63) & 1)
}

// shortfall returns how much of a length no subset can fill, as far as is known.
func (f *fills) shortfall(length int) int {
	if length > 63 {
		return 0
	}
	return bits.LeadingZeros64(f.sums<<((63-length)&63) | 1)
}

// classOf is indexed by: single, a subset, and the number of pairs up to 2.
var classOf = [16]uint8{
	byNothing, byNothing, byNothing, 0, byMany, byOnePair, byPairs, 0,
	bySingle, bySingle, bySingle, 0, bySingle, bySingleOrPair, bySingleOrPair, 0,
}

func (f *fills) class(length int) int {
	length = min(length, 255)
	word, shift := (255-length)>>6&3, uint(255-length)&63
	m := &f.mirrored
	low := m[word]>>shift | m[word+1]<<1<<(63-shift)
	high := m[word+1]>>shift | m[word+2]<<1<<(63-shift)
	pairs := (bits.OnesCount64(low&f.sizes[0]) + bits.OnesCount64(high&f.sizes[1])) >> 1
	subset := int(f.sums>>(length&63)&1) | (length+192)>>8
	return int(classOf[(f.single(length)<<3|subset<<2|min(pairs, 2))&15])
}
