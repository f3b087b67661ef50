// Package packing holds the vocabulary of the problem: an [Instance] is a
// multiset of squares, a [Box] is where they must go, and a [Placement] says
// where each one lies. It also reads and writes their text formats.
//
// All arithmetic is exact. Within [MaxSquares], [MaxSize] and [MaxSide], no
// area overflows an int64.
package packing
