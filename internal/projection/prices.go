package projection

import (
	"math"
	"math/bits"
)

// usage says how much of each square, and last of the slack, lies left of the
// midline in the nodes that have nearly spent their budget. Those are the nodes
// that a small change of the prices cuts off or lets in.
type usage struct {
	shares [65]float64 // each times work
	work   float64
}

func (u *usage) record(t *Tree, p *particle, work float64) {
	const nearness = 5
	work *= math.Exp(-nearness * float64(p.budget) / float64(t.budget))
	u.work += work
	onSlack := t.budget - p.budget
	for placed := t.everySquare() &^ p.rest; placed != 0; placed &= placed - 1 {
		i := bits.TrailingZeros64(placed)
		x := int(p.at[i].first)
		weight := t.weightBefore(x+t.sizes[i]) - t.weightBefore(x)
		onSlack -= t.columnPrice[i] * weight
		u.shares[i] += work * float64(weight) / float64(2*t.sizes[i])
	}
	u.shares[t.n] += work * float64(onSlack) / float64(2*t.emptyPrice*max(t.slack, 1))
}

// emptyPrice is high enough for the largest squares' prices to be told apart.
const emptyPrice = 1 << 18

// A tuner moves the prices down the gradient of the tree's size. The tree is
// least when its marginal nodes have half of everything left of the midline, so
// whatever they use more of gets dearer.
type tuner struct {
	sizes   []int
	levels  []float64 // the price of each square, with 1 for an empty cell
	typical float64   // a running mean of usage.work
}

// newTuner starts with prices that fall with the cube of the size.
func newTuner(sizes []int) *tuner {
	t := &tuner{sizes: sizes, levels: make([]float64, len(sizes))}
	for i, size := range sizes {
		knee := max(2.3, float64(sizes[len(sizes)-1])/16)
		t.levels[i] = 0.6 / (1 + math.Pow(float64(size)/knee, 3))
	}
	return t
}

func (t *tuner) prices() []int {
	prices := make([]int, len(t.sizes))
	for i, level := range t.levels {
		if prices[i] = int(level * emptyPrice); i > 0 && t.sizes[i] == t.sizes[i-1] {
			prices[i] = prices[i-1]
		}
	}
	return prices
}

func (t *tuner) step(u usage, rate float64) {
	if u.work == 0 {
		return
	}
	if t.typical == 0 {
		t.typical = u.work
	}
	// An estimate that came out small has missed the heavy nodes, and counts less.
	rate *= min(u.work/t.typical, 2)
	t.typical = 1.1 * math.Sqrt(t.typical*u.work)
	n := len(t.sizes)
	for i := range t.levels {
		// Near sizes play like parts, so their mean has less noise.
		low, high := max(i-i/6, 0), min(i+i/6, n-1)
		share := 0.0
		for _, s := range u.shares[low : high+1] {
			share += s / float64(high+1-low)
		}
		t.levels[i] = min(t.levels[i]*math.Exp(rate*(share-u.shares[n])/u.work), 1)
	}
}
