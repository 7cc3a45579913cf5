package stepper

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"easyocaml/backend/interp"
	"easyocaml/frontend/diag"
	"easyocaml/frontend/infer"
	"easyocaml/frontend/source"
	"easyocaml/frontend/syntax"
	"easyocaml/frontend/types"
	"easyocaml/middle/ir"
	"easyocaml/middle/lower"
)

// foreignPrimitive runs an external in interp, on copies of its arguments.
func foreignPrimitive(declared *builtin) primitive {
	var function, boxes interp.Value
	var owner *interp.Machine
	return func(m *machine, _ *builtin, args []value) value {
		if part := partOf(declared, args); part != nil {
			return part
		}
		if owner != m.engine {
			block := m.compileExternal(declared)
			function, boxes, owner = block.Field(0), block.Field(1), m.engine
		}
		e := exporter{machine: m, boxes: boxes}
		copies := make([]interp.Value, len(args))
		for i, argument := range args {
			if declared.external == "caml_hash" || declared.external == "%obj_field" {
				e.budget = exportedNodes
			}
			copies[i] = e.export(argument, 0)
		}
		result, err := m.engine.Call(function, copies...)
		if raised, ok := errors.AsType[*interp.Exception](err); ok {
			return m.importException(raised.Value)
		} else if err != nil {
			panic(halt{err})
		}
		for i, argument := range args {
			if t, ok := argument.(*text); ok && t.mutable {
				copy(t.bytes, copies[i].Bytes())
			}
		}
		return importValue(result, declared.result)
	}
}

// compileExternal gives a block of the external as a function, and of the functions that box an int64.
func (m *machine) compileExternal(b *builtin) interp.Value {
	var declared []string
	for i, p := range slices.Concat(b.parameters, []parameter{{shape: b.result}}) {
		name := fmt.Sprint("'a", i)
		if s := p.shape.expanded(); s.kind == namedShape && s.decl.builtIn && s.decl.parameters == 0 {
			name = s.decl.name
		}
		declared = append(declared, name)
	}
	code := fmt.Sprintf(`external primitive : %s = %s
		external widen : int -> int64 = "%%int64_of_int"
		external shift : int64 -> int -> int64 = "%%int64_lsl"
		external add : int64 -> int64 -> int64 = "%%int64_add"
		external narrow : int64 -> int32 = "%%int64_to_int32"
		external native : int64 -> nativeint = "%%int64_to_nativeint"
		let call = primitive
		let boxes high low = let n = add (shift (widen high) 32) (widen low) in (narrow n, n, native n)`,
		strings.Join(declared, " -> "), syntax.Constant{Kind: syntax.StringConstant, Value: b.external})
	tree, _ := syntax.ParseImplementation(source.NewFile("external.ml", code)) // it parses whatever the name is
	checked := infer.Implementation(types.Predefined(), tree, infer.Options{})
	if diag.HasErrors(checked.Diagnostics) || strings.HasPrefix(b.external, "%loc_") {
		m.obstruct(&obstacle{message: diag.T("step-no-value", "name", b.name), unsupported: true})
	}
	block, err := m.engine.Run(lower.LibraryUnit("External", checked.Structure, checked.Coercion))
	if err != nil {
		panic(halt{err})
	}
	return block
}

// Hashing and the printing of exceptions look only so far into a value.
const (
	exportedDepth = 24
	exportedNodes = 4096
	exportedWidth = 256
)

// An exporter lays values out as OCaml does.
type exporter struct {
	*machine
	boxes  interp.Value
	budget int
}

func (e *exporter) export(v value, depth int) interp.Value {
	switch v := v.(type) {
	case integer, character, bool:
		return interp.Int(int64(ordinal(v)))
	case float64:
		return interp.Float(v)
	case *text:
		return interp.String(string(v.bytes))
	case foreign:
		return v.Value
	case boxed:
		all, err := e.engine.Call(e.boxes, interp.Int(v.n>>32), interp.Int(int64(uint32(v.n))))
		if err != nil {
			panic(halt{err})
		}
		return all.Field(max(0, strings.IndexByte("lLn", v.suffix)))
	case *suspension:
		if _, failed := v.outcome.(*thrown); v.outcome == nil || failed {
			return interp.Block(ir.LazyTag, interp.Unit())
		}
		return interp.Block(ir.ForwardTag, e.export(v.outcome, exportedDepth))
	case *block:
		return e.exportBlock(v, depth)
	}
	return interp.Unit()
}

// parts gives the fields as OCaml has them, with the arguments of a constructor side by side.
func (b *block) parts() []value {
	if b.form != recordForm && len(b.fields) == 1 && (len(b.arguments) > 1 || b.inline != nil) {
		if inner, ok := b.fields[0].(*block); ok {
			return inner.fields
		}
	}
	return b.fields
}

// partOf answers Obj.field with the field itself where there is one, since a copy may be cut short.
func partOf(called *builtin, args []value) value {
	b, ok := args[0].(*block)
	if !ok || called.external != "%obj_field" || !called.library {
		return nil
	}
	index := args[1].(integer)
	if b.form == exceptionForm || b.form == tagForm {
		index--
	}
	if part, ok := window(b.parts(), index, 1); ok {
		return part[0]
	}
	return nil
}

func (e *exporter) exportBlock(b *block, depth int) interp.Value {
	parts := b.parts()
	var fields []interp.Value
	switch {
	case b.form == exceptionForm:
		identity := interp.Block(ir.ObjectTag, interp.String(e.exceptionName(b.constructor)), interp.Int(int64(b.tag)))
		if fields = append(fields, identity); len(parts) == 0 {
			return identity
		}
	case b.constant != nil:
		return interp.Int(int64(b.tag))
	case b.form == tagForm:
		fields = append(fields, interp.Int(int64(b.tag)))
	}
	for i, part := range parts {
		if e.budget--; e.budget < 0 || depth >= exportedDepth || i >= exportedWidth {
			part = unit{}
		}
		fields = append(fields, e.export(part, depth+1))
	}
	tag := 0
	if b.form == variantForm {
		tag = b.tag
	} else if b.isFlat() {
		tag = ir.FloatArrayTag
	}
	return interp.Block(tag, fields...)
}

// isFlat tells whether OCaml stores the fields as unboxed floats.
func (b *block) isFlat() bool {
	if b.form == recordForm {
		return !slices.ContainsFunc(b.arguments, func(s *shape) bool { return s.expanded().decl != floatShape.decl })
	}
	return b.form == arrayForm && len(b.fields) > 0 && ownerOf(b.fields[0]) == floatShape.decl
}

// exceptionName is the name that Printexc shows.
func (m *machine) exceptionName(c *constructor) string {
	switch {
	case c == m.known(c.name):
		return c.name
	case c.module == "":
		return qualify(m.config.Unit, c.name)
	case c.module == "Ecaml_lazy":
		return "CamlinternalLazy." + c.name
	case c.module != stdlibName && m.units[strings.Split(c.module, ".")[0]] != nil:
		return qualify(stdlibName, qualify(c.module, c.name))
	}
	return qualify(c.module, c.name)
}

func (m *machine) importException(exception interp.Value) *thrown {
	var arguments []value
	if exception.Tag() == 0 {
		arguments = append(arguments, importValue(exception.Field(1), anything))
	}
	return m.exception(interp.ExceptionName(exception), arguments...)
}

// importValue reads a primitive's result by its declared type, or else by its representation.
func importValue(v interp.Value, declared *shape) value {
	declared = declared.expanded()
	switch declared.decl {
	case unitShape.decl:
		return unit{}
	case boolShape.decl:
		return v.Int() != 0
	case charShape.decl:
		return character(v.Int())
	case int32Shape.decl:
		return boxed{'l', v.Int()}
	case int64Shape.decl:
		return boxed{'L', v.Int()}
	case nativeintShape.decl:
		return boxed{'n', v.Int()}
	case arrayShape.decl:
		array := &block{constructor: arrays}
		for _, element := range v.Fields() {
			array.fields = append(array.fields, importValue(element, declared.args[0]))
		}
		return array
	}
	switch {
	case v.IsInt() && declared.decl != nil && uint64(v.Int()) < uint64(len(declared.decl.constructors)) &&
		declared.decl.constructors[v.Int()].constant != nil:
		return declared.decl.constructors[v.Int()].constant
	case v.IsInt():
		return integer(v.Int())
	case v.Tag() == ir.FloatTag:
		return v.Float()
	case v.Tag() == ir.StringTag:
		return &text{v.Bytes(), declared.decl == bytesShape.decl}
	}
	return foreign{v}
}
