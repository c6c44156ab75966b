package glsl

import "github.com/fixedfunc/glvk/shaders/ir"

// value is a value of any type, as its scalars, vectors and matrix columns in order.
type value []*ir.Value

// storage is where a variable lives.
type storage uint8

const (
	storagePlain storage = iota // a local, a parameter, or a global with no qualifier
	storageConst
	storageUniform
	storageAttribute
	storageVarying
	storageInput  // such as gl_FragCoord
	storageOutput // such as gl_Position
)

func (s storage) String() string {
	return [...]string{"variable", "constant", "uniform", "attribute", "varying", "input", "output"}[s]
}

type variable struct {
	name    string
	typ     *dataType
	at      position
	storage storage
	builtIn *builtInVariable

	isGlobal, readOnly  bool
	centroid, invariant bool
	// copiesIn and copiesOut are a parameter's direction.
	copiesIn, copiesOut bool

	// initial is the constant value of a const or a global. A global with any other initialiser is computed.
	initial  value
	computed bool

	// What the shader does with it: reach is one more than the greatest constant index, and writes
	// counts the assignments besides the initialiser. wholeUses are those that have no constant index.
	used, indexedDynamically bool
	reach, writes, wholeUses int
}

// sizedType gives an array that was declared with no size the one that its indices need.
func (v *variable) sizedType() *dataType {
	if v.typ.isUnsized() {
		return arrayOf(v.typ.element, max(v.reach, 1))
	}
	return v.typ
}

// function is one overload, of the shader's or built in.
type function struct {
	name string
	// signature is the name and the parameters' types, by which a call finds a body in another shader.
	signature  string
	at         position
	result     *dataType
	parameters []*variable

	body    *statement
	returns int
	// returnsEarly is set if some return is not the last thing on its path.
	returnsEarly bool
	calls        []*function
	uses         []*variable // globals

	// These are for built-in functions. One that is impure is never a constant expression.
	compute operation
	impure  bool
	needs   requirement
}

// operation computes a value from its arguments' alone.
type operation func(l *lowering, args []value) value

type expressionKind uint8

const (
	exprConstant    expressionKind = iota
	exprVariable                   // variable
	exprIndex                      // args[0][args[1]]
	exprField                      // args[0].field
	exprSwizzle                    // args[0].swizzle
	exprCompute                    // compute(args)
	exprProduct                    // the same, for a matrix times a vector or a matrix
	exprAssign                     // args[0] = args[1], or = compute(args) if there is one
	exprPostfix                    // the same, but gives the old value
	exprConditional                // args[0] ? args[1] : args[2]
	exprSequence                   // args[0], args[1]
	exprCall                       // function(args)
)

// expression is a checked expression, with its implicit conversions spelled out.
type expression struct {
	kind expressionKind
	typ  *dataType
	at   position
	args []*expression

	constant value
	// variable is the one that the expression is, or is a part of.
	variable *variable
	field    int
	swizzle  []uint8
	compute  operation
	// operator is that of a relation, or the arithmetic of a compound assignment.
	operator string
	function *function

	// hasEffects is set if it assigns, or calls a function that might.
	hasEffects bool
}

type statementKind uint8

const (
	stmtBlock      statementKind = iota // list
	stmtExpression                      // expression
	stmtDeclare                         // variable = expression, which may be nil
	stmtIf                              // if (expression) body else otherwise
	stmtFor                             // for (setup; expression; step) body, which while is too
	stmtDo                              // do body while (expression)
	stmtBreak
	stmtContinue
	stmtDiscard
	stmtReturn // expression, which may be nil
)

type statement struct {
	kind                   statementKind
	list                   []*statement
	variable               *variable
	expression, step       *expression
	setup, body, otherwise *statement
	counter                *loopCounter
}
