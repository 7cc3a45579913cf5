package llvm

import (
	"strings"

	ll "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/constant"
	"github.com/llir/llvm/ir/enum"
)

// mention notes the functions and globals in a constant, which the part must define or declare.
func (p *printer) mention(c constant.Constant) {
	switch c := c.(type) {
	case *ll.Func, *ll.Global:
		p.mentioned[c] = true
	case *constant.ExprPtrToInt:
		p.mention(c.From)
	case *constant.ExprBitCast:
		p.mention(c.From)
	case *constant.ExprGetElementPtr:
		p.mention(c.Src)
	case *constant.Array:
		for _, element := range c.Elems {
			p.mention(element)
		}
	case *constant.Struct:
		for _, field := range c.Fields {
			p.mention(field)
		}
	}
}

func (p *printer) data(globals []*ll.Global) {
	for _, global := range globals {
		p.defined[global] = true
		p.mention(global.Init)
		p.write(global.LLString(), "\n")
	}
}

// declarations ends a part with what it mentions and does not define, and with the metadata.
func (p *printer) declarations(whole *ll.Module) *printer {
	for _, fn := range whole.Funcs {
		if p.mentioned[fn] && !p.defined[fn] {
			p.write(declarationOf(fn).LLString(), "\n")
		}
	}
	for _, global := range whole.Globals {
		if p.mentioned[global] && !p.defined[global] {
			declaration := *global
			declaration.Init, declaration.Linkage = nil, enum.LinkageExternal
			p.write(declaration.LLString(), "\n")
		}
	}
	return p.write(strings.TrimSpace((&ll.Module{MetadataDefs: whole.MetadataDefs}).String()), "\n")
}

func declarationOf(fn *ll.Func) *ll.Func {
	return &ll.Func{
		GlobalIdent: fn.GlobalIdent, Sig: fn.Sig, Params: newParams(fn.Sig),
		Visibility: fn.Visibility, CallingConv: fn.CallingConv, FuncAttrs: fn.FuncAttrs,
	}
}
