// Apigen writes the thin layers of the API from gl.xml and from the Context's methods.
package main

//go:generate go run .

import (
	"log"

	"github.com/fixedfunc/glvk/internal/apigen/profile"
)

func main() {
	p, err := profile.Load()
	if err == nil {
		err = glenumSource(p).save(".")
	}
	if err != nil {
		log.Fatal(err)
	}
}
