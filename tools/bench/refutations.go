//go:build unix

package main

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"

	"sqopt/internal/testkit"
)

func (b *bench) drat() {
	header("Run", "`solve 18 --engine sat`", "`check`", "`check-drat`", "drat-trim", "drat-trim / `check`", "MiB of `check-drat`", "MiB of drat-trim")
	for try := range 3 {
		dir, out := b.folder(), b.folder()
		solve := b.sqopt("DRAT", "solve 18 --engine sat", "--out", dir)
		check := b.sqopt("verified", "check", dir)
		b.sqopt("proof.drat", "export", dir, "--out", out)
		files := []string{filepath.Join(out, "formula.cnf"), filepath.Join(out, "proof.drat")}
		ours, theirs := b.sqopt("s VERIFIED", "check-drat", files...), b.peer("s VERIFIED", "drat-trim", files...)
		row(strconv.Itoa(try+1), solve.String(), check.String(), ours.String(), theirs.String(), theirs.over(check), figure(ours.megabytes), figure(theirs.megabytes))
	}
}

// nodesIn returns the field "nodes" of a command's JSON.
func nodesIn(r run) float64 {
	var fields struct{ Nodes float64 }
	must(json.Unmarshal([]byte(r.output), &fields))
	return fields.Nodes
}

// refute plans, searches and merges in three commands, as only work counts the nodes.
func (b *bench) refute() {
	header("N, L", "Search", "Check", "Check / search", "MiB", "Nodes", "`estimate` / nodes", "Prototype / search", "rectpack / search")
	for _, n := range b.refuted {
		count, side := strconv.Itoa(n), strconv.Itoa(testkit.Consecutive(n).AreaBound())
		problem, dir := count+" "+side, b.folder()
		if b.keep != "" {
			dir = filepath.Join(b.keep, fmt.Sprintf("n%03d", n))
		}
		search := b.sqopt("cubes", "split "+problem+" --cubes 16", "--out", dir)
		work, merge := b.sqopt(`"done"`, "work --json", dir), b.sqopt("do not fit", "merge", dir)
		search.seconds += work.seconds + merge.seconds
		check := b.sqopt("verified", "check", dir)
		estimate := b.sqopt("nodes", "estimate --json "+problem)
		row(count+", "+side, search.String(), check.String(), check.over(search), figure(max(search.megabytes, work.megabytes, check.megabytes)),
			fmt.Sprintf("%.2g", nodesIn(work)), figure(nodesIn(estimate)/nodesIn(work)),
			b.peer("leaves=0 ", "prototype-sweep", count, side, side).over(search),
			b.peer("", "rectpack", "-b", "1", "-i", count, "-B", side+"x"+side).over(search))
	}
}

func (b *bench) cubes() {
	const cubes = 64
	whole, parts := b.folder(), b.folder()
	b.sqopt("cubes", "split 26 79 --cubes 1", "--out", whole)
	b.sqopt("cubes", fmt.Sprint("split 26 79 --cubes ", cubes), "--out", parts)
	unsplit := b.sqopt(`"done"`, "work --threads 1 --json", whole)
	var nodes []float64
	var total, seconds float64
	for cube := range cubes {
		r := b.sqopt(`"done"`, fmt.Sprint("work --threads 1 --json --cube ", cube), parts)
		nodes, total, seconds = append(nodes, nodesIn(r)), total+nodesIn(r), seconds+r.seconds
	}
	fmt.Printf("(26,79) in %d cubes has %s times the nodes of one cube, and takes %s times as long. The largest cube is %s times the mean.\n",
		cubes, figure(total/nodesIn(unsplit)), figure(seconds/unsplit.seconds), figure(slices.Max(nodes)*cubes/total))
}
