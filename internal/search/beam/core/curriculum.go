package core

import (
	"math"
	"math/rand/v2"
	"slices"

	"sqopt/internal/trusted/geometry"
)

const (
	fewestSquares, mostSquares = 10, 84
	firstSlack                 = 5 // per square
	squaresPerBand             = 10
	bands                      = mostSquares/squaresPerBand + 1
)

// The kinds of list that the trainer draws.
const (
	consecutive = iota
	thinned     // like what an opening leaves
	mixed       // with repeats and gaps
	listKinds
)

// A curriculum draws training problems that the beam solves about one time in three.
// It starts as zeros.
type curriculum struct {
	// Values spread outward from the endgame, so a new network starts with few squares.
	grown float32
	// eased is the logarithm of the slack per square, over the first.
	eased [listKinds][bands]float32
}

// An exercise is a problem, and the part of the curriculum that it is from.
type exercise struct {
	sizes []int
	box   geometry.Box
	eased *float32
}

// record adjusts the curriculum after an exercise.
func (c *curriculum) record(e exercise, solved bool) {
	const stride, loosest, growth = 0.03, 1.2, 0.012
	c.grown += growth
	if solved {
		*e.eased -= 2 * stride
	} else {
		*e.eased = min(*e.eased+stride, loosest)
	}
}

func between(random *rand.Rand, low, high float64) float64 { return low + (high-low)*random.Float64() }

func drawSizes(random *rand.Rand, kind, n int) (sizes []int) {
	// A thinned list lacks its tiniest sizes, and more and more of the larger ones.
	tiniest, density, thinning := 2+random.IntN(min(n/3, 9)), between(random, 0.6, 1), between(random, 0.2, 1)
	spread := n + random.IntN(2*n)
	for size := 2; len(sizes) < n-1 && (size < 128 || len(sizes) == 0); size++ {
		switch {
		case kind == mixed && random.IntN(2) == 0:
			sizes = append(sizes, 2+random.IntN(spread))
		case kind != thinned, size >= tiniest && random.Float64() < density*(1-thinning*math.Pow(float64(len(sizes))/float64(n), 3)):
			sizes = append(sizes, size)
		}
	}
	slices.Sort(sizes)
	return sizes
}

// draw returns an exercise whose box is never a square, so that every square box
// is unseen when it comes to a benchmark.
func (c *curriculum) draw(random *rand.Rand) exercise {
	const firstMost, mostThinned = 16, 60
	kind := [...]int{consecutive, consecutive, consecutive, consecutive, consecutive, thinned, thinned, thinned, thinned, mixed}[random.IntN(10)]
	most := min(firstMost+float64(c.grown), mostSquares)
	if kind != consecutive {
		most = min(most, mostThinned)
	}
	n := int(between(random, fewestSquares, most+1))
	e := exercise{sizes: drawSizes(random, kind, n), eased: &c.eased[kind][n/squaresPerBand]}
	area := 0
	for _, size := range e.sizes {
		area += size * size
	}
	// Sizes that lie further apart need more slack, in step with their area.
	sparseness := float64(3*area) / float64(n*n*n)
	slack := firstSlack * math.Exp(float64(*e.eased)) * float64(n) * sparseness * between(random, 0.5, 1.2)
	// Now and then the box is loose or long, as a descent's and a user's may be.
	if random.IntN(12) == 0 {
		slack *= between(random, 1, 9)
	}
	narrowest := 0.8
	if random.IntN(5) == 0 {
		narrowest = 0.5
	}
	for tolerance := n / 4; ; tolerance++ {
		width := max(int(math.Sqrt(float64(area))*between(random, narrowest, 1)), slices.Max(e.sizes))
		e.box = geometry.Box{Width: width, Height: (area+int(slack))/width + 1}
		if e.box.Width == e.box.Height {
			e.box.Height++
		}
		if width*e.box.Height-area <= int(slack)+tolerance {
			return e
		}
	}
}
