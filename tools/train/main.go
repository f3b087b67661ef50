// Command train learns the weights of the beam's two networks. See docs/beam.md.
package main

import (
	"errors"
	"fmt"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/pflag"

	"sqopt/internal/search/beam/core"
	"sqopt/internal/search/beam/neural"
	"sqopt/internal/search/beam/opening"
	"sqopt/internal/search/beam/training"
)

// The plans that gave the embedded weights.
var (
	openingPlan = training.Plan{Rounds: 8, Samples: 500_000, Width: 24, FirstRate: 3e-3, LastRate: 1e-4}
	corePlan    = training.Plan{Rounds: 320, Samples: 500_000, Width: 48, FirstRate: 1e-3, LastRate: 2e-5}
)

type settings struct {
	seed             uint64
	rounds           int
	out, checkpoints string
}

func main() {
	var s settings
	pflag.Uint64Var(&s.seed, "seed", 1, "fixes the whole run")
	pflag.IntVar(&s.rounds, "rounds", 0, "rounds of training (default: as for the embedded weights)")
	pflag.StringVar(&s.out, "out", "internal/search/beam", "folder for opening/weights.bin and core/weights.bin")
	pflag.StringVar(&s.checkpoints, "checkpoints", os.TempDir(), "folder for the checkpoints, from which the same command resumes")
	pflag.Parse()
	parts := pflag.Args()
	if len(parts) == 0 {
		parts = []string{"opening", "core"}
	}
	if slices.ContainsFunc(parts, func(part string) bool { return part != "opening" && part != "core" }) || s.rounds < 0 {
		log.Fatal("usage: train [--rounds POSITIVE] [opening] [core]")
	}
	for _, part := range parts {
		var err error
		if part == "opening" {
			err = train(s, part, openingPlan, opening.Train, "waste per unit of side")
		} else {
			err = train(s, part, corePlan, core.Train, "slack per square")
		}
		if err != nil {
			log.Fatal(err)
		}
	}
}

func train[N any](s settings, part string, plan training.Plan, round func(training.Plan, *training.Checkpoint[N]) float64, figure string) error {
	if plan.Seed = s.seed; s.rounds > 0 {
		plan.Rounds = s.rounds
	}
	path := filepath.Join(s.checkpoints, fmt.Sprintf("sqopt-%s-seed%d-rounds%d.checkpoint", part, plan.Seed, plan.Rounds))
	checkpoint := new(training.Checkpoint[N])
	data, err := os.ReadFile(path)
	if err == nil {
		log.Printf("resuming from %s", path)
		checkpoint, err = neural.Decode[training.Checkpoint[N]](data)
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s: %w", path, err)
	}
	for int(checkpoint.Rounds) < plan.Rounds {
		result := round(plan, checkpoint)
		log.Printf("%s, round %v of %d: %s %.3f", part, checkpoint.Rounds, plan.Rounds, figure, result)
		if err := replace(path, neural.Encode(checkpoint)); err != nil {
			return err
		}
	}
	if err := replace(filepath.Join(s.out, part, "weights.bin"), neural.Encode(&checkpoint.Network)); err != nil {
		return err
	}
	return os.Remove(path)
}

// replace writes a file whole or not at all.
func replace(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	if err := os.WriteFile(path+".new", data, 0o666); err != nil {
		return err
	}
	return os.Rename(path+".new", path)
}
