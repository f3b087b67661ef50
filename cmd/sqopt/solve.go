package main

import (
	"cmp"
	"context"
	"path/filepath"

	"github.com/spf13/pflag"

	"sqopt/optimize"
)

// defaultFolder holds the certificates, unless --out says otherwise.
const defaultFolder = "certificates"

var solveCommand = command{
	name: "solve", operands: "N", summary: "Find the least side L, and write a certificate",
	examples: []string{"sqopt solve 36", "sqopt solve 14 --engine sat", "sqopt solve 38 --time-limit 1s --json", "sqopt solve --sizes 2,4,6"},
	define: func(flags *pflag.FlagSet) action {
		squares := defineSquares(flags)
		var search searchFlags
		search.define(flags, "the certificate's folder (default certificates/n036 and the like)")
		resume := flags.Bool("resume", false, "start from the bounds of the certificate in that folder")
		return func(ctx context.Context, c *console, operands []string) error {
			in, err := squares.instance(operands)
			if err != nil {
				return err
			}
			ctx, cancel := search.limit.apply(ctx)
			defer cancel()
			options := search.options(c, cmp.Or(search.out, filepath.Join(defaultFolder, folderName(in))), "")
			options.Resume = *resume
			answer, err := optimize.Solve(ctx, in, options)
			if err != nil {
				return err
			}
			return c.report(answer, options.Out, search.json)
		}
	},
}
