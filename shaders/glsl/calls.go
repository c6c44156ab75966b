package glsl

import (
	"fmt"
	"slices"
	"strings"
)

// call checks a call of a function that is not a constructor (section 6.1).
func (p *parser) call(name token, args []*expression) *expression {
	f := p.resolve(name, args)
	for i, parameter := range f.parameters {
		if parameter.copiesOut {
			p.write(args[i])
		} else {
			args[i] = p.convert(args[i], parameter.typ)
		}
	}
	e := &expression{kind: exprCompute, typ: f.result, at: name.Position, args: args, compute: f.compute}
	if f.compute == nil {
		p.function.calls = append(p.function.calls, f)
		e.kind, e.function, e.hasEffects = exprCall, f, true
		return e
	}
	p.require(name, f.needs)
	if f.name == "ftransform" {
		p.use(p.builtIn("gl_Vertex", e.at))
		p.use(p.builtIn("gl_ModelViewProjectionMatrix", e.at))
	}
	if f.impure || p.version < 120 { // Built-in calls became constant expressions in 1.20.
		return node(e)
	}
	return p.finish(e)
}

// resolve picks the overload that a call means.
func (p *parser) resolve(name token, args []*expression) *function {
	found := p.names.visible[name.Text]
	if found != nil && !found.isFunction && p.version >= 120 {
		failAt(name.Position, "`%s` is a variable here, not a function", name.Text)
	}
	types := make([]*dataType, len(args))
	for i, arg := range args {
		types[i] = arg.typ
	}
	if exact := p.declared[signatureOf(name.Text, types)]; exact != nil {
		return exact
	}
	candidates := p.overloads[name.Text] // These hide the built-in ones of their name.
	if candidates == nil {
		candidates = builtInFunctions()[name.Text]
	}
	if candidates == nil {
		failAt(name.Position, "the function `%s` is not declared", name.Text)
	}
	p.folder.spend(len(candidates) * (1 + len(args)/16))
	matches := slices.DeleteFunc(slices.Clone(candidates), func(f *function) bool { return !p.accepts(f, types) })
	switch len(matches) {
	case 0:
		failAt(name.Position, "no function matches %s; there is %s", describeCall(name.Text, types), briefList(candidates))
	case 1:
		return matches[0]
	}
	// Built-in overloads never differ by a conversion alone, unless one of them is exact.
	for _, f := range matches {
		if slices.EqualFunc(f.parameterTypes(), types, (*dataType).is) {
			return f
		}
	}
	failAt(name.Position, "%s is ambiguous: it could be %s", describeCall(name.Text, types), briefList(matches))
	return nil
}

func (p *parser) accepts(f *function, types []*dataType) bool {
	return slices.EqualFunc(f.parameters, types, func(parameter *variable, arg *dataType) bool {
		return (!parameter.copiesIn || p.convertible(arg, parameter.typ)) && (!parameter.copiesOut || p.convertible(parameter.typ, arg))
	})
}

func (f *function) parameterTypes() []*dataType {
	types := make([]*dataType, len(f.parameters))
	for i, parameter := range f.parameters {
		types[i] = parameter.typ
	}
	return types
}

func (f *function) String() string { return describeCall(f.name, f.parameterTypes()) }

func signatureOf(name string, types []*dataType) string {
	words := []string{name}
	for _, t := range types {
		words = append(words, t.key)
	}
	return strings.Join(words, " ")
}

func describeCall(name string, types []*dataType) string {
	return name + "(" + briefList(types) + ")"
}

// briefList joins the first few items for a log.
func briefList[T fmt.Stringer](items []T) string {
	const most = 12
	var words []string
	for _, item := range items[:min(len(items), most)] {
		words = append(words, item.String())
	}
	if len(items) > most {
		words = append(words, "...")
	}
	return strings.Join(words, ", ")
}
