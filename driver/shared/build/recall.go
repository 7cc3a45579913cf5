package build

// Checks are kept between runs as verifying traces (Mokhov, Mitchell and Peyton Jones, "Build Systems à la Carte",
// 2018). The check of a file is a function of its text, its options, and the answers to its questions "which module is
// called M?". So the cache holds, under the text and the options, the questions with the digests of their answers, and
// the signature that came out. If the same questions get the same answers now, the signature is taken as it is.
//
//	b.ml: let y = List.length A.x      asks for A, which has a surface, and for List, which the program lacks
//
// An edit of a.ml that leaves its surface (surface.go) alone thus spares b.ml, while a new list.ml does not.
//
// Invariant: the questions are put in their first order and only up to the first wrong answer, so a replay loads just
// what a check would. Only a check without any diagnostic is kept, so every message comes from the checker itself.

import (
	"slices"

	"easyocaml/backend/cache"
	"easyocaml/frontend/analysis"
	"easyocaml/frontend/diag"
	"easyocaml/frontend/infer"
)

// A question is a name that the checker has looked for among the program's units.
type question struct {
	Name   string
	Answer cache.Key
}

// A record is what the cache holds of a check.
type record struct {
	Questions []question
	Signature *storedSignature `json:",omitempty"`
}

// A trace describes the check of one part.
type trace struct {
	// inputs covers all that the check has depended on.
	inputs cache.Key
	offer
}

// An interview notes the questions of a check that is under way.
type interview struct {
	questions []question
	asked     map[string]bool
}

func (w *Workspace) noteQuestion(client *Unit, name string, answer *Unit) {
	if client == nil || client.interview == nil || client.interview.asked[name] {
		return
	}
	client.interview.asked[name] = true
	client.interview.questions = append(client.interview.questions, question{name, w.surface(answer)})
}

// checkPart sets the result of a part, from the cache or else by check.
func (w *Workspace) checkPart(unit *Unit, part *Part, check func() *analysis.Result) {
	part.check, part.lacksTree = check, false
	if w.settings.Cache == nil {
		part.Result = check()
		return
	}
	w.noteFiles(unit)
	key, cached := w.keyOf(unit, part), w.isCached(unit)
	if cached && w.crew != nil {
		defer w.crew.claim(w, key)()
	}
	if cached && w.recall(unit, part, key) {
		part.lacksTree = true
		if part.handed = w.handed[part.trace.inputs]; part.handed != nil {
			w.announce(unit, part)
		}
		return
	}
	w.announce(unit, part)
	asking := &interview{asked: map[string]bool{}}
	unit.interview = asking
	result := check()
	unit.interview, part.Result, part.trace = nil, result, &trace{}
	// A warning that has been made an error leaves the types as they are.
	if slices.ContainsFunc(result.Diagnostics, func(d diag.Diagnostic) bool {
		return d.Severity == diag.Error && d.Number == 0
	}) {
		w.installedFault = w.installedFault || unit.module != nil && unit.module.library.Installed
		return
	}
	if w.isDisturbed(unit) {
		return
	}
	part.trace.inputs = cache.KeyOf(key, asking.questions)
	if part == unit.offering() {
		part.trace.offer = offerOf(result.Signature)
	}
	if cached && len(result.Diagnostics) == 0 && part.trace.inputs != cache.Unknown {
		w.keep(unit, part, key, asking.questions)
		if w.crew != nil {
			w.crew.hand(part.trace.inputs, result)
		}
	}
}

func (w *Workspace) announce(unit *Unit, part *Part) {
	if w.settings.Checking != nil && (unit.module == nil || unit.module.HasSources()) {
		w.settings.Checking(part.File.Name)
	}
}

func (w *Workspace) keyOf(unit *Unit, part *Part) cache.Key {
	options := unit.optionsFor(part)
	options.TimeLimit = 0
	inputs := []any{cache.Compiler(), "check", unit.Name, options, unit.level}
	inputs = append(inputs, part == &unit.Interface, w.digestOf(part.File))
	if part != unit.offering() {
		inputs = append(inputs, unit.Interface.trace.inputs)
	}
	if module := unit.module; module != nil {
		inputs = append(inputs, module.Path(), module.library.Flags)
	}
	return cache.KeyOf(inputs...)
}

// isCached leaves out the units that a plugin reviews, since its verdict may depend on anything. It also leaves
// out the sources on a command line, whose typed tree is wanted anyway, and groups, which cost nothing.
func (w *Workspace) isCached(unit *Unit) bool {
	switch o := unit.options; {
	case o.Review != nil, o.Checker.Index != nil, o.Rules != nil && unit.level == "":
		return false
	case unit.module != nil:
		return unit.module.HasSources()
	}
	return unit.object != nil || !slices.Contains(w.given, unit)
}

// isDisturbed tells whether a check may have been affected by a fault elsewhere, which its questions do not show.
func (w *Workspace) isDisturbed(unit *Unit) bool {
	return w.failure != nil || w.installedFault || len(unit.circles) > 0 || diag.HasErrors(unit.unread) ||
		unit.module != nil && unit.module.library.Broken()
}

func (w *Workspace) keep(unit *Unit, part *Part, key cache.Key, questions []question) {
	kept := record{Questions: questions}
	if part == unit.offering() {
		if kept.Signature = w.storeSignature(unit, part.Result.Signature); kept.Signature == nil {
			return
		}
	}
	w.settings.Cache.Save(key, kept)
}

func (w *Workspace) recall(unit *Unit, part *Part, key cache.Key) bool {
	var kept record
	if !w.settings.Cache.Load(key, &kept) {
		return false
	}
	for _, q := range kept.Questions {
		if answer, _ := (importer{workspace: w, client: unit}).lookUp(q.Name); w.surface(answer) != q.Answer {
			return false
		}
	}
	if w.isDisturbed(unit) {
		return false
	}
	result, found := &infer.Result{}, &trace{inputs: cache.KeyOf(key, kept.Questions)}
	if part != unit.offering() {
		result.Signature = unit.Interface.Result.Signature
	} else if signature, whole := w.restoreSignature(unit, kept.Signature); whole {
		result.Signature, found.offer = signature, kept.Signature.Offer
	} else {
		return false
	}
	part.Result, part.trace = &analysis.Result{Result: result}, found
	return true
}

// complete gives a part its typed tree, if it was recalled or has let the tree go.
func (p *Part) complete() {
	if p.Result == nil || !p.lacksTree {
		return
	}
	if p.Result, p.handed, p.lacksTree = p.handed, nil, false; p.Result == nil {
		p.Result = p.check()
	}
}
