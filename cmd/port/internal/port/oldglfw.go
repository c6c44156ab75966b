package port

import (
	"go/ast"
	"slices"
)

// renamed gives v3.3's spelling of names of v3.1 and v3.2. A method expression takes the same arguments as the old function.
var renamed = map[string]string{
	"MonitorEvent":       "PeripheralEvent",
	"JoystickPresent":    "Joystick.Present",
	"GetJoystickAxes":    "Joystick.GetAxes",
	"GetJoystickButtons": "Joystick.GetButtons",
	"GetJoystickName":    "Joystick.GetName",
}

// retyped are the functions whose types differ in a way that the caller must follow.
var retyped = map[string]string{
	"GetJoystickButtons":  "the buttons are now []glfw.Action, and not []byte",
	"SetJoystickCallback": "the callback now takes a glfw.Joystick and a glfw.PeripheralEvent, and not ints",
}

// lostTheirError are the methods of Window that returned only an error, and now return nothing.
var lostTheirError = []string{"Focus", "Iconify", "Maximize", "Restore"}

// adaptOldGLFW follows the changes from glfw v3.1 and v3.2 to v3.3.
// There are no types to go by, so methods are known by their names alone.
func (r *rewriter) adaptOldGLFW(selector *ast.SelectorExpr, stack []ast.Node) {
	name := selector.Sel.Name
	call, isCall := stack[len(stack)-1].(*ast.CallExpr)
	isCall = isCall && call.Fun == selector
	if portedImport(r.file.packageOf(selector)) == glfwImport {
		if change, ok := retyped[name]; ok {
			r.note(selector.Pos(), "glfw."+name+": "+change)
		}
		if name == "CreateStandardCursor" && isCall && len(call.Args) == 1 {
			conversion := selector.X.(*ast.Ident).Name + ".StandardCursor("
			r.edits = append(r.edits, edit{call.Args[0].Pos(), call.Args[0].Pos(), conversion}, edit{call.Args[0].End(), call.Args[0].End(), ")"})
		}
		if replacement, ok := renamed[name]; ok {
			r.edits = append(r.edits, edit{selector.Sel.Pos(), selector.Sel.End(), replacement})
		}
		return
	}
	if !isCall || len(call.Args) > 0 || name != "GetClipboardString" && r.pkg.declaresMethod(name) {
		return
	}
	switch user := stack[len(stack)-2].(type) {
	case *ast.ExprStmt, *ast.DeferStmt, *ast.GoStmt:
	default:
		if name == "GetClipboardString" {
			r.addNilError(call, user)
		} else if slices.Contains(lostTheirError, name) {
			r.note(call.Pos(), "if this is a glfw.Window, "+name+" no longer returns an error")
		}
	}
}

// addNilError gives back the second result that a call has lost.
func (r *rewriter) addNilError(call *ast.CallExpr, user ast.Node) {
	text := ", error(nil)"
	switch user := user.(type) {
	case *ast.ReturnStmt:
		text = ", nil"
		if len(user.Results) != 1 {
			return
		}
	case *ast.AssignStmt:
		if len(user.Lhs) != 2 || len(user.Rhs) != 1 {
			return
		}
	case *ast.ValueSpec:
		if len(user.Names) != 2 || len(user.Values) != 1 {
			return
		}
	default:
		r.note(call.Pos(), "GetClipboardString no longer returns an error as well")
		return
	}
	r.edits = append(r.edits, edit{call.End(), call.End(), text})
}
