// Package infer is the type checker. It turns a syntax tree into a typed tree, a signature and diagnostics.
// It imports the packages of the front end below it, and knows nothing of slices, files or the library.
//
// It works in source order and passes each expression the type that its context wants, because labels,
// record fields, formats and GADTs depend on what is already known. What an expression or pattern states goes through
// equate, which records it if asked to. An equation that fails is undone and reported, and checking goes on.
package infer

import (
	"easyocaml/frontend/constraint"
	"easyocaml/frontend/diag"
	"easyocaml/frontend/infer/lint"
	"easyocaml/frontend/source"
	"easyocaml/frontend/syntax"
	"easyocaml/frontend/types"
)

// checker is the state of one run. Methods that open a scope restore env and warnings when they leave it.
type checker struct {
	*types.Solver
	moduleState
	env         *types.Env
	warnings    diag.Warnings
	diagnostics []diag.Diagnostic
	// mistakes counts the errors, those of the parser and those left unsaid included.
	mistakes       int
	strictSequence bool
	// tooLarge is set once a type has passed the size limit.
	tooLarge bool
	// moduleSizes remembers what moduleSize has counted.
	moduleSizes map[*types.SignatureType]int

	// record is nil unless equations are to be remembered.
	record *constraint.Log
	// index is nil unless an editor asks.
	index *Index
	// binders gives the point that bound each variable, while recording.
	binders map[*types.ValueDecl]*constraint.Point
	// here is the expression or pattern being checked, and previous the point of the last one finished.
	here     site
	previous *constraint.Point
	// depth counts the expressions that enclose here.
	depth int

	// gadt is the innermost GADT case, or nil.
	gadt *gadtCase

	typeVars *typeScope
	// definingTypes is the group of type definitions being translated.
	definingTypes types.Signature

	// inlineRecord is the expression that may be an inline record where it stands.
	inlineRecord syntax.Expr
	// hidden is Options.Hidden.
	hidden     func(types.Decl) bool
	hiddenUses []HiddenUse
	// gaveWay is set once a recent name of the library has yielded to an earlier binding.
	gaveWay bool
	// lint is told of definitions and their uses.
	lint       *lint.Linter
	trialCalls []trialCall
	// delayed are the checks that need the final types.
	delayed []func()
}

func newChecker(solver *types.Solver, env *types.Env, warnings diag.Warnings, memory *constraint.Log) *checker {
	c := &checker{Solver: solver, env: env, warnings: warnings, record: memory, lint: &lint.Linter{}}
	c.moduleSizes = map[*types.SignatureType]int{}
	c.typeVariables()
	if memory != nil {
		c.binders = map[*types.ValueDecl]*constraint.Point{}
	}
	return c
}

// errorAt reports a type error. The result may be amended until the next report.
func (c *checker) errorAt(span source.Span, code diag.Code, message diag.Text) *diag.Diagnostic {
	c.mistakes++
	c.diagnostics = append(c.diagnostics, diag.Diagnostic{
		Severity: diag.Error, Kind: diag.KindType, Code: code, Message: message, Span: span,
	})
	return &c.diagnostics[len(c.diagnostics)-1]
}

// warn reports the warning with OCaml's number, if it is switched on.
func (c *checker) warn(number int, span source.Span, code diag.Code, message diag.Text) {
	c.diagnostics = c.warnings.Append(c.diagnostics, diag.Diagnostic{
		Number: number, Kind: diag.KindType, Code: code, Message: message, Span: span,
	})
}

// quietly runs a check for its result alone, and drops what it reports.
func (c *checker) quietly(check func()) {
	reported, mistakes := len(c.diagnostics), c.mistakes
	check()
	c.diagnostics, c.mistakes = c.diagnostics[:reported], mistakes
}

// later puts off a check that needs the final types until finish.
func (c *checker) later(check func()) {
	env, warnings, equations := c.env, c.warnings, c.Equations
	c.delayed = append(c.delayed, func() {
		c.env, c.warnings, c.Equations = env, warnings, equations
		check()
	})
}

// finish runs the delayed checks and the linter. After a mistake they would only guess, so they are dropped.
func (c *checker) finish(result *Result) {
	env, warnings, equations := c.env, c.warnings, c.Equations
	if c.mistakes == 0 {
		for _, check := range c.delayed {
			check()
		}
		c.diagnostics = append(c.diagnostics, c.lint.Finish(result.Structure, result.Signature)...)
	}
	c.env, c.warnings, c.Equations, c.delayed, c.lint = env, warnings, equations, nil, &lint.Linter{}
}

// unreadable deals with a node that is *syntax.Bad, which the parser has reported, or an extension node.
func (c *checker) unreadable(node syntax.Node) {
	if extension, ok := node.(*syntax.Extension); ok {
		c.errorAt(extension.Name.Span, "extension-node", diag.T("extension-node", "name", extension.Name.Text))
		return
	}
	c.mistakes++
}
