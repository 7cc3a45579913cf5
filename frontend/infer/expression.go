package infer

import (
	"strings"

	"easyocaml/frontend/constraint"
	"easyocaml/frontend/diag"
	"easyocaml/frontend/syntax"
	"easyocaml/frontend/typed"
	"easyocaml/frontend/types"
)

// infer finds the type of an expression of which nothing is asked.
func (c *checker) infer(e syntax.Expr) *typed.Expr {
	return c.check(e, nil, because(constraint.Statement))
}

// check checks that e has type want, which may not be generic. The result's Type is e's own variable.
func (c *checker) check(e syntax.Expr, want *types.Type, why constraint.Reason) *typed.Expr {
	if len(e.Attributes()) > 0 {
		defer c.withAttributes(e)()
	}
	own, outer := c.enter(e, want, why)
	result := &typed.Expr{Span: e.Span(), Type: own, Env: c.env}
	if c.depth++; c.depth%levelsPerStack == 0 {
		onFreshStack(func() { result.Desc = c.expression(e, own) })
	} else {
		result.Desc = c.expression(e, own)
	}
	c.depth--
	if len(e.Attributes()) > 0 {
		c.lint.Attributes(c.warnings, e, result, why.Kind == constraint.Callee)
	}
	c.leave(outer)
	return result
}

// levelsPerStack is how many nested expressions are checked on one goroutine's stack. A long chain of operators or
// lets would otherwise pass Go's limit on the size of a stack.
const levelsPerStack = 4096

// onFreshStack runs work on another goroutine and waits for it. A panic goes on in the caller.
func onFreshStack(work func()) {
	outcome := make(chan any)
	go func() {
		defer func() { outcome <- recover() }()
		work()
	}()
	if fault := <-outcome; fault != nil {
		panic(fault)
	}
}

// toplevelExpr checks an expression that stands as a phrase, and generalises its type.
func (c *checker) toplevelExpr(e syntax.Expr) *typed.Expr {
	c.Enter()
	restore := c.typeVariables()
	result := c.infer(e)
	restore()
	c.Leave()
	c.generalizeValue(result, result.Type)
	shown := &variable{name: syntax.Name{Text: "-", Span: e.Span()}, decl: &types.ValueDecl{Type: result.Type}}
	c.limitSize(shown)
	result.Type = shown.decl.Type
	return result
}

// madeUp wraps a form that has no node of its own in the source.
func (c *checker) madeUp(desc typed.ExprDesc, t *types.Type) *typed.Expr {
	return &typed.Expr{Desc: desc, Span: c.here.node.Span(), Type: t, Env: c.env}
}

func (c *checker) expression(e syntax.Expr, want *types.Type) typed.ExprDesc {
	switch e := e.(type) {
	case *syntax.IdentExpr:
		return c.variableUse(e, want)
	case *syntax.ConstantExpr:
		return c.literal(e, want)
	case *syntax.LetExpr:
		return c.let(e, want)
	case *syntax.InfixExpr:
		return c.watchIdentity(e, c.apply(nameExpr(e.Op), []argument{{value: e.Left}, {value: e.Right, index: 1}},
			want))
	case *syntax.ConsExpr:
		return c.cons(e, want)
	case *syntax.IfExpr:
		return c.conditional(e, want)
	}
	return c.unchainedExpression(e, want)
}

// unchainedExpression has the forms that do not make long chains, whose stack frame may therefore be large.
func (c *checker) unchainedExpression(e syntax.Expr, want *types.Type) typed.ExprDesc {
	switch e := e.(type) {
	case *syntax.LetOpExpr:
		return c.bindingOperators(e, want)
	case *syntax.FunExpr:
		return c.function(lambda{params: e.Params, result: e.Result, body: e.Body}, want)
	case *syntax.FunctionExpr:
		return c.functionCases(e, want)
	case *syntax.ApplyExpr:
		return c.apply(e.Func, argumentsOf(e.Args), want)
	case *syntax.PrefixExpr:
		return c.apply(nameExpr(syntax.Name{Text: e.FuncName(), Span: e.Op.Span}), []argument{{value: e.Arg}}, want)
	case *syntax.IndexExpr:
		call := e.Call(false)
		return c.apply(call.Func, argumentsOf(call.Args), want)
	case *syntax.MatchExpr:
		return c.handling(e.Cases, want,
			func(others []branch) typed.ExprDesc { return c.match(e.Subject, others, want) })
	case *syntax.TryExpr:
		return c.handling(e.Cases, want, func(others []branch) typed.ExprDesc { return c.try(e.Body, others, want) })
	case *syntax.TupleExpr:
		return c.tuple(e, want)
	case *syntax.ConstructExpr:
		return c.construct(e.Name, e.Arg, want)
	case *syntax.ListExpr:
		return c.list(e, want)
	case *syntax.VariantExpr:
		return c.tag(e, want)
	case *syntax.RecordExpr:
		return c.recordExpr(e, want)
	case *syntax.FieldExpr:
		return c.getField(e, want)
	case *syntax.SetFieldExpr:
		return c.setField(e, want)
	case *syntax.ArrayExpr:
		return c.array(e, want)
	case *syntax.SequenceExpr:
		return c.sequence(e, want)
	case *syntax.WhileExpr:
		return c.while(e, want)
	case *syntax.ForExpr:
		return c.forLoop(e, want)
	case *syntax.AssertExpr:
		return c.assert(e, want)
	case *syntax.LazyExpr:
		content := c.Var()
		c.is(c.Constr(types.PathLazy, content), want, constraint.Shape)
		return &typed.Lazy{Body: c.check(e.Body, content, because(constraint.Element))}
	case *syntax.ConstraintExpr:
		return c.annotated(e.Expr, e.Type, nil, want)
	case *syntax.CoerceExpr:
		return c.annotated(e.Expr, e.From, e.To, want)
	case *syntax.UnreachableExpr:
		return &typed.Unreachable{}
	}
	return c.moduleOrObjectExpression(e, want)
}

func (c *checker) moduleOrObjectExpression(e syntax.Expr, want *types.Type) typed.ExprDesc {
	switch e := e.(type) {
	case *syntax.SendExpr:
		return c.send(e, want)
	case *syntax.NewExpr:
		return c.newObject(e, want)
	case *syntax.SetVarExpr:
		return c.setInstanceVariable(e, want)
	case *syntax.OverrideExpr:
		return c.override(e, want)
	case *syntax.ObjectExpr:
		return c.immediateObject(e, want)
	case *syntax.LetModuleExpr:
		return c.letModule(e, want)
	case *syntax.LetExceptionExpr:
		return c.letException(e, want)
	case *syntax.OpenExpr:
		return c.letOpen(e, want)
	case *syntax.PackExpr:
		return c.pack(e, want)
	case *syntax.Extension:
		if strings.TrimPrefix(e.Name.Text, "ocaml.") == "extension_constructor" {
			return c.constructorIdentity(e, want)
		}
	}
	c.unreadable(e)
	return &typed.Invalid{}
}

func nameExpr(name syntax.Name) *syntax.IdentExpr {
	return &syntax.IdentExpr{Base: syntax.At(name.Span), Name: syntax.Unqualified(name)}
}

func (c *checker) variableUse(e *syntax.IdentExpr, want *types.Type) typed.ExprDesc {
	path, decl := c.lookupValue(e.Name)
	if decl == nil {
		c.mistakes++
		return &typed.Invalid{}
	}
	var desc typed.ExprDesc = &typed.Variable{Path: path, Decl: decl}
	if decl.Kind != types.ValueRegular {
		if special, ok := c.instanceVariable(path, decl); ok {
			desc = special
		}
	}

	got := c.variableInstance(path, decl)
	if decl.Kind == types.ValueInstance {
		got = types.Repr(got) // the record does not hold how the class came by this type
	}

	if isInlineRecord(got) && c.inlineRecord != e {
		c.errorAt(e.Span(), "inline-record", diag.T("inline-record-escapes"))
		return desc
	}
	if binder := c.binders[decl]; binder != nil {
		c.equate(constraint.Event{Kind: constraint.Use, Binder: binder}, got, want, c.here)
	} else {
		c.isDeclared(got, want, constraint.Value, decl)
	}
	return desc
}

func (c *checker) tuple(e *syntax.TupleExpr, want *types.Type) typed.ExprDesc {
	components := c.vars(len(e.Items))
	c.is(types.NewLabelledTuple(c.Level, syntax.LabelNames(e.Labels), components), want, constraint.Shape)
	items := make([]*typed.Expr, len(e.Items))
	for i, item := range e.Items {
		items[i] = c.check(item, components[i], nth(constraint.Component, i))
	}
	return &typed.Tuple{Items: items}
}

func (c *checker) vars(count int) []*types.Type {
	vars := make([]*types.Type, count)
	for i := range vars {
		vars[i] = c.Var()
	}
	return vars
}

// arrayElement states that the current node is an array. As in OCaml 5.4, the expected type may say of which kind.
func (c *checker) arrayElement(want *types.Type) *types.Type {
	element := c.Var()
	array := c.Constr(types.PathArray, element)
	if expected := c.Expand(c.env, want); expected.Is(types.PathIarray) {
		array = c.Constr(types.PathIarray, element)
	} else if expected.Is(types.PathFloatArray) {
		array, element = c.Constr(types.PathFloatArray), c.Constr(types.PathFloat)
	}
	c.is(array, want, constraint.Shape)
	return element
}

func (c *checker) array(e *syntax.ArrayExpr, want *types.Type) typed.ExprDesc {
	element := c.arrayElement(want)
	items := make([]*typed.Expr, len(e.Items))
	for i, item := range e.Items {
		items[i] = c.check(item, element, nth(constraint.Element, i))
	}
	return &typed.Array{Items: items}
}

func (c *checker) tagOfExpression(e *syntax.VariantExpr) types.Member {
	if e.Arg == nil {
		return types.Member{Name: e.Tag.Text}
	}
	return types.Member{Name: e.Tag.Text, Types: c.vars(1)}
}

func (c *checker) tag(e *syntax.VariantExpr, want *types.Type) typed.ExprDesc {
	member := c.tagOfExpression(e)
	c.is(types.NewVariant(c.Level, []types.Member{member}, false, c.Var()), want, constraint.Shape)
	result := &typed.Tag{Name: e.Tag.Text}
	if e.Arg != nil {
		result.Arg = c.checkArgument(e.Arg, c.ownCopy(member.Types[0]), because(constraint.ConstructorArg))
	}
	return result
}

func (c *checker) send(e *syntax.SendExpr, want *types.Type) typed.ExprDesc {
	if desc, ok := c.selfSend(e, want); ok {
		return desc
	}
	object := c.infer(e.Object)
	method, ok := c.Method(c.env, object.Type, e.Method.Text)
	if c.rememberSend(e.Method.Text, want, ok); ok {
		if !hasOwnType(object) || isRecursive(method) {
			c.is(c.sharedMethodInstance(method, e.Method.Span), want, constraint.Result)
		} else {
			c.is(c.methodInstance(method), want, constraint.Result)
		}
	} else {
		c.errorAt(e.Method.Span, "no-such-method",
			diag.T("no-such-method", "name", e.Method.Text, "type", c.show(object.Type)))
	}
	return &typed.Send{Object: object, Method: e.Method.Text}
}

// hasOwnType tells whether e is a variable whose type is copied whole for each use.
func hasOwnType(e *typed.Expr) bool {
	variable, isVariable := e.Desc.(*typed.Variable)
	return isVariable && len(weakVariables(variable.Decl)) == 0
}

// isRecursive tells whether the type of a polymorphic method mentions itself, so that a call may give it away.
func isRecursive(method *types.Type) bool {
	poly := types.Repr(method)
	return poly.Kind == types.Poly && len(poly.Univars()) > 0 &&
		types.Any(poly.Body(), func(t *types.Type) bool { return t == poly })
}

// methodInstance gives the type of one call of a method. A method that is not known yet is taken to be monomorphic.
func (c *checker) methodInstance(method *types.Type) *types.Type {
	if types.Repr(method).Kind == types.Var {
		c.Unify(c.env, method, types.NewPoly(c.Level, c.Var()))
	}
	if c.gadt != nil {
		return c.OpenPoly(c.InstanceOver(method, c.gadt.isGiven))
	}
	return c.OpenPoly(c.Instance(method))
}
