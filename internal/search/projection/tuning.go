package projection

import "math"

// The figures of this file change only how long planning and searching take.

// An effort is one round of the planner. More samples rank the candidates better, and
// delay the search. Many rough estimates move the prices further than a few fine ones.
type effort struct {
	samples, repeats int
	// priceRate is the step of the prices after each estimate.
	priceRate float64
	// The round drops a candidate whose tree seems more than margin times the best one's.
	// The first estimates of a sweep can be far too low, so a lead of largest-first counts sooner.
	margin, halvingMargin float64
}

var efforts = []effort{
	{2, 1, 0, math.MaxFloat32, 30},
	{4, 2, 0, math.MaxFloat32, 8},
	{8, 5, 0.006, 100, 6},
	{16, 8, 0.010, 20, 4},
	{32, 12, 0.010, 6, 4},
	{48, 16, 0.008, 4, 4},
	{96, 16, 0.007, 2.5, 2.5},
	{128, 16, 0.006, 1, 1},
	{192, 16, 0.005, 1, 1},
}

const (
	// Before any estimate, the most promising candidate gets firstTryWork to settle the
	// problem, and each of the others laterTryWork.
	firstTryWork, laterTryWork = 40_000, 10_000
	// The reserves join after so many rounds.
	reserveRound = 6
	// Each estimate that is reported draws so many samples.
	measuringSamples = 384
	// Largest-first has few strata, where the sweep has hundreds a level.
	halvingSamples = 12
	// An estimate from s samples tends to be 1 + shortfall/s times too low.
	shortfall = 8
	// The estimates of these first rounds can be a thousand times too low.
	roughRounds = 3
	// An estimate that a probe has disproved is drawn again, up to so many times.
	mostRedraws = 8
	// Planning stops before it costs this share of the search that it plans.
	planningShare = 0.03
	// A tree that looks small is searched for so many times its estimate, but no more
	// than mostProbes times the work of the round.
	probeMargin, mostProbes = 5, 20
	// A round makes the work of planning so many times as much.
	roundGrowth = 3
	// With fewer than roughSamples, the strata are coarser.
	roughSamples = 8
	// Each estimate makes up this share of a survey.
	surveyNovelty = 0.15
	// The near share moves so many times as fast as the prices.
	shareRate = 1000

	// A node is near the end of its budget if about 1/nearness of the whole is left.
	nearness = 14
	// At first an item of one cell would cost so many empty cells for each cell of slack, or
	// leastItemPrice. A cell's price falls with this power of its item's area.
	itemPricePerSlack, leastItemPrice, itemPriceDecay, dearestLevel = 0.16, 2, 1.18, 0.5

	// smallSquare is the largest size that it may pay to leave out.
	smallSquare = 3
	// The sweep does best if what it leaves out is about this share of the slack, or less.
	leftOutPerSlack = 0.5
	// A rectangle may be left out if the largest has so many times its area.
	smallAreaRatio = 30
	// The tables of a sweep on longer sides take too long to make.
	longestSweep = 1024
	// These served best on the squares 1..N in the area bound's box, N from 34 to 48.
	forkSquares, forkLead, nearShare = 17, 160, 560
	// The pairs of more short walls than this cost more than they save.
	mostShortWalls = 32

	// A stop of a batch takes about stopSeconds. The other kinds of node cost so many
	// stops. A search for y that the sampler gives up after sampledPatience nodes is
	// taken to cost givenUpWork.
	stopSeconds                                                     = 60e-9
	singleStopWork, stageWork, halvedWork, steppedWork, stackedWork = 3, 10, 2.5, 16, 1.5
	sampledPatience, givenUpWork                                    = 1000, 20_000

	// The sampler's own work: for an entry of the tables, for a node that it is offered, and
	// for one that it expands.
	tableWork, offerWork, particleWork = 3, 2, 14

	// With fewer items, the tables of the debts near the cut take longer than they save.
	itemsForNearDebts = 24
	// A shorter search than firstBatchedStop would not repay any list of fills.
	firstBatchedStop = 20_000
	// A list is first made when leastMisses stops have asked for it. It gets room for a fill
	// for each, up to mostListedFills. Longer lists take longer to make than they save.
	leastMisses, mostListedFills = 8, 127
	// This keeps one thread's lists within about 40 MiB.
	mostListedBlocks = 1 << 18

	// A scout tunes its prices for scoutRounds. Its parts of the budget are per mille. Each has
	// about partGrowth times the work of the last, and all have scoutedShare of the whole tree's.
	scoutRounds                   = 4
	firstPart, partStep, lastPart = 200, 50, 850
	partGrowth, scoutedShare      = 2.6, 0.03
	// A scout expects at least leastPartWork of a part, and cuts it in cubes of up to
	// scoutCubeWork. It leaves one that takes cubeMargin times as much as it expects.
	leastPartWork, scoutCubeWork, cubeMargin, cubesPerStep = 1e5, 4e6, 12, 16

	// Each cube searches the top of the tree again, so its work is at most mostTopWork.
	mostTopWork = 5e5
	// In a tree of vastWork, even deep forks are long, so the keys must reach them.
	vastWork = 1e11
)
