package llvm

import (
	"strconv"
	"strings"

	ll "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/constant"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"
)

// A printer gives the text that llir gives for a definition, several times as fast. It writes the commonest
// instructions itself, and has llir spell each type, constant and attachment only once.
type printer struct {
	text               []byte
	spellings          map[any]string
	mentioned, defined map[constant.Constant]bool
}

func newPrinter() *printer {
	return &printer{
		spellings: map[any]string{}, mentioned: map[constant.Constant]bool{}, defined: map[constant.Constant]bool{},
	}
}

// flush writes a function if it has a body, which it then lets go.
func (p *printer) flush(fn *ll.Func) {
	if len(fn.Blocks) > 0 {
		p.definition(fn)
		p.defined[fn], fn.Blocks = true, nil
	}
}

func (p *printer) definition(fn *ll.Func) {
	if err := fn.AssignIDs(); err != nil {
		panic(err)
	}
	heading := declarationOf(fn)
	heading.Linkage, heading.Params, heading.Align = fn.Linkage, fn.Params, fn.Align
	p.write("define", strings.TrimPrefix(heading.LLString(), "declare"), " {")
	for _, block := range fn.Blocks {
		p.write("\n").number(block.LocalID).write(":\n")
		for _, inst := range block.Insts {
			p.write("\t").instruction(inst).write("\n")
		}
		p.write("\t").terminator(block.Term).write("\n")
	}
	p.write("}\n")
}

func (p *printer) instruction(inst ll.Instruction) *printer {
	switch i := inst.(type) {
	case *ll.InstLoad:
		if !i.Atomic && !i.Volatile {
			return p.ident(i).write(" = load ").typ(i.ElemType).write(", ").typed(i.Src).access(i.Align, i.Metadata)
		}
	case *ll.InstStore:
		if !i.Atomic && !i.Volatile {
			return p.write("store ").typed(i.Src, i.Dst).access(i.Align, i.Metadata)
		}
	case *ll.InstGetElementPtr:
		if i.InBounds {
			p.ident(i).write(" = getelementptr inbounds ").typ(i.ElemType)
			return p.write(", ").typed(i.Src).write(", ").typed(i.Indices...)
		}
	case *ll.InstIntToPtr:
		return p.ident(i).write(" = inttoptr ").typed(i.From).write(" to ").typ(i.To)
	case *ll.InstPtrToInt:
		return p.ident(i).write(" = ptrtoint ").typed(i.From).write(" to ").typ(i.To)
	case *ll.InstAdd:
		if len(i.OverflowFlags) == 0 {
			return p.ident(i).write(" = add ").typed(i.X).write(", ").ident(i.Y)
		}
	case *ll.InstICmp:
		return p.ident(i).write(" = icmp ", i.Pred.String(), " ").typed(i.X).write(", ").ident(i.Y)
	case *ll.InstExtractValue:
		return p.ident(i).write(" = extractvalue ").typed(i.X).write(", ").number(int64(i.Indices[0]))
	case *ll.InstInsertValue:
		return p.ident(i).write(" = insertvalue ").typed(i.X, i.Elem).write(", ").number(int64(i.Indices[0]))
	case *ll.InstPhi:
		return p.phi(i)
	case *ll.InstSelect:
		return p.ident(i).write(" = select ").typed(i.Cond, i.ValueTrue, i.ValueFalse)
	case *ll.InstAnd:
		return p.ident(i).write(" = and ").typed(i.X).write(", ").ident(i.Y)
	case *ll.InstBitCast:
		return p.ident(i).write(" = bitcast ").typed(i.From).write(" to ").typ(i.To)
	case *ll.InstCall:
		return p.call(i)
	}
	return p.byLlir(inst.LLString(), inst.Operands())
}

func (p *printer) byLlir(text string, operands []*value.Value) *printer {
	for _, operand := range operands {
		if c, ok := (*operand).(constant.Constant); ok {
			p.mention(c)
		}
	}
	return p.write(text)
}

func (p *printer) phi(i *ll.InstPhi) *printer {
	p.ident(i).write(" = phi ").typ(i.Typ)
	separator := " [ "
	for _, incoming := range i.Incs {
		p.write(separator).ident(incoming.X).write(", ").ident(incoming.Pred).write(" ]")
		separator = ", [ "
	}
	return p
}

func (p *printer) call(i *ll.InstCall) *printer {
	if !i.Type().Equal(types.Void) {
		p.ident(i).write(" = ")
	}
	if i.Tail != enum.TailNone {
		p.write(i.Tail.String(), " ")
	}
	p.write("call ")
	if i.CallingConv != enum.CallingConvNone {
		p.write(i.CallingConv.String(), " ")
	}
	p.typ(i.Type()).write(" ").ident(i.Callee).write("(").typed(i.Args...).write(")")
	for _, attribute := range i.FuncAttrs {
		p.write(" ").once(attribute, attribute.String)
	}
	return p
}

func (p *printer) terminator(term ll.Terminator) *printer {
	switch t := term.(type) {
	case *ll.TermBr:
		return p.write("br ").typed(t.Target)
	case *ll.TermCondBr:
		return p.write("br ").typed(t.Cond, t.TargetTrue, t.TargetFalse).attachments(t.Metadata)
	case *ll.TermRet:
		if t.X != nil {
			return p.write("ret ").typed(t.X)
		}
	}
	return p.byLlir(term.LLString(), term.Operands())
}

func (p *printer) access(align ll.Align, attachments ll.Metadata) *printer {
	return p.write(", align ").number(int64(align)).attachments(attachments)
}

func (p *printer) attachments(list ll.Metadata) *printer {
	for _, attachment := range list {
		p.write(", ").once(attachment, attachment.String)
	}
	return p
}

func (p *printer) typed(values ...value.Value) *printer {
	for i, v := range values {
		if i > 0 {
			p.write(", ")
		}
		p.typ(v.Type()).write(" ").ident(v)
	}
	return p
}

func (p *printer) typ(t types.Type) *printer {
	switch t := t.(type) {
	case *types.PointerType:
		return p.typ(t.ElemType).write("*")
	case *types.IntType:
		return p.write("i").number(int64(t.BitSize))
	}
	return p.once(t, t.String)
}

func (p *printer) ident(v value.Value) *printer {
	switch v := v.(type) {
	case *constant.Int:
		const leastHexadecimal = 0x1000
		if v.Typ.BitSize > 1 && v.X.Int64() < leastHexadecimal {
			return p.number(v.X.Int64())
		}
	case constant.Constant:
		return p.once(v, func() string { p.mention(v); return v.Ident() })
	case interface{ ID() int64 }:
		return p.write("%").number(v.ID())
	}
	return p.write(v.Ident())
}

func (p *printer) once(key any, spell func() string) *printer {
	spelling, known := p.spellings[key]
	if !known {
		spelling = spell()
		p.spellings[key] = spelling
	}
	return p.write(spelling)
}

func (p *printer) number(n int64) *printer {
	p.text = strconv.AppendInt(p.text, n, 10)
	return p
}

func (p *printer) write(pieces ...string) *printer {
	for _, piece := range pieces {
		p.text = append(p.text, piece...)
	}
	return p
}
