package glsl

import (
	"github.com/fixedfunc/glvk/shaders/glsl/preprocess"
	"github.com/fixedfunc/glvk/shaders/ir"
)

// Shader is a compiled shader. It is never changed, so several goroutines may link it at once.
type Shader struct {
	stage ir.Stage
	// globals are those declared, and the built-in ones that are named, in order.
	globals []*variable
	// functions are those that have a body.
	functions []*function
	// startup assigns the global initialisers that are not constant.
	startup *function
	// allInvariant is set by a pragma, after which a varying matches one that is invariant or not.
	allInvariant bool
}

// Compile checks a shader's source. It returns nil if that fails. The log has the reason, and any warnings.
// Varyings is as in [Options], and decides gl_MaxVaryingFloats.
func Compile(stage ir.Stage, sources []string, varyings int) (shader *Shader, log string) {
	var messages infoLog
	messages.attempt(func() {
		p := newParser(stage, tokenize(sources, &messages), &messages)
		p.builtIn("gl_MaxVaryingFloats", position{}).initial = value{p.folder.Int(int32(4 * varyings))}
		shader = p.translationUnit()
	})
	return shader, messages.text.String()
}

func tokenize(sources []string, log *infoLog) preprocess.Result {
	size := 0
	for _, source := range sources {
		if size += len(source); size > MaxSourceBytes {
			fail("the source is longer than %d bytes", MaxSourceBytes)
		}
	}
	result, err := preprocess.Run(sources, extensions)
	for _, warning := range result.Warnings {
		log.warn(warning.Position, "%s", warning.Reason)
	}
	if err != nil {
		panic(failure(err.Error()))
	}
	return result
}
