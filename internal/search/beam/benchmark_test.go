package beam

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"sqopt/internal/testkit"
	"sqopt/internal/trusted/geometry"
)

func timeOfPass(b *testing.B, n, side int, options Options, threads int) time.Duration {
	start := time.Now()
	search(b, testkit.Consecutive(n), geometry.SquareBox(side), options, threads, 1)
	return time.Since(start)
}

// BenchmarkThreads compares passes of one width on one thread and on two. Unlike
// the time to a placement, that leaves no room for luck.
func BenchmarkThreads(b *testing.B) {
	for _, width := range []int{200, 1000, 5000} {
		b.Run(fmt.Sprint("width=", width), func(b *testing.B) {
			var took [2]time.Duration
			for seed := uint64(0); b.Loop(); seed++ {
				for i := range took {
					took[i] += timeOfPass(b, 73, 364, Options{Seed: seed, Width: width}, i+1)
				}
			}
			b.ReportMetric(float64(took[0])/float64(took[1]), "speed-up")
		})
	}
}

// BenchmarkSquares times whole passes of one width, in boxes with the slack to finish.
func BenchmarkSquares(b *testing.B) {
	for _, n := range []int{125, 250, 500, 1000} {
		b.Run(fmt.Sprint("n=", n), func(b *testing.B) {
			for seed := uint64(0); b.Loop(); seed++ {
				timeOfPass(b, n, testkit.Consecutive(n).AreaBound()+10, Options{Seed: seed, Width: 200}, 1)
			}
		})
	}
}

// unseenProblem returns one of a fixed series of nearly square boxes, with 3.6 cells of slack for each square.
func unseenProblem(number uint64, fewest, most int) (geometry.Instance, geometry.Box) {
	random := rand.New(rand.NewPCG(number, 0))
	for {
		n := fewest + random.IntN(most-fewest+1)
		in := testkit.Consecutive(n)
		width := in.AreaBound() - 1 - random.IntN(in.AreaBound()/10)
		box := geometry.Box{Width: width, Height: (int(in.Area()) + 39*n/10) / width}
		if slack := box.Width*box.Height - int(in.Area()); slack >= 33*n/10 {
			return in, box
		}
	}
}

// BenchmarkUnseen judges a change to the beam or its weights: it gives the share of
// boxes that one pass fills. Run it with -benchtime 800x, for an error of about 0.017.
func BenchmarkUnseen(b *testing.B) {
	for _, squares := range [][2]int{{30, 49}, {50, 64}, {65, 80}} {
		b.Run(fmt.Sprintf("n=%d-%d", squares[0], squares[1]), func(b *testing.B) {
			filled := 0
			for number := uint64(0); b.Loop(); number++ {
				in, box := unseenProblem(number, squares[0], squares[1])
				if search(b, in, box, Options{Seed: number, Width: 150}, 1, 1) != nil {
					filled++
				}
			}
			b.ReportMetric(float64(filled)/float64(b.N), "filled")
		})
	}
}
