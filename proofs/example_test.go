package proofs_test

import (
	"context"
	"fmt"
	"strings"

	"sqopt/proofs"
)

func ExampleCheck() {
	var formula proofs.Formula
	formula.Add(1, 2)
	formula.Add(1, -2)
	formula.Add(-1, 2)
	formula.Add(-1, -2)
	for _, proof := range []string{"1 0\n0\n", "0\n"} {
		_, err := proofs.Check(context.Background(), &formula, strings.NewReader(proof), proofs.Options{})
		fmt.Println(err)
	}
	// Output:
	// <nil>
	// step 1: the empty clause does not follow by unit propagation
}
