module github.com/fixedfunc/glvk/bench

go 1.26.0

require (
	github.com/fixedfunc/glvk v0.0.0
	github.com/go-gl/gl v0.0.0-20231021071112-07e5d0ea2e71
	github.com/go-gl/glfw/v3.3/glfw v0.0.0-20260823155953-d41da22a9587
)

require (
	github.com/vulkan-go/vulkan v0.0.0-20221209234627-c0a353ae26c8 // indirect
	golang.org/x/sys v0.50.0 // indirect
)

replace github.com/fixedfunc/glvk => ../
