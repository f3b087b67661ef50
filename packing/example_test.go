package packing_test

import (
	"fmt"
	"log"
	"strings"

	"sqopt/packing"
)

func ExampleReadPlacement() {
	file, err := packing.ReadPlacement(strings.NewReader("x,y,size\n0,0,3\n3,0,2\n3,2,1\n"))
	if err != nil {
		log.Fatal(err)
	}
	in, box, err := file.Verify(packing.Box{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(in, "fit in", box)
	// Output: 1..3 fit in 5x5
}
