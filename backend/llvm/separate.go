package llvm

// The ties between modules that are compiled apart (ir.Separate). A unit shows the linker two functions, its ir.Entry
// and its ir.Import, and keeps all else to itself. The start holds what a program has only once.
//
// The inference of conventions stays sound: other units can enter a unit only through closures, and the call graph
// already has the stand-in for unknown code call each of those.

import (
	"strconv"

	ll "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/constant"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/types"

	"easyocaml/middle/ir"
)

// siteBits is the width of a site's number within its unit; the unit's slot stands above it.
const siteBits = 19

// isUnit tells a separate unit from the start and from a whole program.
func (m *module) isUnit() bool { return m.separate != nil && m.separate.Unit != "" }

// defineExport defines the two functions that reach the root in which a unit keeps its block.
func (m *module) defineExport(root constant.Constant) {
	export := m.newFunc("export", types.NewFunc(types.I64, types.I64))
	m.declared[ir.Export().Name] = export
	f := m.newFunction(nil, export)
	f.store(export.Params[0], root, m.aliases.state)
	f.block.NewRet(tagged(0))

	f = m.newFunction(nil, m.addFunc(ir.Import(m.separate.Unit).Name, types.NewFunc(types.I64)))
	f.block.NewRet(f.load(root, m.aliases.state))
}

// defineEntry has the runtime note the unit's roots and sites, and gives a closure for main.
func (m *module) defineEntry(main *ir.Func, sites *ll.Global) {
	f := m.newFunction(nil, m.addFunc(ir.Entry(m.separate.Unit).Name, types.NewFunc(types.I64)))
	f.callC("ecaml_add_unit", types.I64, word(int64(m.separate.Slot)), constant.NewPtrToInt(sites, types.I64),
		constant.NewPtrToInt(m.roots, types.I64), m.rootCount())
	header := closureHeader(&ir.Func{Params: make([]*ir.Var, 1)}, 0)
	f.block.NewRet(m.staticBlock(header, []constant.Constant{m.codeAddress(main)}))
}

func sharedApplication(arguments int) string { return "ecaml_apply." + strconv.Itoa(arguments) }

// shareApplications has the start define the stubs of application.go that nearly every unit needs.
func (m *module) shareApplications() {
	for arguments := 1; arguments <= registerArguments; arguments++ {
		stub := m.inexactApplication(arguments).(*ll.Func)
		stub.SetName(sharedApplication(arguments))
		stub.Linkage = enum.LinkageNone
	}
}
