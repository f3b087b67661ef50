//go:build unix

package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"sqopt/internal/testkit"
)

const fits = " fit "

// Square boxes at the area bound. The trainer draws no square box, and the
// prototype stops at 63 squares.
var (
	tight       = []string{"37 133", "43 166", "52 220", "55 239", "60 272", "61 279"}
	tightLarger = []string{"78 402", "82 433", "87 473", "92 514"}
)

func (b *bench) beam() {
	header("N, L", "1 thread", "2 threads", "1 / 2 threads", "Prototype", "Prototype / 1 thread", "z3")
	var allOne, allTwo, allPrototype []run
	for _, problem := range slices.Concat(tight, tightLarger) {
		on := func(threads string) []run {
			_, runs := b.overSeeds(func(seed string) run {
				return b.search(fits, "decide "+problem+" --engine beam --time-limit 120 --threads "+threads+" --seed "+seed)
			})
			return runs
		}
		one, two := on("1"), on("2")
		allOne, allTwo = append(allOne, one...), append(allTwo, two...)
		name := strings.Replace(problem, " ", ", ", 1)
		if !slices.Contains(tight, problem) {
			beamRow(name, one, two, nil, "")
			continue
		}
		// Its seed acts only through its noise, so it needs a little.
		_, prototype := b.overSeeds(func(seed string) run {
			return b.peer("FOUND", "prototype-beam", strings.Fields("run "+problem+" 25 1000000 "+seed+" 0.3")...)
		})
		model := filepath.Join(b.scratch, "model.smt2")
		b.sqopt("", "encode "+problem+" --format smt2 --symmetry -o", model)
		beamRow(name, one, two, prototype, b.peer("sat", "z3", model).String())
		if allPrototype = append(allPrototype, prototype...); problem == tight[len(tight)-1] {
			beamRow("Those above", allOne, allTwo, allPrototype, "")
		}
	}
	beamRow("All", allOne, allTwo, nil, "")
}

func beamRow(name string, oneRuns, twoRuns, prototypeRuns []run, z3 string) {
	one, two := geometricMean(oneRuns), geometricMean(twoRuns)
	peer := []string{"", ""}
	if prototype := geometricMean(prototypeRuns); prototypeRuns != nil {
		peer = []string{prototype.String(), prototype.over(one)}
	}
	row(name, one.String(), two.String(), one.over(two), peer[0], peer[1], z3)
}

func (b *bench) records() {
	header("Command", "Median", "Each seed")
	for _, line := range []string{"solve 36", "solve 37", "solve 39", "decide 52 220", "decide 55 239"} {
		want := map[bool]string{true: "optimal", false: fits}[strings.HasPrefix(line, "solve")]
		median, all := b.overSeeds(func(seed string) run { return b.search(want, line+" --time-limit 120 --seed "+seed) })
		row("`"+line+"`", median.String(), strings.Trim(fmt.Sprint(all), "[]"))
	}
	large := b.search("bounded", "solve 1000 --time-limit 20")
	first, _, _ := strings.Cut(large.output, "\n")
	fmt.Printf("\n`solve 1000 --time-limit 20` takes %v s and %.0f MiB: %s.\n", large, large.megabytes, first)
}

func (b *bench) paper() {
	var total, slowest float64
	var count int
	for _, r := range table("koshimura-table1") {
		// Of the rows that the paper left unknown, these three fit.
		if problem := r["n"] + " " + r["side"]; r["paper_verdict"] == "fits" || slices.Contains([]string{"36 128", "37 133", "39 144"}, problem) {
			took := b.search(fits, "decide "+problem).seconds
			total, slowest, count = total+took, max(slowest, took), count+1
		}
	}
	fmt.Printf("The %d problems that fit take %s s in all, and the slowest %s s.\n", count, figure(total), figure(slowest))
}

func (b *bench) boxes() {
	header("N", "Box", "Slack", "Seconds")
	for _, r := range table("smallest-boxes") {
		_, box := testkit.SmallestBox(r)
		row(r["n"], box.String(), r["slack"], b.search(fits, fmt.Sprintf("decide %s %v --time-limit %v", r["n"], box, time.Minute)).String())
	}
}

func table(name string) []testkit.Row {
	rows, err := testkit.ReadTable(name)
	must(err)
	return rows
}
