// Package dropin holds the parts of the drop-in library, and the tests that run C programs on it.
//
// Packages queue and display are its portable core. Packages glx and egl are the window systems'
// APIs on that core, x11 is the window system under them, and guest is for living in a Linux process.
package dropin
