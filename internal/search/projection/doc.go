// Package projection decides exactly whether items fit a box. It searches
// their x-coordinates alone, so that the orderings within a column vanish, and
// looks for y-coordinates only where a projection survives.
//
// There are two orders. The sweep goes left to right within the half budget,
// and is best at small slack. Largest-first halves an interval for each item,
// and is best at larger slack; it also finishes what the sweep brings to the
// midline. Where much is left, the sweep forks instead.
//
// A [Planner] chooses between them, and sets the prices, by sampling. A [Scout]
// sweeps on a part of the budget, and only finds layouts.
//
// docs/projection.md is the manual, and docs/rules.md proves each rule. Package replay checks a refutation with code
// of its own.
package projection
