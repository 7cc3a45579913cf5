package build

import (
	"errors"
	"slices"

	"easyocaml/backend/cache"
	"easyocaml/frontend/diag"
	"easyocaml/frontend/library"
	"easyocaml/middle/ir"
	"easyocaml/middle/lower"
	"easyocaml/middle/opt"
)

// ExitUnit is the library's unit that ends a program.
const ExitUnit = "Ecaml_exit"

// ErrUnitFailed says that a unit has errors, which its Diagnostics or Problems give.
var ErrUnitFailed = errors.New("a module of the program has errors")

// Lower checks and lowers the unit, of the program or the library, that has the given name in the IR.
func (w *Workspace) Lower(name string) (*ir.Unit, error) {
	unit := w.unitCalled(name)
	if unit == nil {
		checked, err := library.Implementation(name)
		if err != nil {
			return nil, err
		}
		return lower.LibraryUnit(name, checked.Structure, checked.Coercion), nil
	}
	if lowered := unit.lowered; lowered != nil {
		unit.lowered = nil // the caller may change it
		return lowered, nil
	}
	if err := w.checkCode(unit); err != nil {
		return nil, err
	}
	unit.Implementation.complete()
	checked := unit.Implementation.Result
	if checked.Failed() { // a name has changed its meaning since the unit was recalled
		w.noteChecked(unit, &unit.Implementation)
		return nil, ErrUnitFailed
	}
	return lower.Unit(unit.Name, checked.Structure, checked.Coercion, unit.lowering), nil
}

func (w *Workspace) checkCode(unit *Unit) error {
	if unit.Implementation.File == nil {
		return diag.T("module-without-implementation", "module", unit.Name).Err()
	}
	w.Check(unit)
	failed := diag.HasErrors(unit.Diagnostics()) || unit.awaitsGenerator()
	if failed || unit.module != nil && unit.module.library.Broken() {
		return ErrUnitFailed
	}
	return nil
}

// CodeKey changes whenever Lower would give other code for a name. It fails where that would, but lowers nothing.
func (w *Workspace) CodeKey(name string) (cache.Key, error) {
	unit := w.unitCalled(name)
	if unit == nil {
		return cache.KeyOf(cache.Compiler(), "library", name), nil
	}
	if err := w.checkCode(unit); err != nil || unit.Implementation.trace == nil {
		return cache.Unknown, err
	}
	return cache.KeyOf(unit.Implementation.trace.inputs, unit.lowering), nil
}

// IsInstalled tells whether a name in the IR is that of a unit of the standard library or of an installed one.
func (w *Workspace) IsInstalled(name string) bool {
	unit := w.unitCalled(name)
	return unit == nil || unit.module != nil && unit.module.library.Installed
}

func (w *Workspace) unitCalled(irName string) *Unit {
	for _, unit := range w.units {
		if unit != nil && unit.IRName() == irName {
			return unit
		}
	}
	if library.Unit(irName) != nil {
		return nil
	}
	return w.moduleCalled(irName)
}

// IRName is the unit's name in the IR, where it must differ from those of the library.
func (u *Unit) IRName() string { return lower.ProgramUnitName(u.Name) }

// Link lowers the given units and all that they need, and optimises them as one program.
func (w *Workspace) Link(options opt.Options) (*ir.Program, error) {
	units, err := w.order(w.sparingLower(), true)
	if err != nil {
		return nil, err
	}
	options.Exit = Exit()
	return opt.Program(units, options), nil
}

// Exit finds the functions of ExitUnit.
func Exit() opt.Exit {
	return opt.Exit{
		Unit: ExitUnit, Finish: libraryField(ExitUnit, "finish"), Uncaught: libraryField(ExitUnit, "uncaught"),
	}
}

// Order names the units that Link would take, in its order, given a way to find the Requires of each.
func (w *Workspace) Order(requires func(name string) ([]string, error)) (names []string, err error) {
	outlines, err := w.order(func(name string) (*ir.Unit, error) {
		required, err := requires(name)
		return &ir.Unit{Name: name, Requires: required}, err
	}, true)
	for _, outline := range outlines {
		names = append(names, outline.Name)
	}
	return names, err
}

// Units lowers the units of the program, without the standard library's, and gives them in the order in which they
// run. Lower then has them at no cost.
func (w *Workspace) Units() ([]*ir.Unit, error) {
	units, err := w.order(w.Lower, false)
	for _, lowered := range units {
		w.unitCalled(lowered.Name).lowered = lowered
	}
	return units, err
}

// order starts from the given units, or from the module that was entered. Units run in the order they were added,
// except that each runs after those it uses, and that a library runs before those that require it.
func (w *Workspace) order(lower func(name string) (*ir.Unit, error), withLibrary bool) ([]*ir.Unit, error) {
	o := runOrder{
		workspace: w, lower: lower, visited: map[string]bool{}, early: map[*Unit]bool{}, withLibrary: withLibrary,
	}
	roots, given := append([]string{ExitUnit}, w.Preloaded()...), w.given
	if w.settings.Module != nil {
		given = []*Unit{w.Unit(w.settings.Module)}
	}
	for _, unit := range given {
		if unit.Implementation.File != nil {
			roots = append(roots, unit.IRName())
		}
	}
	for _, name := range roots {
		if err := o.visit(name); err != nil {
			return nil, err
		}
	}
	linked, rank := w.linked(), map[*ir.Unit]int{}
	if len(linked) == 0 && len(o.early) == 0 {
		return o.units, nil
	}
	for _, lowered := range o.units {
		switch unit := w.unitCalled(lowered.Name); {
		case unit == nil || unit.trustedIn != "":
			rank[lowered] = -1
		case unit.module == nil && o.early[unit]:
			rank[lowered] = len(linked)
		case unit.module == nil:
			rank[lowered] = len(linked) + 1
		default:
			rank[lowered] = slices.Index(linked, unit.module.library)
		}
	}
	slices.SortStableFunc(o.units, func(a, b *ir.Unit) int { return rank[a] - rank[b] })
	return o.units, nil
}

// libraryField is the position of a value in the block of a library unit.
func libraryField(unit, value string) int {
	checked, _ := library.Implementation(unit) // the tests check all of the library
	for position, item := range checked.Signature.RuntimeItems() {
		if item.Ident.Name == value {
			return position
		}
	}
	panic("the library lacks " + unit + "." + value)
}

type runOrder struct {
	workspace *Workspace
	lower     func(name string) (*ir.Unit, error)
	units     []*ir.Unit
	visited   map[string]bool
	// withLibrary takes in the units of the standard library.
	withLibrary bool
	// early holds the members of archives and all that they use, which run before the program's other units.
	early map[*Unit]bool
	// path is the chain of the program's units that wait for those they use.
	path []*Unit
}

func (o *runOrder) visit(name string) error {
	unit := o.workspace.unitCalled(name)
	if unit == nil && !o.withLibrary {
		return nil
	}
	if unit != nil {
		if start := slices.Index(o.path, unit); start >= 0 {
			return cycleError(o.path[start:])
		}
		o.path = append(o.path, unit)
		defer func() { o.path = o.path[:len(o.path)-1] }()
	}
	if o.visited[name] {
		return nil
	}
	o.visited[name] = true
	lowered, err := o.lower(name)
	if err != nil {
		return err
	}
	for _, required := range append(unit.mentioned(), lowered.Requires...) {
		if err := o.visit(required); err != nil {
			return err
		}
	}
	if unit != nil && unit.archived {
		o.markEarly(unit)
	}
	o.units = append(o.units, lowered)
	return nil
}

func (o *runOrder) markEarly(unit *Unit) {
	if !o.early[unit] {
		o.early[unit] = true
		for _, imported := range unit.imports {
			o.markEarly(imported)
		}
	}
}

// mentioned lists the modules of an executable that a unit of it names. Dune links those for their effects, even if
// no value of theirs is used.
func (u *Unit) mentioned() (names []string) {
	if u == nil || u.module == nil || !u.module.library.Program {
		return nil
	}
	for _, imported := range u.codeImports {
		if imported.module != nil && imported.module.library == u.module.library && imported.Implementation.File != nil {
			names = append(names, imported.IRName())
		}
	}
	slices.Sort(names)
	return names
}
