package incremental_test

import (
	"bytes"
	"context"
	"fmt"
	"log"

	"sqopt/incremental"
	"sqopt/packing"
)

func Example() {
	ctx := context.Background()
	in, err := packing.Consecutive(12)
	if err != nil {
		log.Fatal(err)
	}
	var proof bytes.Buffer
	session, err := incremental.New(ctx, in, packing.SquareBox(28), incremental.Options{Steps: 2, Proof: &proof})
	if err != nil {
		log.Fatal(err)
	}
	for side := 28; side >= 26; side-- {
		_, fits, err := session.Solve(ctx, packing.SquareBox(side))
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(side, fits)
	}
	// Output:
	// 28 true
	// 27 true
	// 26 false
}
