package beam

import "math"

// A sample is a state, with what its children say of it and of its moves.
type sample struct {
	inputs []input
	target float32
	moves  []moveFeatures
	values []float32 // of the children
}

// A value is roughly the logarithm of how many placements a beam can reach from
// a state: log((discount · Σ exp(sharpness · child)) ^ (1/sharpness)).
const (
	// A beam follows only a state's better children, so they count for more.
	sharpness = 1.5
	discount  = 0.6
	// Values above 0 shrink by this factor a layer. Unchecked they diverge, and
	// capped at 0 they all look alike in the opening.
	shrink   = 0.9
	hopeless = -60
	assured  = 30
)

// label evaluates every child of s.
func (e *evaluator) label(s state, out *sample) {
	p := e.problem
	e.adopt(&s)
	e.listMoves(&s)
	p.describeRegion(&s, s.region.slabs(&e.slabs), &e.fills, &e.restAreas, &e.inputs)
	out.inputs = append(out.inputs[:0], e.inputs.slice()...)
	out.moves = append(out.moves[:0], e.moves.features[:e.moves.n]...)
	out.values = out.values[:0]
	sum := 0.0
	for _, m := range e.moves.moves[:e.moves.n] {
		var child state
		childValue := float32(2 * hopeless)
		if _, ok := p.play(&s, m, &child); ok && child.rest.empty() {
			childValue = 1
		} else if ok {
			if slabs := p.settle(&child, &e.slabs); slabs != nil && e.evaluate(&child, slabs) {
				childValue = min(child.value, assured)
			}
		}
		out.values = append(out.values, childValue)
		sum += math.Exp(sharpness * float64(childValue))
	}
	target := math.Log(discount*sum) / sharpness
	out.target = float32(max(min(target, shrink*target), hopeless))
}
