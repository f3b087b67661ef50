package main

import (
	"fmt"
	"io"
	"time"
)

// Off a terminal, status lines start this late and grow ever sparser.
const (
	firstPlainLine = 5 * time.Second
	sparsestLines  = 10 * time.Minute
	redrawEvery    = 100 * time.Millisecond
)

// progress is the console's status line.
type progress struct {
	start    time.Time
	current  string
	shown    bool
	nextLine time.Duration
	timer    *time.Timer
}

// note logs a step that is worth keeping.
func (c *console) note(message string) {
	if !c.quiet {
		c.log(c.stamp() + message)
	}
}

func (c *console) stamp() string { return fmt.Sprintf("[%7.2fs] ", time.Since(c.start).Seconds()) }

// status says what is going on now. It is cheap: a timer does the drawing.
func (c *console) status(message string, done float64, left time.Duration) {
	if done > 0 {
		message += fmt.Sprintf(", %.1f%% done", 100*done)
	}
	if left > 0 {
		message += ", about " + roughTime(left.Seconds()) + " left"
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.current = message; c.timer == nil && !c.quiet {
		c.timer = time.AfterFunc(redrawEvery, c.redraw)
	}
}

func (c *console) redraw() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.current == "" {
		c.timer = nil
		return
	}
	c.timer.Reset(redrawEvery)
	line := []rune(c.stamp() + oneLine(c.current))
	if elapsed := time.Since(c.start); c.errColumns > 0 {
		_, _ = io.WriteString(c.err, "\r"+string(line[:min(len(line), c.errColumns-1)])+"\x1b[K")
		c.shown = true
	} else if elapsed >= c.nextLine {
		_, _ = io.WriteString(c.err, string(line)+"\n")
		c.nextLine = elapsed + min(max(elapsed/2, firstPlainLine), sparsestLines)
	}
}

// eraseStatus needs the mutex.
func (c *console) eraseStatus() {
	if c.shown {
		_, _ = io.WriteString(c.err, "\r\x1b[K")
		c.shown = false
	}
}

func (c *console) endProgress() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.eraseStatus()
	c.current = ""
}

func roughTime(seconds float64) string {
	const minute, hour, day, year = 60, 3600, 86400, 365 * 86400
	switch {
	case seconds < 10:
		return fmt.Sprintf("%.2g s", max(seconds, 0.001))
	case seconds < 2*minute:
		return fmt.Sprintf("%.0f s", seconds)
	case seconds < 2*hour:
		return fmt.Sprintf("%.0f min", seconds/minute)
	case seconds < 2*day:
		return fmt.Sprintf("%.0f hours", seconds/hour)
	case seconds < 2*year:
		return fmt.Sprintf("%.0f days", seconds/day)
	}
	return fmt.Sprintf("%.3g years", seconds/year)
}
