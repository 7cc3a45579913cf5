// Package valueprint writes the interpreter's values by their types, as OCaml's toplevel does.
// It imports frontend/types, middle and interp.
package valueprint

import (
	"easyocaml/backend/interp"
	"easyocaml/frontend/pretty"
	"easyocaml/frontend/types"
	"easyocaml/middle/ir"
)

// OCaml's limits on what is printed.
const (
	DefaultDepth  = 100
	DefaultLength = 300
)

// Printer prints values whose types have their meaning in Env.
type Printer struct {
	Env *types.Env
	// Depth bounds the nesting, and Length the number of parts printed. The rest is shown as "...".
	Depth, Length int
	// Custom may print a value in its own way, using part for what is inside. It gives nil to decline.
	Custom func(v interp.Value, t *types.Type, part func(interp.Value, *types.Type) pretty.Doc) pretty.Doc
	// Extension finds the declaration of an extension constructor, or gives nil.
	Extension func(constructor interp.Value) *types.Constructor
}

// Value lays out v, which has the type t.
func (p Printer) Value(v interp.Value, t *types.Type) pretty.Doc {
	w := &walk{Printer: p, steps: p.Length, enclosing: map[interp.Value]bool{}}
	return w.part(v, t, p.Depth+1).doc
}

// walk is the printing of one value.
type walk struct {
	Printer
	steps int
	// enclosing holds the blocks around the current one; to meet one again is a cycle.
	enclosing map[interp.Value]bool
}

func (w *walk) value(v interp.Value, t *types.Type, depth int) shown {
	if w.steps--; w.steps < 0 || depth < 0 {
		return ellipsis()
	}
	t = types.Repr(t)
	if w.Custom != nil {
		part := func(v interp.Value, t *types.Type) pretty.Doc { return w.value(v, t, depth-1).doc }
		if doc := w.Custom(v, t, part); doc != nil {
			return shown{doc: doc}
		}
	}
	switch t.Kind {
	case types.Arrow:
		return word("<fun>")
	case types.Object:
		return word("<obj>")
	case types.Package:
		return word("<module>")
	case types.Poly:
		return w.value(v, t.Body(), depth-1)
	case types.Tuple:
		if len(v.Fields()) != len(t.Args) {
			return abstract()
		}
		return bracket(1, "(", ",", ")", labelled(t.TupleLabels(), w.parts(v.Fields(), t.Args, depth)))
	case types.Variant:
		return w.polymorphicVariant(v, t, depth)
	case types.Constr:
		if t.Path.Kind == types.PathIdent && t.Path.Ident.Kind == types.IdentPredefined {
			return w.predefined(v, t, depth)
		}
		return w.declared(v, t, depth)
	}
	return word("<poly>")
}

// part prints what is inside another value.
func (w *walk) part(v interp.Value, t *types.Type, depth int) shown {
	return w.inside(v, func() shown { return w.value(v, t, depth-1) })
}

func (w *walk) inside(v interp.Value, show func() shown) shown {
	if !v.HasFields() {
		return show()
	}
	if w.enclosing[v] {
		return word("<cycle>")
	}
	w.enclosing[v] = true
	defer delete(w.enclosing, v)
	return show()
}

func (w *walk) parts(values []interp.Value, ts []*types.Type, depth int) []shown {
	parts := make([]shown, len(ts))
	for i, t := range ts {
		parts[i] = w.part(values[i], t, depth)
	}
	return parts
}

func labelled(labels []string, parts []shown) []shown {
	for i, label := range labels {
		if part := &parts[i]; label != "" {
			if part.compound {
				part.doc = pretty.Concat(pretty.Text("("), part.doc, pretty.Text(")"))
			}
			part.doc = pretty.Concat(pretty.Text("~"+label+":"), part.doc)
		}
	}
	return parts
}

func (w *walk) predefined(v interp.Value, t *types.Type, depth int) shown {
	switch name := t.Path.Ident.Name; name {
	case "int", "int32", "int64", "nativeint":
		return integer(v.Int(), name)
	case "float":
		return float(v.Float())
	case "char":
		return character(byte(v.Int()))
	case "string":
		return shown{doc: quoted(v.Bytes(), w.steps, false)}
	case "bytes":
		return shown{
			doc: pretty.Concat(pretty.Text("Bytes.of_string "), quoted(v.Bytes(), w.steps, true)), compound: true,
		}
	case "format6":
		return apply("format_of_string", shown{doc: quoted(v.Bytes(), w.steps, false)})
	case "list":
		return bracket(1, "[", ";", "]", w.list(v, t.Args[0], depth))
	case "array", "iarray":
		return bracket(2, "[|", ";", "|]", w.array(v, t.Args[0], depth))
	case "lazy_t":
		// A collection may have put the result in the place of a forced value.
		switch v.Tag() {
		case ir.LazyTag, ir.ForcingTag:
			return word("<lazy>")
		case ir.ForwardTag:
			v = v.Field(0)
		}
		return prefixed(2, "lazy", w.part(v, t.Args[0], depth))
	}
	return w.declared(v, t, depth)
}

func (w *walk) list(v interp.Value, element *types.Type, depth int) []shown {
	var items []shown
	for len(v.Fields()) == 2 {
		if w.steps < 0 {
			return append(items, ellipsis())
		}
		items = append(items, w.part(v.Field(0), element, depth))
		if v = v.Field(1); w.enclosing[v] {
			return append(items, word("<cycle>"))
		}
		if v.HasFields() {
			w.enclosing[v] = true
			defer delete(w.enclosing, v)
		}
	}
	return items
}

func (w *walk) array(v interp.Value, element *types.Type, depth int) []shown {
	var items []shown
	for _, item := range v.Fields() {
		if w.steps < 0 {
			return append(items, ellipsis())
		}
		items = append(items, w.part(item, element, depth))
	}
	return items
}

func (w *walk) polymorphicVariant(v interp.Value, t *types.Type, depth int) shown {
	hash, arguments := v, v.Fields()
	if len(arguments) == 2 {
		hash, arguments = arguments[0], arguments[1:]
	}
	for _, tag := range t.Members() {
		switch {
		case int64(types.HashTag(tag.Name)) != hash.Int():
		case len(arguments) == 0:
			return word("`" + tag.Name)
		case len(tag.Types) > 0:
			return prefixed(2, "`"+tag.Name, w.part(arguments[0], tag.Types[0], depth))
		}
	}
	return word("<variant>")
}
