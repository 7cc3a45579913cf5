package build

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"easyocaml/frontend/analysis"
	"easyocaml/frontend/diag"
	"easyocaml/frontend/library"
	"easyocaml/frontend/source"
	"easyocaml/frontend/types"
	"easyocaml/frontend/types/typeprint"
	"easyocaml/middle/ir"
	"easyocaml/middle/lower"
)

// A Unit is a module of the program: an implementation, an interface, or both.
type Unit struct {
	Name                      string
	Interface, Implementation Part

	options  analysis.Options
	lowering lower.Options
	level    string
	// interview is set while the unit is checked for a cache.
	interview *interview
	// object is what the unit was read from, if it was compiled before.
	object  *object
	ident   *types.Ident
	imports []*Unit
	// codeImports are those of them that its implementation names.
	codeImports []*Unit
	// circles has the names that were refused because their modules wait for this one.
	circles map[string]diag.Text
	// trustedIn is the path of the trusted folder that the unit is from, if any.
	trustedIn string
	// wasCompiled tells that it was found with both an object and its sources.
	wasCompiled bool
	// archived tells that it is a member of an archive.
	archived bool

	// module is set for a unit of a library, and unread holds what came up when its sources were read.
	module *Module
	unread []diag.Diagnostic
	// lowered is kept from finding the order of the units until it is asked for.
	lowered *ir.Unit
}

// mayUse keeps a student's module, or another teachpack's, from standing in for one that a trusted unit relies on.
func (u *Unit) mayUse(other *Unit) bool {
	return u.trustedIn == "" || other.trustedIn == u.trustedIn || other.trustedIn != "" && library.Unit(other.Name) == nil
}

func (u *Unit) noteImport(used *Unit) {
	if !slices.Contains(u.imports, used) {
		u.imports = append(u.imports, used)
	}
	if inCode := u.Interface.File == nil || u.Interface.Result != nil; inCode && !slices.Contains(u.codeImports, used) {
		u.codeImports = append(u.codeImports, used)
	}
}

// A Part is one of a unit's two files. File is nil if it has none, and Result until it is checked.
type Part struct {
	File   *source.File
	Result *analysis.Result
	// trace is set with Result if there is a cache.
	trace *trace
	// lacksTree says that Result has only a signature and diagnostics. The rest is in handed, or comes from check.
	lacksTree bool
	handed    *analysis.Result
	check     func() *analysis.Result
}

// UnitName is the module that a file defines.
func UnitName(path string) string {
	name, _, _ := strings.Cut(filepath.Base(path), ".")
	if name == "" || name[0] < 'a' || name[0] > 'z' {
		return name
	}
	return strings.ToUpper(name[:1]) + name[1:]
}

func newUnit(name string, settings Settings) *Unit {
	if slices.ContainsFunc(settings.Libraries, func(l *Library) bool { return l.Ppx }) {
		settings.Analysis.Ppx.Asked = true
	}
	return &Unit{Name: name, options: settings.Analysis, lowering: settings.Lowering, level: settings.Level}
}

// Part is the interface if path names an .mli file, and otherwise the implementation.
func (u *Unit) Part(path string) *Part {
	if filepath.Ext(path) == ".mli" {
		return &u.Interface
	}
	return &u.Implementation
}

// Diagnostics gives those of the parts that have been checked.
func (u *Unit) Diagnostics() []diag.Diagnostic {
	if diag.HasErrors(u.unread) {
		return slices.Clone(u.unread)
	}
	if u.awaitsGenerator() {
		return nil
	}
	if checked := slices.Concat(u.Interface.Diagnostics(), u.Implementation.Diagnostics()); diag.HasErrors(checked) {
		return append(withoutRepeats(checked), u.unread...)
	}
	return slices.Concat(u.unread, u.Interface.Diagnostics(), u.Implementation.Diagnostics())
}

// Diagnostics is empty for a part that has not been checked.
func (p Part) Diagnostics() []diag.Diagnostic {
	if p.Result == nil {
		return nil
	}
	return p.Result.Diagnostics
}

// Signature prints a checked part as -i does, or gives "" if it has errors.
func (p *Part) Signature() string {
	if p.complete(); p.Result == nil || p.Result.Failed() {
		return ""
	}
	return typeprint.Signature(p.Result.Env, p.Result.Signature)
}

// AddPath adds a source file or a compiled object to the program.
func (w *Workspace) AddPath(path string) (*Unit, error) {
	if IsObject(path) {
		return w.addObject(path)
	}
	if w.settings.Module != nil {
		return w.addModule(), nil
	}
	file, err := ReadSource(path)
	if err != nil {
		return nil, err
	}
	extension := filepath.Ext(path)
	if extension == ".ml" {
		file = withOrigins(file)
	}
	unit, err := w.Add(file)
	if err == nil && unit.Interface.File == nil && (extension == ".ml" || extension == ".mll") {
		iface := strings.TrimSuffix(path, extension) + ".mli"
		if _, missing := os.Stat(iface); missing == nil {
			file, err = ReadSource(iface)
			unit.Interface.File, _ = AsCompiled(file)
		}
	}
	return unit, err
}

// Add adds a text to the program, as an interface, a lexer or a parser if its name says so.
// The file of a project's module is read as the project says.
func (w *Workspace) Add(file *source.File) (*Unit, error) {
	if w.settings.Module != nil {
		return w.addModule(), nil
	}
	name := w.ownName(UnitName(file.Name))
	unit := w.units[name]
	if unit == nil {
		unit = newUnit(name, w.settings)
		w.units[name], w.given = unit, append(w.given, unit)
	}
	part := unit.Part(file.Name)
	if made := part.File.Derivation(); made != nil && (part == &unit.Interface || made.From.Name == file.Name) {
		return unit, nil // the grammar was named before
	}
	if part.File != nil && filepath.Clean(part.File.Name) != filepath.Clean(file.Name) {
		return nil, diag.T("files-share-module", "first", part.File.Name, "second", file.Name, "module", name).Err()
	}
	if part.File = file; IsGrammar(file.Name) {
		unit.generateFrom(file, os.DirFS(filepath.Dir(file.Name)))
	}
	return unit, nil
}

func (w *Workspace) addModule() *Unit {
	unit := w.Unit(w.settings.Module)
	w.given = append(w.given, unit)
	return unit
}

// Check checks both parts of a unit, and the interfaces of those that it uses.
func (w *Workspace) Check(unit *Unit) {
	w.Settle(func() []diag.Diagnostic {
		signature := w.signature(unit)
		if part := &unit.Implementation; part.File != nil && part.Result == nil {
			w.checkPart(unit, part, func() *analysis.Result {
				return analysis.ImplementationOf(w.ctx, w.envOf(unit), part.File, signature, unit.options)
			})
			w.noteChecked(unit, part)
		}
		return unit.Diagnostics()
	})
}

// signature checks the part that says what a unit offers.
func (w *Workspace) signature(unit *Unit) types.Signature {
	part, check := &unit.Interface, analysis.Interface
	if part.File == nil {
		part, check = &unit.Implementation, analysis.Implementation
	}
	if part.Result == nil {
		unit.exemptIfGenerated()
		if len(w.given) > 1 || !slices.Contains(w.given, unit) {
			unit.options.Checker.Unit = unit.IRName() // so that nothing of a list.ml passes for the library's
		}
		w.loading = append(w.loading, unit)
		w.keepOpensFromCircling(unit)
		w.checkPart(unit, part, func() *analysis.Result {
			result := check(w.ctx, w.envOf(unit), part.File, unit.optionsFor(part))
			if unit.module != nil && !unit.module.HasSources() {
				result.Signature = w.aliases(unit.module)
			}
			return result
		})
		w.loading = w.loading[:len(w.loading)-1]
		w.noteChecked(unit, part)
	}
	return part.Result.Signature
}

// optionsFor lets an interface derive values unasked only if its implementation can be expected to have them.
func (u *Unit) optionsFor(part *Part) analysis.Options {
	options, code := u.options, u.Implementation.File
	if part == &u.Interface && !options.Ppx.Asked && code != nil && !strings.Contains(code.Text, "deriving") {
		options.Ppx.Off = true
	}
	return options
}

// keepOpensFromCircling spares a module that -open names, and those that it uses, from opening it.
func (w *Workspace) keepOpensFromCircling(unit *Unit) {
	opens := &unit.options.Checker.Open
	first := slices.IndexFunc(*opens, func(path string) bool {
		name, _, _ := strings.Cut(path, ".")
		return slices.ContainsFunc(w.loading, func(u *Unit) bool {
			return u.Name == name || u.module != nil && unit.module != nil && u.module == unit.module.sibling(name) ||
				u == unit && u.module != nil && u.module.Name == name && w.findOffered(u.module.library, name) == nil
		})
	})
	if first >= 0 {
		*opens = (*opens)[:first:first]
	}
}

func (w *Workspace) envOf(unit *Unit) *types.Env {
	units := importer{workspace: w, client: unit}
	env := library.Env(units)
	if unit.module != nil && unit.module.library.Flags.NoPervasives {
		env = types.Predefined().WithUnits(units)
	}
	if unit.module != nil && unit.module.library.Broken() {
		return env.OpenUnknown() // the names that are missing have their cause reported
	}
	return env
}

// Advise improves the diagnostics about modules that a library would offer.
func (w *Workspace) Advise(diagnostics []diag.Diagnostic, inProject bool) {
	for i := range diagnostics {
		if w.settings.Advise != nil && diagnostics[i].Kind == diag.KindScope {
			w.settings.Advise(&diagnostics[i], inProject)
		}
	}
}

func (w *Workspace) noteChecked(unit *Unit, part *Part) {
	w.fresh = append(w.fresh, freshPart{part, unit})
	unit.explainCircles(part.Result.Diagnostics)
	w.Advise(part.Result.Diagnostics, unit.module != nil)
	if !slices.Contains(w.checked, unit) {
		w.checked = append(w.checked, unit)
	}
	if unit.object != nil {
		w.checkFreshness(unit)
	}
}
