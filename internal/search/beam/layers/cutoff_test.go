package layers

import "testing"

func TestBinsKeepEvenHopelessScoresInOrder(t *testing.T) {
	const best = 3
	for score := float32(best); score > -120; score-- {
		if binOf(score, best) >= binOf(score-1, best) {
			t.Fatalf("the scores %v and %v are out of order", score, score-1)
		}
	}
	if high, low := binOf(1e4, best), binOf(-1e4, best); high != 0 || low != bins-1 {
		t.Errorf("scores beyond the bins fall in %d and %d", high, low)
	}
}
