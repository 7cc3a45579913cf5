package llvm

import (
	"cmp"
	"strconv"
	"strings"

	ll "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/constant"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/metadata"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"

	"easyocaml/middle/ir"
)

// module holds the symbols of a program while its functions are emitted.
type module struct {
	*ll.Module
	graph *callGraph
	sites *siteTable
	// separate is nil for a whole program.
	separate *ir.Separate
	roots    *ll.Global
	// isShared says that the module is printed in several parts, which reach each other's definitions.
	isShared bool

	functions, closureEntries map[*node]*ll.Func
	applications              map[int]*ll.Func
	declared                  map[string]*ll.Func
	externals                 map[string]*ll.Global
	constants                 map[any]constant.Constant
	globals                   map[*ir.Global]constant.Constant
	fixedPrototypes           map[*ll.Func]bool
	outOfBounds               ir.Constant

	aliases   aliasClasses
	invariant *metadata.Attachment
	weights   map[odds]ll.Metadata
}

// newModule declares the functions, whose efforts have been chosen.
func newModule(program *ir.Program, graph *callGraph, isShared bool) *module {
	m := &module{
		Module: ll.NewModule(), graph: graph, separate: program.Separate, isShared: isShared,
		functions: map[*node]*ll.Func{}, closureEntries: map[*node]*ll.Func{}, applications: map[int]*ll.Func{},
		declared: map[string]*ll.Func{}, externals: map[string]*ll.Global{}, constants: map[any]constant.Constant{},
		globals: map[*ir.Global]constant.Constant{}, fixedPrototypes: map[*ll.Func]bool{},
		outOfBounds: &ir.BlockConst{
			Fields: []ir.Constant{ir.InvalidArgument, &ir.StringConst{Value: "index out of bounds"}},
		},
	}
	m.aliases, m.sites = newAliasClasses(m), newSiteTable(m, program.HidesSource)
	m.invariant = &metadata.Attachment{Name: "invariant.load", Node: m.tuple()}
	const strongly = 2000 // the weight that clang gives to __builtin_expect
	m.weights = map[odds]ll.Metadata{likely: m.branchWeights(strongly, 1), unlikely: m.branchWeights(1, strongly)}
	for _, n := range m.graph.nodes {
		m.declareFunction(n)
	}
	if m.layOutGlobals(program); !m.isUnit() {
		m.describeProgram(program)
		m.defineEntryFromC()
	}
	return m
}

func (m *module) declareFunction(n *node) {
	fn := m.newCode(n.fn.Name, n.convention)
	switch {
	case n.isPlain():
		fn.FuncAttrs = append(fn.FuncAttrs, enum.FuncAttrNoInline, enum.FuncAttrOptNone)
	case n.fn.Hints&ir.NeverInline != 0:
		fn.FuncAttrs = append(fn.FuncAttrs, enum.FuncAttrNoInline)
	}
	if n.recursive && n.effort >= Quick && !n.isPlain() {
		fn.Align = cacheLine // it is entered often, and then takes fewer fetches
	}
	if m.functions[n] = fn; n.fn.Self != nil && n.convention != m.graph.unknown.convention {
		m.closureEntries[n] = m.newCode(n.fn.Name+".closure", m.graph.unknown.convention)
	}
}

// define emits a function, and beside it the entry of its closures.
func (m *module) define(n *node) {
	m.defineFunction(n, m.functions[n])
	if entry := m.closureEntries[n]; entry != nil {
		m.defineClosureEntry(n, entry)
	}
}

// finish emits what depends on all the functions.
func (m *module) finish(program *ir.Program) {
	if sites := m.sites.define(); m.isUnit() {
		m.defineEntry(program.Main, sites)
	} else if m.separate != nil {
		m.shareApplications()
	}
	if !m.isShared {
		m.listFixedPrototypes()
	}
}

// layOutGlobals puts those that the collector must see into one table. A unit's own block comes last.
func (m *module) layOutGlobals(program *ir.Program) {
	var roots []*ir.Global
	for _, global := range program.Globals {
		if global.Rep.IsTraced() {
			roots = append(roots, global)
		} else {
			m.globals[global] = m.newGlobal(global.Name, word(0))
		}
	}
	size := uint64(len(roots) + count(m.isUnit()))
	m.roots = m.newGlobal("globals", constant.NewZeroInitializer(types.NewArray(size, types.I64)))
	for i, global := range roots {
		m.globals[global] = elementOf(m.roots, i)
	}
	if m.isUnit() {
		m.defineExport(elementOf(m.roots, len(roots)))
	}
}

func (m *module) rootCount() constant.Constant {
	return word(int64(m.roots.ContentType.(*types.ArrayType).Len))
}

// describeProgram defines the runtime's `struct program`.
func (m *module) describeProgram(program *ir.Program) {
	m.NewGlobalDef(programSymbol, wordArray([]constant.Constant{
		m.codeAddress(program.Main), constant.NewPtrToInt(m.roots, types.I64), m.rootCount(),
		word(int64(count(m.graph.parallel))),
	})).Immutable = true
}

const programSymbol = "ecaml_program"

func (m *module) tuple(fields ...metadata.Field) *metadata.Tuple {
	tuple := &metadata.Tuple{MetadataID: metadata.MetadataID(len(m.MetadataDefs)), Fields: fields}
	m.MetadataDefs = append(m.MetadataDefs, tuple)
	return tuple
}

func (m *module) branchWeights(yes, no int64) ll.Metadata {
	weights := m.tuple(&metadata.String{Value: "branch_weights"}, sized(types.I32, yes), sized(types.I32, no))
	return ll.Metadata{{Name: "prof", Node: weights}}
}

// symbol makes a name for people into one that is unique and clashes with no C function.
func (m *module) symbol(name string) string {
	const longest = 80
	safe := strings.Map(func(r rune) rune {
		if 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' || r == '.' {
			return r
		}
		return '_'
	}, name)
	return "ml." + safe[:min(len(safe), longest)] + "." + strconv.Itoa(len(m.Funcs)+len(m.Globals))
}

func newParams(typ *types.FuncType) []*ll.Param {
	params := make([]*ll.Param, len(typ.Params))
	for i, param := range typ.Params {
		params[i] = ll.NewParam("", param)
	}
	return params
}

func (m *module) addFunc(name string, typ *types.FuncType) *ll.Func {
	fn := m.NewFunc(name, typ.RetType, newParams(typ)...)
	fn.FuncAttrs = []ll.FuncAttribute{enum.FuncAttrNoUnwind}
	return fn
}

func (m *module) privacy() (enum.Linkage, enum.Visibility) {
	if m.isShared {
		return enum.LinkageNone, enum.VisibilityHidden
	}
	return enum.LinkageInternal, enum.VisibilityNone
}

func (m *module) newFunc(name string, typ *types.FuncType) *ll.Func {
	fn := m.addFunc(m.symbol(name), typ)
	fn.Linkage, fn.Visibility = m.privacy()
	return fn
}

func (m *module) newCode(name string, c *convention) *ll.Func {
	fn := m.newFunc(name, c.funcType())
	fn.FuncAttrs = append(fn.FuncAttrs, c.attributes()...)
	return fn
}

func (m *module) newGlobal(name string, contents constant.Constant) *ll.Global {
	global := m.NewGlobalDef(m.symbol(name), contents)
	global.Linkage, global.Visibility = m.privacy()
	global.Align = wordSize
	return global
}

func (m *module) newCache() value.Value { return m.newGlobal("cache", word(0)) }

// declare gives an external function. Two externals may name one C function at different types.
func (m *module) declare(name string, typ *types.FuncType, attributes []ll.FuncAttribute) value.Value {
	fn := m.declared[name]
	if fn == nil {
		fn = m.addFunc(name, typ)
		fn.FuncAttrs = append(fn.FuncAttrs, attributes...)
		m.declared[name] = fn
	}
	if !fn.Sig.Equal(typ) {
		return constant.NewBitCast(fn, types.NewPointer(typ))
	}
	return fn
}

// externalWord is the address of a word in one of the runtime's variables.
func (m *module) externalWord(name string, index int) constant.Constant {
	if m.externals[name] == nil {
		global := m.NewGlobal(name, types.NewArray(0, types.I64))
		global.Linkage, global.Visibility, global.Align = enum.LinkageExternal, enum.VisibilityHidden, wordSize
		m.externals[name] = global
	}
	type element struct {
		name  string
		index int
	}
	if m.constants[element{name, index}] == nil {
		m.constants[element{name, index}] = elementOf(m.externals[name], index)
	}
	return m.constants[element{name, index}]
}

func (m *module) stateAddress(field int) value.Value { return m.externalWord("ecaml_domain", field) }

func (m *module) globalAddress(global *ir.Global) value.Value { return m.globals[global] }

// codeAddress is the first field of the closures of fn.
func (m *module) codeAddress(fn *ir.Func) constant.Constant {
	n := m.graph.byFunc[fn]
	return constant.NewPtrToInt(cmp.Or(m.closureEntries[n], m.functions[n]), types.I64)
}

// keepPrototype stops LLVM from narrowing the result of a function that holds a guaranteed tail
// call, at which clang 14 aborts.
func (m *module) keepPrototype(fn *ll.Func) { m.fixedPrototypes[fn] = true }
