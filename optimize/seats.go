package optimize

import (
	"cmp"
	"math"
	"path/filepath"
	"time"

	"sqopt/internal/folder/job"
	"sqopt/internal/search"
	"sqopt/internal/search/beam"
	"sqopt/internal/search/dual"
	"sqopt/internal/search/packer"
	"sqopt/internal/search/prices"
	"sqopt/internal/search/sat"
	"sqopt/internal/search/scout"
	"sqopt/internal/search/trim"
	"sqopt/internal/trusted/encode"
	"sqopt/internal/trusted/geometry"
)

// The shares of the cores, where the packer's is 1. gini's are divided by the threads,
// as it uses only one.
const (
	tinyFormulaShare = 20
	// On plain squares gini goes first on tiny formulas, as outside tools can check its proofs.
	tinyFormula, tinyFormulaTime = 600 * time.Millisecond, 150 * time.Millisecond
	smallFormula                 = 4 * time.Second
	// Building a formula takes about this part of its cost, and cannot be cut short.
	costPerBuilding = 10
	// A larger formula would take hundreds of MiB, for little hope.
	largestSharedFormula                 = 20 * time.Second
	smallFormulaShare, largeFormulaShare = 0.3, 0.03
	leastExactShare, greatestExactShare  = 0.01, 64
	subsetShare, greatestScoutShare      = 0.2, 2
	// An exact search with less than this left, on one core, ends before the scout repays its start.
	leastScoutedCost = 5 * time.Second
)

// newSeats returns the searchers to run. One that was asked for by name must be able to
// take the problem.
func (d *descent) newSeats() ([]*seat, error) {
	var seats []*seat
	switch d.options.Engine {
	case SAT, Projection:
		alone := map[Engine]*seat{SAT: d.satSeat(), Projection: d.projectionSeat()}[d.options.Engine]
		alone.share = evenShare
		_, refusal := alone.Cost(d.lens.box(alone.next(d.goal).box()))
		if d.sampled {
			refusal = cmp.Or(refusal, errTooManyWidths)
		}
		return []*seat{alone}, refusal
	case Beam:
		seats = []*seat{d.packerSeat()}
	default:
		// The packer goes first, as it settles most questions before the others could start.
		if seats = []*seat{d.packerSeat()}; !d.sampled {
			exact := d.projectionSeat()
			if d.smallAndTight() {
				exact.last, seats[0].last = 300*time.Microsecond, time.Millisecond
			}
			seats = append(seats, d.satSeat(), exact, d.scoutSeat(exact))
		}
	}
	if d.lens.reduces {
		seats = append(seats, d.boundSeats()...)
	}
	return seats, nil
}

// smallAndTight reports whether the exact search is likely to decide the given box before
// the packers have warmed up.
func (d *descent) smallAndTight() bool {
	const mostItems, areaPerSlack = 26, 20
	box := d.lens.box(d.box)
	return d.problem.Goal == geometry.Fit && len(d.lens.items) <= mostItems && d.lens.items.Slack(box) < box.Area()/areaPerSlack
}

// evenShare is that of the packer.
func evenShare(_, _ time.Duration) float64 { return 1 }

// On so few items the exact searchers are stronger than a wide beam, so its default cap is lower.
const fewItems, fewItemsMemory = 20, 64 << 20

func (d *descent) packerSeat() *seat {
	searcher := &packer.Searcher{Items: d.lens.items, Options: beam.Options{Seed: d.options.Seed, Memory: d.options.BeamMemory}}
	if d.options.BeamMemory == 0 && len(d.lens.items) <= fewItems {
		searcher.Options.Memory = fewItemsMemory
	}
	return &seat{Searcher: searcher, aim: newPackingAim(d.options.Seed), engine: Beam, share: evenShare}
}

// satSeat is the spine: one gini session, which always tries the box just under the upper bound.
func (d *descent) satSeat() *seat {
	s := &seat{aim: &steadyAim{}, engine: SAT, last: 5 * time.Millisecond}
	s.Searcher = d.satSearcher(d.lens.items, s)
	threads, alone := float64(d.options.Threads), !d.projects()
	s.share = func(cost, elapsed time.Duration) float64 {
		if s.target.ladder == nil && cost > tinyFormula {
			s.last = cost / costPerBuilding
		}
		switch {
		case cost > largestSharedFormula, cost > tinyFormula && elapsed < cost:
			return 0
		case cost <= tinyFormula && elapsed < tinyFormulaTime && !d.lens.reduces:
			return tinyFormulaShare
		case cost <= smallFormula && alone:
			return 1
		case cost <= smallFormula:
			return smallFormulaShare / threads
		}
		return largeFormulaShare / threads
	}
	return s
}

// satSearcher gives each session the open rungs from its seat's target down.
func (d *descent) satSearcher(items geometry.Items, s *seat) *sat.Searcher {
	lens := d.lens
	return &sat.Searcher{Items: items, NewProof: d.keeper.newProof, SpecFor: func(box geometry.Box) encode.Spec {
		l := s.next(d.goal).ladder
		lowest := lens.box(l.box(l.refuted + 1))
		if l.width == 0 {
			box, lowest = geometry.SquareBox(max(box.Width, box.Height)), geometry.SquareBox(max(lowest.Width, lowest.Height))
		}
		spec := encode.NewSpec(encode.Dense, box, box.Height-lowest.Height)
		if lens.reduces || len(items) < len(lens.items) {
			spec.Version, spec.Strip = encode.BySums, l.width != 0 && spec.Steps > 0
		}
		return spec
	}}
}

// projectionAim is shared with the scout, which looks for layouts in the boxes that the exact search takes.
func (d *descent) projectionAim() aim { return &steadyAim{part: 0.5, lowestFirst: !d.lens.reduces} }

func (d *descent) projectionSeat() *seat {
	reduced := d.lens.reduces
	searcher := &job.Searcher{Items: d.lens.items, Seed: d.options.Seed, Folder: func(box geometry.Box) string {
		return d.keeper.jobFolder(box.String(), reduced)
	}}
	s := &seat{Searcher: searcher, aim: d.projectionAim(), engine: Projection, last: 5 * time.Millisecond}
	s.share = func(cost, elapsed time.Duration) float64 {
		// The least area needs a search on each ladder, and those so far say how long one takes.
		if open := len(d.openLadders()); open > 1 && s.refutations > 0 {
			cost = time.Duration(min(float64(open)*float64(max(cost, s.used/time.Duration(s.refutations))), math.MaxInt64/2))
		}
		return exactShare(cost, elapsed)
	}
	return s
}

// scoutSeat starts late, as the others settle most boxes before it has its prices.
func (d *descent) scoutSeat(exact *seat) *seat {
	return &seat{
		Searcher: &scout.Searcher{Items: d.lens.items, Seed: d.options.Seed},
		aim:      d.projectionAim(), engine: Projection, last: 200 * time.Millisecond,
		share: func(cost, elapsed time.Duration) float64 {
			if exact.latestCost < leastScoutedCost/time.Duration(d.options.Threads) {
				return 0
			}
			return min(exactShare(cost, elapsed), greatestScoutShare)
		},
	}
}

// exactShare grows as a search's end comes within sight of the time spent so far.
func exactShare(cost, elapsed time.Duration) float64 {
	if cost == 0 {
		return 1
	}
	return min(max((100*elapsed.Seconds()+20)/cost.Seconds(), leastExactShare), greatestExactShare)
}

// projects reports whether the projection search can take the lowest open box.
func (d *descent) projects() bool {
	l := d.lowest()
	if l == nil {
		return true
	}
	_, refusal := d.projectionSeat().Cost(d.lens.box(l.box(max(l.refuted+1, d.top(l)))))
	return refusal == nil
}

// hasExactEngine reports whether one runs that is left to prove even what the two largest items show.
func (d *descent) hasExactEngine() bool { return d.options.Engine != Beam && d.projects() }

// boundSeats look for the lower bounds that need little search.
func (d *descent) boundSeats() []*seat {
	if d.sampled || d.options.Engine == SAT || d.options.Engine == Projection {
		return nil
	}
	seats := []*seat{{Searcher: dual.Searcher{Items: d.lens.items}, aim: newBisectingAim(), engine: d.options.Engine, share: evenShare}}
	if len(d.lens.items) <= prices.MaxItems {
		s := &seat{Searcher: prices.Searcher{Items: d.lens.items}, aim: newBisectingAim(), engine: d.options.Engine, share: evenShare}
		s.last, _ = s.Cost(geometry.Box{})
		seats = append(seats, s)
	}
	for _, s := range seats {
		if !d.lens.reduces {
			s.last += formatOneTime
		}
	}
	const fewest = 3 // two are the evidence by size
	if d.options.Engine == Auto && len(d.lens.items) > fewest {
		seats = append(seats, d.subsetSeat(fewest), d.trimSeat())
	}
	return seats
}

func newBisectingAim() *bisectingAim { return &bisectingAim{givenUp: map[*ladder]int{}} }

// subsetSeat refutes what it can with so many of the largest items, and then takes more.
func (d *descent) subsetSeat(count int) *seat {
	s := &seat{aim: newBisectingAim(), engine: SAT, last: shortestTurn}
	s.Searcher = sat.Subset{Searcher: d.satSearcher(d.lens.items[:count], s)}
	s.share = func(cost, elapsed time.Duration) float64 {
		if cost > smallFormula || cost > tinyFormula && elapsed < cost {
			return 0
		}
		return subsetShare / float64(d.options.Threads)
	}
	// Past two thirds of the items, the search of them all is as quick.
	if more := count + max(count/4, 1); 3*more <= 2*len(d.lens.items) {
		s.successor = func() *seat { return d.subsetSeat(more) }
	}
	return s
}

func (d *descent) trimSeat() *seat {
	searcher := &trim.Searcher{Items: d.lens.items, NewExact: func(items geometry.Items, box geometry.Box) search.Searcher {
		exact := &job.Searcher{Items: items, Seed: d.options.Seed, Folder: func(geometry.Box) string { return "" }}
		if _, refusal := exact.Cost(box); refusal == nil {
			return exact
		}
		return &sat.Searcher{Items: items, NewProof: d.keeper.newProof, SpecFor: func(box geometry.Box) encode.Spec {
			return encode.NewSpec(encode.BySums, box, 0)
		}}
	}}
	return &seat{Searcher: searcher, aim: newBisectingAim(), engine: Projection, share: exactShare, last: shortestTurn}
}

// formatOneTime is how long plain squares are kept to the evidence of format 1.
const formatOneTime = time.Second

// plainTime returns when to call widenEvidence, or −1 for never. The certificates of
// squares stay in format 1 wherever its evidence comes in good time.
func (d *descent) plainTime() time.Duration {
	switch {
	case d.lens.reduces:
		return -1
	case d.options.Engine == SAT && d.lowest() != nil:
		s := d.satSeat()
		if cost, refusal := s.Cost(s.next(d.goal).box()); refusal != nil || cost > smallFormula {
			return 0
		}
	case !d.hasExactEngine():
		return 0
	}
	if jobs, _ := filepath.Glob(d.keeper.jobFolder("*[0-9]", false)); jobs != nil {
		return -1 // their work would be lost
	}
	return formatOneTime
}

// widenEvidence lets plain squares use the evidence of format 2. It returns the seats
// to go on with, or nil for new ones.
func (d *descent) widenEvidence(seats []*seat) []*seat {
	if reduced := newLens(d.problem, d.limit(), true); reduced.changesMuch() {
		d.close(seats, func(target) bool { return false })
		d.lens = reduced
		d.refuteTheObvious()
		return nil
	}
	if seats == nil {
		// An engine that refuses will do so again when the seats are asked for.
		if seats, refusal := d.newSeats(); refusal == nil {
			return append(seats, d.boundSeats()...)
		}
		return nil
	}
	return append(seats, d.boundSeats()...)
}
