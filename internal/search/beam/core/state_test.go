package core

import "testing"

// hashOfSkyline returns the hash of a region with a flat top, over columns of 10 that are so deep.
func hashOfSkyline(t *testing.T, shift int, turned bool, depths ...int) uint64 {
	corners := [][2]int{{0, 0}, {10 * len(depths), 0}}
	for i, depth := range depths {
		corners = append(corners, [2]int{10 * i, depth}, [2]int{10*i + 10, depth})
	}
	for i, c := range corners {
		if corners[i] = [2]int{c[0] + shift, c[1]}; turned {
			corners[i] = [2]int{c[1], c[0] + shift}
		}
	}
	var s State
	if !s.region.enclose(corners) {
		t.Fatal("the region is too ragged")
	}
	return shapeHash(&s, s.region.slabs(new([maxSlabs]slab)))
}

func TestHashJoinsOnlyCopiesOfAShape(t *testing.T) {
	hash := hashOfSkyline(t, 0, false, 40, 30, 20, 10)
	if hash != hashOfSkyline(t, 7, false, 40, 30, 20, 10) || hash != hashOfSkyline(t, 0, true, 40, 30, 20, 10) || hash != hashOfSkyline(t, 0, false, 10, 20, 30, 40) {
		t.Error("a shifted, turned or mirrored copy has another hash")
	}
	// Its slabs have the same sizes.
	if hash == hashOfSkyline(t, 0, false, 30, 40, 20, 10) {
		t.Error("the same columns in another order have the same hash")
	}
}
