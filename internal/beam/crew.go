package beam

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// A crew shares loops among threads. A layer of a narrow beam is over in about
// the time it takes to wake a sleeping thread, so idle members spin.
type crew struct {
	loop    atomic.Pointer[loop]
	stopped atomic.Bool
	members sync.WaitGroup
}

type loop struct {
	body        func(member, from, to int)
	size, chunk int
	next, done  atomic.Int64
}

// start adds members 1 to threads−1. The caller of each is member 0.
func (c *crew) start(threads int) {
	for member := 1; member < threads; member++ {
		c.members.Go(func() {
			for !c.stopped.Load() {
				if l := c.loop.Load(); l != nil {
					l.work(member)
				}
				runtime.Gosched()
			}
		})
	}
}

func (c *crew) stop() {
	c.stopped.Store(true)
	c.members.Wait()
}

// each calls body on chunks that cover [0, size), and waits for them.
func (c *crew) each(size int, body func(member, from, to int)) {
	l := &loop{body: body, size: size, chunk: min(size/128+2, 64)}
	c.loop.Store(l)
	l.work(0)
	for l.done.Load() < int64(size) {
		runtime.Gosched()
	}
}

func (l *loop) work(member int) {
	for l.next.Load() < int64(l.size) {
		from := int(l.next.Add(int64(l.chunk))) - l.chunk
		if to := min(from+l.chunk, l.size); from < to {
			l.body(member, from, to)
			l.done.Add(int64(to - from))
		}
	}
}
