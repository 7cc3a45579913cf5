package infer

import (
	"slices"
	"strings"

	"easyocaml/frontend/constraint"
	"easyocaml/frontend/diag"
	"easyocaml/frontend/infer/inclusion"
	"easyocaml/frontend/source"
	"easyocaml/frontend/syntax"
	"easyocaml/frontend/typed"
	"easyocaml/frontend/types"
	"easyocaml/frontend/types/typeprint"
)

// Options are the switches of one check.
type Options struct {
	// RecursiveTypes is -rectypes.
	RecursiveTypes bool
	// StrictSequence is -strict-sequence: a statement must have the type unit.
	StrictSequence bool
	// Script lets each item of a phrase define a name again, as if it were a phrase of its own.
	Script bool
	// Open lists the modules of -open, such as "M" or "M.N".
	Open     []string
	Warnings diag.Warnings
	// Record asks for the equations, for the slicer.
	Record bool
	// Unit, if set, starts the Origin of each declaration. It is for units that others import.
	Unit string
	// NoLabels is -nolabels: types that differ only in the labels of parameters that are not optional are equal.
	NoLabels bool
	// Index, if set, is filled for an editor.
	Index *Index
	// Hidden, if set, picks the declarations that a language level hides. Their uses are listed, and are no errors
	// here.
	Hidden func(types.Decl) bool
}

// Result is a checked unit or phrase. It is complete even when there are errors, but can then not be run.
type Result struct {
	// Structure is nil for an interface. The unit's block is Coercion applied to that of Structure.
	Structure *typed.Structure
	Coercion  typed.Coercion
	// Signature is what others see, and Env the environment before it.
	Signature types.Signature
	Env       *types.Env
	// Before has the environment before each toplevel item. A Session can start from any of them.
	Before      []*types.Env
	Diagnostics []diag.Diagnostic
	Record      *constraint.Log
	Hidden      []HiddenUse
	gaveWay     bool
}

func startChecker(env *types.Env, options Options) *checker {
	var rec *constraint.Log
	if options.Record {
		rec = &constraint.Log{}
	}
	c := newChecker(&types.Solver{Level: env.Level(), RecursiveTypes: options.RecursiveTypes}, env, options.Warnings,
		rec)
	c.PackageIncludes, c.index, c.NoLabels = c.packageIncludes, options.Index, options.NoLabels
	if options.Unit != "" {
		c.origin = options.Unit + "."
	}
	for _, name := range options.Open {
		c.openUnwatched(commandLinePath(name))
	}
	c.strictSequence = options.StrictSequence
	c.hidden, c.isScript = options.Hidden, options.Script
	return c
}

// commandLinePath gives the module of an -open flag a place to be blamed at.
func commandLinePath(name string) (path *syntax.LongIdent) {
	span := source.NewFile("command line argument: -open", name).Span(0, len(name))
	for part := range strings.SplitSeq(name, ".") {
		path = &syntax.LongIdent{Prefix: path, Name: syntax.Name{Text: part, Span: span}, Span: span}
	}
	return path
}

// Implementation checks an .ml file that has no interface.
func Implementation(env *types.Env, tree *syntax.Structure, options Options) *Result {
	return betterReading(env, options, func(c *checker) *Result { return c.implementation(tree) })
}

func (c *checker) implementation(tree *syntax.Structure) *Result {
	result := c.toplevel(tree.Items, false)
	c.rejectWeakTypes(result.Structure.Env, &types.SignatureType{Items: result.Signature}, tree.Items)
	return c.conclude(result)
}

// ImplementationOf checks an .ml file against the signature of its .mli file.
func ImplementationOf(env *types.Env, tree *syntax.Structure, declared types.Signature, options Options) *Result {
	return betterReading(env, options, func(c *checker) *Result { return c.implementationOf(tree, declared) })
}

func (c *checker) implementationOf(tree *syntax.Structure, declared types.Signature) *Result {
	result := c.toplevel(tree.Items, false)
	whole := tree.Span()
	whole.End = whole.Start
	var found, required types.ModuleType = &types.SignatureType{Items: result.Structure.Signature},
		&types.SignatureType{Items: declared}
	c.withinLimits(tree.Span(), func() {
		result.Coercion = c.include(whole, diag.T("interface-mismatch"), found,
			required)
	})
	result.Signature = declared
	return c.conclude(result)
}

// Interface checks an .mli file.
func Interface(env *types.Env, tree *syntax.Signature, options Options) *Result {
	c := startChecker(env, options)
	result := &Result{Env: c.env, Before: slices.Repeat([]*types.Env{c.env}, len(tree.Items))}
	c.withinLimits(tree.Span(), func() { result.Signature, _ = c.signatureNoting(tree.Items, result.Before) })
	return c.conclude(result)
}

// toplevel checks the items of a file or phrase, and leaves their definitions in the checker's environment.
func (c *checker) toplevel(items []syntax.Item, isPhrase bool) *Result {
	result := &Result{Env: c.env, Before: make([]*types.Env, len(items))}
	s := newStructureBuilder()
	s.isPhrase = isPhrase
	going := true
	for i, item := range items {
		c.env = c.env.WithLevel(c.Level)
		result.Before[i] = c.env
		if isPhrase && c.isScript {
			clear(s.latest)
		}
		going = going && c.withinLimits(item.Span(), func() { c.structureItem(s, item); c.settleCalls(-1) })
	}
	if c.env = c.env.WithLevel(c.Level); !going {
		c.giveUp(s.signatureBuilder)
	}
	result.Structure = &typed.Structure{Env: c.env}
	if len(items) > 0 {
		c.withinLimits(items[0].Span().To(items[len(items)-1].Span()), func() {
			result.Structure, result.Signature, result.Coercion = c.closeStructure(s)
		})
	}
	return result
}

func (c *checker) conclude(result *Result) *Result {
	c.finish(result)
	result.Diagnostics, result.Record = c.diagnostics, c.record
	result.Hidden, c.hiddenUses = c.hiddenUses, nil
	result.gaveWay, c.gaveWay = c.gaveWay, false
	return result
}

// include checks that a module of type found can be used as one of type required. It reports all differences at once.
func (c *checker) include(span source.Span, headline diag.Text, found, required types.ModuleType) typed.Coercion {
	coercion, problems := c.matchModules(span, c.env, found, required)
	if len(problems) == 0 {
		return coercion
	}
	problems = slices.DeleteFunc(problems, func(p inclusion.Problem) bool {
		return c.env.Incomplete() || c.hasErrorIn(p.Found) || c.hasErrorIn(p.Required)
	})
	if len(problems) == 0 {
		c.mistakes++
		return nil
	}
	if first := problems[0].Found; first.File == span.File && (span.Start == span.End || span.Contains(first)) {
		span = first
	}
	d := c.errorAt(span, "signature-mismatch", headline)
	for _, problem := range problems {
		d.Notes = append(d.Notes, problem.Text)
		if problem.Found.File == span.File {
			d.Labels = append(d.Labels, diag.Label{Span: problem.Found, Text: diag.T("mismatch-found-here")})
		}
		if problem.Required.File != nil {
			d.Labels = append(d.Labels, diag.Label{Span: problem.Required, Text: diag.T("mismatch-required-here")})
		}
	}
	return nil
}

func (c *checker) hasErrorIn(span source.Span) bool {
	return slices.ContainsFunc(c.diagnostics, func(d diag.Diagnostic) bool {
		return d.Severity == diag.Error && d.Number == 0 && d.Code != "signature-mismatch" && span.File != nil &&
			span.Contains(d.Span)
	})
}

// weakVariables lists the variables of a value or class that were not generalised.
func weakVariables(decl types.Decl) (weak []*types.Type) {
	collect := func(t *types.Type) {
		weak = append(weak, slices.DeleteFunc(types.FreeVars(t), (*types.Type).IsGeneric)...)
	}
	switch d := decl.(type) {
	case *types.ValueDecl:
		collect(d.Type)
	case *types.ClassDecl:
		types.EachType(d, collect)
	}
	return weak
}

// rejectWeakTypes reports what other units could not rely on, unless a failed item might have settled its type.
func (c *checker) rejectWeakTypes(env *types.Env, moduleType types.ModuleType, items []syntax.Item) {
	printer := typeprint.New(env)
	printer.Weak = typeprint.NewWeakNames()
	reported := map[*types.Type]bool{}
	types.EachDecl(moduleType, func(item types.Item) {
		weak := weakVariables(item.Decl)
		if len(weak) == 0 || reported[weak[0]] || env.Incomplete() || c.failedItemMentions(items, item.Ident.Name) {
			return
		}
		reported[weak[0]] = true
		d := c.errorAt(item.Decl.About().Span, "weak-type",
			diag.T("weak-type", "name", item.Ident.Name, "declaration", printer.Item(item)))
		d.Hints = append(d.Hints, c.weakTypeHint(item))
	})
}

func (c *checker) weakTypeHint(item types.Item) diag.Text {
	if value, ok := item.Decl.(*types.ValueDecl); ok && types.Repr(value.Type).Kind == types.Arrow {
		return diag.T("weak-type-hint-function", "name", item.Ident.Name)
	}
	return diag.T("weak-type-hint-annotate", "name", item.Ident.Name)
}

func (c *checker) failedItemMentions(items []syntax.Item, name string) bool {
	return slices.ContainsFunc(items, func(item syntax.Item) bool {
		return strings.Contains(item.Span().Text(), name) && (c.hasErrorIn(item.Span()) || hasPart(item, isBad))
	})
}

func isBad(node syntax.Node) bool {
	_, bad := node.(*syntax.Bad)
	return bad
}
