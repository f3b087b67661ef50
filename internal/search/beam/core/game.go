package core

import (
	"sqopt/internal/search/beam/layers"
	"sqopt/internal/search/beam/neural"
	"sqopt/internal/search/beam/training"
)

// A game plays and judges the moves of a Problem. Each thread has its own.
type game struct {
	problem          *Problem
	network          *Network
	policy, edgeHead neural.Scorer

	parent *State
	// What the parent's remaining squares add to the first layer. A child
	// differs from it by one row.
	restInputs inputList
	restSum    neural.Wide
	restAreas  areaProfile

	first      neural.Wide
	second     neural.Narrow
	fills      fills
	inputs     inputList
	edges      edgeList
	edgeScores [maxEdges]float32
	moves      moveList
	gains      [MaxMoves]float32
	slabs      []slab // of the child just played
	slabList   [maxSlabs]slab
}

func newGame(p *Problem, network *Network) *game {
	return &game{problem: p, network: network, fills: newFills(), policy: network.policy.scorer(), edgeHead: network.edges.scorer()}
}

var zeroRow neural.Wide

// root makes and values the state for a start, or reports false if it is lost.
func (g *game) root(start Start, root *State) (value float32, open bool) {
	if !g.problem.root(start, root) {
		return 0, false
	}
	g.Adopt(root)
	if g.slabs = g.problem.findValley(root, &g.slabList); g.slabs == nil {
		return 0, false
	}
	return g.Evaluate(root)
}

// Propose lists the moves of s, with the policy head's guesses.
func (g *game) Propose(s *State) ([]layers.Move, []float32) {
	g.fills.reset(g.problem, s)
	g.problem.listMoves(s, &g.fills, &g.moves)
	gains := g.gains[:g.moves.n]
	g.policy.Score(&s.context, g.moves.rows(), gains)
	for i := range gains {
		gains[i] *= training.PolicyScale
	}
	return g.moves.moves[:g.moves.n], gains
}

// Adopt prepares to play the moves of a state that Propose has seen.
func (g *game) Adopt(parent *State) {
	g.parent = parent
	g.problem.describeRest(parent.rest, &g.restInputs, &g.restAreas)
	neural.SumRows(&g.restSum, &zeroRow, g.network.first[:], g.restInputs.slice())
}

// adoptFrom adopts the parent of another game.
func (g *game) adoptFrom(other *game) {
	g.parent, g.restSum, g.restAreas = other.parent, other.restSum, other.restAreas
}

// Play makes child, and finds its valley.
func (g *game) Play(m layers.Move, child *State) (uint64, layers.Outcome) {
	if _, ok := g.problem.play(g.parent, m, child); !ok {
		return 0, layers.Lost
	}
	if child.rest.empty() {
		return 0, layers.Won
	}
	if g.slabs = g.problem.findValley(child, &g.slabList); g.slabs == nil {
		return 0, layers.Lost
	}
	return shapeHash(child, g.slabs), layers.Open
}

// Evaluate runs the value head on the child just played, and sets its context.
func (g *game) Evaluate(child *State) (float32, bool) {
	areas := g.restAreas
	g.inputs.n = 0
	if child.move != giveUp {
		size := g.problem.sizes[child.move&(MaxSquares-1)]
		areas[lengthScale.of(size)] -= int32(size * size)
		g.inputs.add(rowSize+sizeScale.of(size), -sizeWeight(size))
	}
	g.fills.reset(g.problem, child)
	if !g.problem.describeRegion(child, g.slabs, &g.fills, &areas, &g.inputs) {
		return 0, false
	}
	neural.SumRows(&g.first, &g.restSum, g.network.first[:], g.inputs.slice())
	child.context = *policyContext(&g.first)
	value := valueScale * g.network.dense.Value(&g.first, &g.second)
	rows := g.edges.describe(&child.region, &g.fills)
	scores := g.edgeScores[:g.edges.n]
	g.edgeHead.Score(edgeContext(&g.first), rows, scores)
	for _, score := range scores {
		value += edgeScale * score
	}
	return value, true
}

// evaluateAnew adopts and values an open state, without its parent.
func (g *game) evaluateAnew(s *State) float32 {
	s.move, g.slabs = giveUp, s.region.slabs(&g.slabList)
	g.Adopt(s)
	value, _ := g.Evaluate(s)
	return value
}
