module github.com/fixedfunc/glvk

go 1.26.0

require (
	github.com/go-gl/glfw/v3.3/glfw v0.0.0-20260823155953-d41da22a9587
	github.com/vulkan-go/vulkan v0.0.0-20221209234627-c0a353ae26c8
	golang.org/x/mod v0.25.0
	golang.org/x/sys v0.50.0
	golang.org/x/text v0.3.8
)
