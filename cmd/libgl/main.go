// Libgl is the drop-in libGL.so.1, libOpenGL.so.0 and libEGL.so.1: one shared library, for Linux,
// with GLX, EGL and every entry point of OpenGL 2.1. Build it with `make libgl`.
//
// The C entry points put their arguments in a queue for each thread, and call into Go only when it
// is full, or when a command has a result or reads the program's memory. The GL commands themselves
// are those of package gl.
package main

func main() {}
