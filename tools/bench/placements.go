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

// tight are square boxes at the area bound. The trainer draws no square box.
var tight = []string{"29 93", "37 133", "43 166", "44 172", "51 214", "52 220", "58 259", "61 279"}

func (b *bench) beam() {
	header("N, L", "1 thread", "2 threads", "Prototype", "z3", "Prototype / 1 thread", "1 / 2 threads")
	var allOne, allTwo, allPrototype []run
	for _, problem := range tight {
		on := func(threads string) func(string) run {
			return func(seed string) run {
				return b.search(fits, "decide "+problem+" --engine beam --time-limit 120 --threads "+threads+" --seed "+seed)
			}
		}
		_, one := b.overSeeds(on("1"))
		_, two := b.overSeeds(on("2"))
		// Its seed acts only through its noise, so it needs a little.
		_, prototype := b.overSeeds(func(seed string) run {
			return b.peer("FOUND", "prototype-beam", strings.Fields("run "+problem+" 25 1000000 "+seed+" 0.3")...)
		})
		model := filepath.Join(b.scratch, "model.smt2")
		b.sqopt("", "encode "+problem+" --format smt2 --symmetry -o", model)
		beamRow(strings.Replace(problem, " ", ", ", 1), one, two, prototype, b.peer("sat", "z3", model).String())
		allOne, allTwo, allPrototype = append(allOne, one...), append(allTwo, two...), append(allPrototype, prototype...)
	}
	beamRow("All", allOne, allTwo, allPrototype, "")
}

func beamRow(name string, oneRuns, twoRuns, prototypeRuns []run, z3 string) {
	one, two, prototype := geometricMean(oneRuns), geometricMean(twoRuns), geometricMean(prototypeRuns)
	row(name, one.String(), two.String(), prototype.String(), z3, prototype.over(one), one.over(two))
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
