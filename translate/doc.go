// Package translate turns GL's many forms of vertex data into the few that a
// device reads: arrays of any type and stride become packed vectors, indices
// become 16 or 32 bits wide, and the ten primitive modes become lists.
//
// It is a part of the layer, not API for users. It knows no GL enum and no
// device, and nothing in it allocates. Destinations may be write-combined
// memory, so they are written in order and never read.
package translate
