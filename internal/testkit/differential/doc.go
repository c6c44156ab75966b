// Package differential has only tests. They run seeded random programs on Mesa and on legacygl,
// compare pictures, queries and errors, and shrink a program that differs.
//
// Colour, depth and stencil are compared at every pixel. Where they differ, Mesa draws the program again
// with its primitives moved as far as the specification lets a rasterizer err, and only what that
// accounts for is forgiven.
//
// "go test ./internal/testkit/differential -programs N -first SEED" runs more of them.
package differential
