package winsys

// Query is a command that Binding.Peek stands for.
type Query uint8

// The queries.
const (
	GetBooleans Query = iota
	GetIntegers
	GetFloats
	GetDoubles
	IsEnabled
)

// Answer has room for what any Query writes.
type Answer [16]float64
