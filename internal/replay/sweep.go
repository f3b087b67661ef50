package replay

import "math/bits"

// weight is the weight of the columns from a up to b: 2 for each one left of the
// midline, 1 for one that the midline halves, and 0 for the others.
func (c *Checker) weight(a, b int) int { return min(2*b, c.width) - min(2*a, c.width) }

// totalPrice is the price of all cells, and so the budget (Lemma 2).
func (c *Checker) totalPrice() int {
	total := c.plan.EmptyPrice * c.slack
	for i, size := range c.sizes {
		total += c.plan.Prices[i] * size * size
	}
	return total
}

func (c *Checker) fillCheapest() {
	c.cheapest = make([][]int, len(c.sizes)+1)
	for k := range c.cheapest {
		c.cheapest[k] = make([]int, c.height+1)
		for h := range c.cheapest[k] {
			if k == 0 {
				c.cheapest[k][h] = c.plan.EmptyPrice * h
				continue
			}
			c.cheapest[k][h] = c.cheapest[k-1][h]
			if size := c.sizes[k-1]; size <= h {
				c.cheapest[k][h] = min(c.cheapest[k][h], c.plan.Prices[k-1]*size+c.cheapest[k-1][h-size])
			}
		}
	}
}

// leastCost is a lower bound on the cost of a height in one column, when only
// the given squares may fill it.
func (c *Checker) leastCost(squares uint64, height int) int {
	return c.cheapest[bits.Len64(squares&c.upTo[height])][height]
}

// sweep tries every way to go on from column x, where the height free is still
// open (Lemma 3). The squares in rest are not placed. Those in allowed may yet
// start at x.
func (s *search) sweep(p *path, x, free int, rest, allowed uint64, slack, budget int) {
	if rest == 0 {
		s.stack(s.starts)
		return
	}

	// Either another square starts at x. Take the largest of those that do.
	for untried := allowed & s.upTo[min(free, s.width-x)]; untried != 0 && s.visit(); {
		i := bits.Len64(untried) - 1
		size := s.sizes[i]
		untried &= s.upTo[size-1] // an equal square would do no better (Lemma 6)
		others, smaller := rest&^(1<<i), rest&(1<<i-1)
		left := budget - s.plan.Prices[i]*size*s.weight(x, x+size)
		s.starts[i] = x
		s.ending[x+size] += size
		if s.affordable(x, free-size, others, smaller, left) {
			if child := *p; s.extend(&child, size, x) {
				s.sweep(&child, x, free-size, others, smaller, slack, left)
			}
		}
		s.ending[x+size] -= size
	}

	// Or none does, and the free height stays empty until the next end.
	next := x + 1
	for next <= s.width && s.ending[next] == 0 {
		next++
	}
	slack -= free * (next - x)
	budget -= s.plan.EmptyPrice * free * s.weight(x, next)
	switch {
	case next > s.width || slack < 0 || budget < 0:
	case 2*next >= s.width:
		s.largestFirst(p, next, rest, slack)
	default:
		s.sweep(p, next, free+s.ending[next], rest, rest, slack, budget)
	}
}

// affordable reports whether the budget covers the least cost of the columns
// ahead (Lemma 4). To stop adding early is always safe.
func (s *search) affordable(x, free int, rest, allowed uint64, budget int) bool {
	budget -= s.weight(x, x+1) * s.leastCost(allowed, free)
	roomy := 2 * s.sizes[len(s.sizes)-1]
	cost := s.leastCost(rest, free)
	for x++; 2*(x+1) <= s.width && budget >= 0 && free < roomy; x++ {
		if s.ending[x] > 0 {
			free += s.ending[x]
			cost = s.leastCost(rest, free)
		}
		budget -= 2 * cost
	}
	return budget >= 0
}
