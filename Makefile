# `make help` lists the targets. Each installs the system packages that it lacks.

GOLANGCI_LINT := github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0

# ARCH=386 or ARCH=arm64 has libgl, install and opengl32 build for another processor, into a folder of its own.
ARCH :=
PREFIX := /usr/local
LIB := build/lib$(ARCH:%=-%)
DLL := build/windows$(ARCH:%=-%)/opengl32.dll
CC_linux_386 := i686-linux-gnu-gcc
CC_linux_arm64 := aarch64-linux-gnu-gcc
CC_windows_amd64 := x86_64-w64-mingw32-gcc
CC_windows_386 := i686-w64-mingw32-gcc
cross_go = GOOS=$(1) GOARCH=$(2) CGO_ENABLED=1 CC=$(or $(CC_$(1)_$(2)),$(error there is no build for $(1) on $(2))) go

SWIFTSHADER := /usr/lib/chromium/vk_swiftshader_icd.json

# The benchmarks are a module of their own, so that users do not depend on go-gl.
MODULES := $(dir $(wildcard go.mod */go.mod examples/*/go.mod))
# The packages whose tests draw, and so can differ from one Vulkan driver to the next.
DRAWING = $(shell go list -test -f '{{if .ForTest}}{{.ForTest}} {{.Deps}}{{end}}' ./legacygl/... ./internal/... ./vkbackend/... ./examples/... | \
	awk '/vulkan-go/ {print $$1}' | sort -u)
# Go's test cache knows nothing of drivers and layers.
TEST := scripts/with-xvfb go test -count=1
# The live game looks for freezes in presenting, whose two ways test and test-discrete cover.
NO_GAME := -skip TestARealGameKeepsDrawing
NEED_TO_TEST := vulkan windows tests mesa

.PHONY: help demo libgl opengl32 install test-examples test-platforms selfcheck dist bench bench-load bench-wine test test-baseline test-discrete test-swiftshader test-race test-install test-selfcheck piglit piglit-baseline lint cross packages clean
.NOTPARALLEL:

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z0-9-]+:.*## / {printf "make %-17s %s\n", $$1, $$2}' Makefile

demo: ## Run the viewer, with ARGS if given; with no display, write demo.png
	@scripts/need vulkan windows
	go build -o build/demo ./cmd/demo
	@if [ "$$(uname)" = Linux ] && [ -z "$$DISPLAY" ]; then \
		echo "There is no display, so the picture goes to demo.png."; \
		build/demo -o demo.png $(ARGS); \
	else \
		build/demo $(ARGS); \
	fi

# In another program's process the runtime must send no signals, and must not shrink the stacks
# that the program's handlers run on. Only the linker can set these; see internal/dropin/guest.
GUEST_RUNTIME := -X=runtime.godebugDefault=asyncpreemptoff=1,gcshrinkstackoff=1

# One file serves under all the names, so that a program gets one copy of the layer.
OTHER_NAMES := libGL.so libOpenGL.so.0 libOpenGL.so libGLX.so.0 libEGL.so.1 libEGL.so libEGL_legacygl.so.0 libOSMesa.so.8 libOSMesa.so.6 libOSMesa.so
# Some shells leave the tilde in PREFIX=~/.local as it is.
HOME_PREFIX = $(PREFIX:~/%=$(HOME)/%)

libgl: ## Build the drop-in libGL, libOpenGL, libEGL and libOSMesa into build/lib
	@scripts/need vulkan windows $(ARCH)
	$(if $(ARCH),$(call cross_go,linux,$(ARCH)),go) build -buildmode=c-shared -o $(LIB)/libGL.so.1 \
		-ldflags='$(GUEST_RUNTIME) -extldflags=-Wl,-soname,libGL.so.1,--version-script=$(CURDIR)/cmd/libgl/exports.map' ./cmd/libgl
	$(or $(CC_linux_$(ARCH)),$(CC)) -O2 -shared -fPIC -Wl,-soname,libGLX_legacygl.so.0 -o $(LIB)/libGLX_legacygl.so.0 cmd/libgl/glxvendor/vendor.c -ldl
	rm -f $(LIB)/libGL.so.h
	for name in $(OTHER_NAMES); do ln -sf libGL.so.1 $(LIB)/$$name; done

opengl32: ## Build build/windows/opengl32.dll, to put beside a Windows program
	@scripts/need mingw
	$(call cross_go,windows,$(or $(ARCH),amd64)) build -buildmode=c-shared -o $(DLL) -ldflags='-s -extldflags "-Wl,--kill-at -static-libgcc"' ./cmd/opengl32
	rm -f $(DLL:.dll=.h)

install: libgl ## Install the libraries and legacygl-run under PREFIX
	scripts/install $(LIB) "$(DESTDIR)" "$(HOME_PREFIX)" $(if $(filter 386,$(ARCH)),lib32,lib)
	CGO_ENABLED=0 GOARCH=$(filter arm64,$(ARCH)) go build -o "$(DESTDIR)$(HOME_PREFIX)/bin/legacygl-run" ./cmd/legacygl-run

selfcheck: libgl ## Write build/selfcheck, whose run checks and times a machine's Vulkan devices
	@scripts/need mesa tests
	scripts/selfcheck build/selfcheck $(LIB)

dist: ## Write the last commit's source to build/legacygl.tar.gz
	mkdir -p build
	git archive --prefix=legacygl/ -o build/legacygl.tar.gz HEAD

# MESA is the prefix of another Mesa, whose llvmpipe is then the peer and whose lavapipe is our driver.
WITH_MESA = $(if $(MESA),-mesa $(abspath $(MESA)))

bench: libgl ## Measure speed beside llvmpipe, zink and go-gl; MESA names another Mesa, and TRACES recordings
	@scripts/need $(NEED_TO_TEST) $(if $(TRACES),apitrace)
	scripts/with-xvfb go -C bench run ./frames $(WITH_MESA) -rounds 5
	scripts/with-xvfb go -C bench run ./patterns $(WITH_MESA) -lib $(abspath $(LIB))
	scripts/with-xvfb go -C bench run ./dropin $(WITH_MESA) -lib $(abspath $(LIB) $(TRACES))
	go -C bench test -run - -bench . ./calls
	go test -run - -bench . -benchtime 100ms ./translate/...
	go test -run - -bench CompileAndLink ./shaders/glsl
	go test -run - -bench . -benchtime 8x ./cmd/demo/internal/model

bench-load: ## Measure time and memory under long loads, for some minutes
	@scripts/need $(NEED_TO_TEST)
	scripts/with-xvfb go -C bench run ./load

bench-wine: opengl32 ## Measure opengl32.dll beside Wine's own OpenGL
	@scripts/need $(NEED_TO_TEST) platforms
	scripts/with-xvfb go -C bench run ./wine

test: ## Run the tests, under the Vulkan validation layers
	@scripts/need $(NEED_TO_TEST)
	$(TEST) ./...
	go -C bench test ./signatures ./frames

test-baseline: ## Run the tests that draw as on a device with no optional feature
	@scripts/need $(NEED_TO_TEST)
	LEGACYGL_BASELINE=1 $(TEST) $(NO_GAME) $(DRAWING)

test-discrete: ## Run the tests that draw as on a device with memory of its own
	@scripts/need $(NEED_TO_TEST)
	LEGACYGL_FAKE_DISCRETE=1 $(TEST) $(DRAWING)

test-swiftshader: ## Run the tests that draw on a second Vulkan driver
	@scripts/need $(NEED_TO_TEST) swiftshader
	VK_ICD_FILENAMES=$(SWIFTSHADER) $(TEST) $(NO_GAME) $(DRAWING)

test-race: ## Run the short tests of the core and of windows under the race detector
	@scripts/need $(NEED_TO_TEST)
	$(TEST) -race -short ./examples/... ./legacygl ./legacygl/gltest ./legacygl/glfw ./internal/dropin/display ./vkbackend/...

test-install: dist ## Install from an archive and from a git URL, and run the docs' snippets
	@scripts/need $(NEED_TO_TEST)
	scripts/with-xvfb scripts/check-install build/legacygl.tar.gz

test-examples: ## Run the examples that are modules of their own, and check their pictures
	@scripts/need $(NEED_TO_TEST) sdl
	for example in sdl vulkan; do scripts/with-xvfb go -C examples/$$example test -count=1 . || exit; done

test-selfcheck: selfcheck ## Unpack the self-check elsewhere, and run it on two drivers and on a faulty one
	@scripts/need swiftshader
	go -C bench test -count=1 -timeout 30m ./selfcheck

test-platforms: ## Draw under Wine, on Wayland, on 32-bit x86 and arm64, and through legacygl-run
	@scripts/need $(NEED_TO_TEST) mingw 386 arm64 sdl platforms
	$(TEST) -tags platforms -timeout 30m ./internal/testkit/platforms

piglit: libgl ## Run piglit's tests on the drop-in library
	@scripts/need $(NEED_TO_TEST) piglit
	scripts/with-xvfb scripts/piglit $(LIB)

piglit-baseline: ## The same, as on a device with no optional feature
	LEGACYGL_BASELINE=1 $(MAKE) piglit

lint: ## Run gofmt, go vet and golangci-lint on every module
	@scripts/need $(NEED_TO_TEST) sdl
	@unformatted=$$(gofmt -l .); [ -z "$$unformatted" ] || { echo "Needs gofmt:" $$unformatted; exit 1; }
	GOBIN="$(CURDIR)/build/tools" go install $(GOLANGCI_LINT)
	for module in $(MODULES); do \
		(cd $$module && go vet -tags platforms ./... && "$(CURDIR)/build/tools/golangci-lint" run --build-tags platforms ./...) || exit; \
	done

cross: ## Vet the code that is only for Windows or Wayland
	@scripts/need $(NEED_TO_TEST) mingw platforms
	$(call cross_go,windows,amd64) vet ./legacygl/... ./cmd/demo ./cmd/port ./cmd/opengl32 ./internal/dropin/wgl ./internal/windowsys/win32
	go vet -tags wayland ./legacygl/glfw

packages: ## Install the system packages of every target at once
	@scripts/need $(NEED_TO_TEST) swiftshader mingw piglit 386 arm64 sdl platforms

clean: ## Remove what the other targets wrote
	rm -rf build demo.png
