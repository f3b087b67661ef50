package main

import (
	"context"
	"errors"
	"path/filepath"

	"github.com/spf13/pflag"

	"sqopt/certify"
)

var exportCommand = command{
	name: "export", operands: "PATH --out DIR", summary: "Write a certificate's formula and proof, for any DRAT checker",
	examples: []string{"sqopt export certificates/n014 --out exported"},
	define: func(flags *pflag.FlagSet) action {
		out := flags.String("out", "", "the folder for formula.cnf and proof.drat")
		return func(ctx context.Context, c *console, operands []string) error {
			if len(operands) != 1 || *out == "" {
				return errOperands
			}
			if err := certify.Export(ctx, operands[0], *out); err != nil {
				return c.rejectionOr(operands[0], err)
			}
			c.say(filepath.Join(*out, "formula.cnf"))
			c.say(filepath.Join(*out, "proof.drat"))
			return nil
		}
	},
}

// rejectionOr ends a command that has met a false certificate, or else passes err on.
func (c *console) rejectionOr(path string, err error) error {
	if _, ok := errors.AsType[*certify.Rejection](err); !ok {
		return err
	}
	c.warn(path + " is rejected: " + err.Error())
	return exitRejected
}
