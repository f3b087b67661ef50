package core

import (
	"math"
	"math/rand/v2"
	"unsafe"

	"sqopt/internal/search/beam/layers"
	"sqopt/internal/search/beam/neural"
	"sqopt/internal/search/beam/training"
)

// A state's value is a soft maximum of its children's.
const (
	// A plain sum would count placements. It lures the beam into putting off the
	// largest squares, where the ways are many and each is hopeless.
	sharpness = 2.8
	temper    = 0.33
	// placing is a bonus for each square, which keeps long games in range.
	placing = 0.15
	// Values above 0 shrink by this factor a layer. Unchecked they diverge, and
	// capped at 0 they all look alike in the first layers.
	shrink                      = 0.9
	hopeless, finished, assured = -120, 1, 30
)

// A position is a state that the beam has met.
type position struct {
	problem *Problem
	state   State
}

type teacher struct {
	network, gradient *Network
	curriculum        *curriculum
	random            *rand.Rand
	parent, children  *game
	// backward is the dense head's second layer, transposed.
	backward [neural.NarrowLanes][neural.DenseLanes]float32
	order    [MaxSquares + 1]int
}

// Train trains for one round. It returns the mean slack per square at which a third
// of the games end in a placement.
func Train(plan training.Plan, c *training.Checkpoint[Network]) float64 {
	return training.Round(plan, c, func(c *training.Checkpoint[Network], random *rand.Rand) training.Teacher[position] {
		_ = c.Curriculum[unsafe.Sizeof(curriculum{})/4-1] // it has the room
		t := &teacher{
			network: &c.Network, gradient: &c.Gradient, curriculum: (*curriculum)(unsafe.Pointer(&c.Curriculum)),
			random: random, parent: newGame(nil, &c.Network), children: newGame(nil, &c.Network),
		}
		t.Descended()
		return t
	})
}

func (t *teacher) Descended() {
	for j := range t.network.dense.Second {
		for k, weight := range t.network.dense.Second[j] {
			t.backward[k][j] = weight
		}
	}
}

func (t *teacher) Play(width int, collect func(position)) float64 {
	const mostNoise = 1
	e := t.curriculum.draw(t.random)
	p := NewProblem(e.sizes)
	run := p.Start(t.network, layers.Settings{Width: width, Played: 2 * width, Noise: mostNoise * t.random.Float32(), Salt: t.random.Uint64()}, 1, nil)
	defer run.Close()
	run.Add(EmptyBox(e.box, len(e.sizes)))
	outcome := run.Step()
	for ; outcome == layers.Open; outcome = run.Step() {
		for range (run.Len() + 1) / 2 {
			collect(position{p, *run.State(t.random.IntN(run.Len()))})
		}
	}
	t.curriculum.record(e, outcome == layers.Won)
	return firstSlack * math.Exp(float64(*e.eased))
}

func (t *teacher) Learn(at *position) {
	g, s := t.parent, at.state
	g.problem, t.children.problem = at.problem, at.problem
	predicted := g.evaluateAnew(&s)
	moves, gains := g.Propose(&s)
	t.children.adoptFrom(g)

	var firstSlope neural.Wide
	var values [training.MovesTried]float32
	best := float32(hopeless)
	policy := t.gradient.policy.scorer()
	tried := training.ChooseMoves(gains, t.random, t.order[:])
	for k, i := range tried {
		values[k] = t.valueAfter(moves[i])
		slope := training.PolicySlope(gains[i], values[k]-predicted)
		g.policy.Learn(&policy, &s.context, g.moves.features[i][:], slope, policyContext(&firstSlope))
	}
	if len(tried) > 0 {
		best = neural.SoftMax(values[:len(tried)], sharpness)
	}
	slope := training.ValueSlope(predicted, max(min(best, shrink*best), hopeless), temper)

	edges := t.gradient.edges.scorer()
	for i := range g.edges.n {
		g.edgeHead.Learn(&edges, edgeContext(&g.first), g.edges.rows[i*edgeInputs:][:edgeInputs], slope*edgeScale/valueScale, edgeContext(&firstSlope))
	}
	t.backThroughDense(slope, firstSlope[:neural.DenseLanes])
	for _, inputs := range [...]*inputList{&g.restInputs, &g.inputs} {
		for _, in := range inputs.slice() {
			neural.AddScaled(t.gradient.first[in.Row][:], firstSlope[:], in.Value)
		}
	}
}

func (t *teacher) valueAfter(m layers.Move) float32 {
	var child State
	value := float32(2 * hopeless)
	switch _, outcome := t.children.Play(m, &child); outcome {
	case layers.Won:
		value = finished
	case layers.Open:
		if estimate, open := t.children.Evaluate(&child); open {
			value = min(estimate, assured)
		}
	}
	if m != giveUp {
		value += placing
	}
	return value
}

func (t *teacher) backThroughDense(slope float32, firstSlope []float32) {
	g, gradient := t.parent, &t.gradient.dense
	var secondSlope neural.Narrow
	neural.BackThroughOutput(slope, &g.second, &t.network.dense.Out, &gradient.Out, &secondSlope)
	neural.AddScaled(gradient.Bias[:], secondSlope[:], 1)
	for k := range secondSlope {
		neural.AddScaled(firstSlope, t.backward[k][:], secondSlope[k])
	}
	for j, h := range g.first[:neural.DenseLanes] {
		if h > 0 {
			neural.AddScaled(gradient.Second[j][:], secondSlope[:], h)
		} else {
			firstSlope[j] = 0
		}
	}
}
