// Libgl is the drop-in libGL.so.1, libOpenGL.so.0 and libEGL.so.1: one shared library, for Linux,
// with GLX, EGL and every name that the system's libraries export. Build it with `make libgl`.
// Its parts are in internal/dropin.
package main

func main() {}
