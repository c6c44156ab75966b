// Package pixel converts between GL's client images (GL 1.5 §3.6, §4.3) and the
// few forms that the layer keeps: RGBA colours, float32 depth, 8-bit stencil and
// masks, all with tight rows, the first row at the bottom.
//
// It is a part of the layer, not API for users.
package pixel
