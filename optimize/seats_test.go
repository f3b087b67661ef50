package optimize

import (
	"testing"
	"time"
)

func TestTheScoutRunsOnlyBesideALongExactSearch(t *testing.T) {
	for _, c := range []struct {
		threads int
		left    time.Duration // of the exact search
		runs    bool
	}{
		{1, 0, false}, {1, time.Second, false}, {1, time.Minute, true}, {16, time.Second, true},
	} {
		d := &descent{options: Options{Threads: c.threads}}
		if share := d.scoutSeat(&seat{latestCost: c.left}).share(0, time.Second); (share > 0) != c.runs {
			t.Errorf("with %v left on %d threads, the scout's share is %v", c.left, c.threads, share)
		}
	}
}
