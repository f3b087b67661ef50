package layers

// A histogram counts scores by how far they lie below a layer's best. It finds
// the best k of many without sorting, and each thread fills its own.
type histogram [bins]int32

const (
	bins = 1024
	// Bins are fine near the best score. Those beyond are coarse, so that they reach
	// the hopeless scores that a wide beam in a tight box must still put in order.
	fineBins, finePerNat, coarsePerNat = 768, 24, 2
	// headroom is how far a score may exceed the previous layer's best.
	headroom = 8
)

func binOf(score, best float32) uint16 {
	below := best + headroom - score
	fine, coarse := int(below*finePerNat), fineBins+int((below-fineBins/finePerNat)*coarsePerNat)
	return uint16(max(min(fine, coarse, bins-1), 0))
}

// cutoff returns the bin in which the best k scores end, and how many of that
// bin are among them. It clears the histograms.
func cutoff(histograms []*histogram, k int) (bin uint16, quota int) {
	defer func() {
		for _, h := range histograms {
			*h = histogram{}
		}
	}()
	for ; bin < bins-1; bin++ {
		count := 0
		for _, h := range histograms {
			count += int(h[bin])
		}
		if count >= k {
			break
		}
		k -= count
	}
	return bin, k
}
