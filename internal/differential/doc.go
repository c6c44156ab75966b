// Package differential has only tests. They run seeded random programs on Mesa and on legacygl,
// compare pictures, queries and errors, and shrink a program that differs.
//
// "go test ./internal/differential -programs N -first SEED" runs more of them.
package differential
