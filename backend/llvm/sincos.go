package llvm

import (
	ll "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"

	"easyocaml/middle/ir"
)

// sineAndCosine has the primitives in the order of the results of ecaml_sincos.
var sineAndCosine = [...]string{"caml_sin_float", "caml_cos_float"}

// pairDistance is how many bindings may stand between the sine and the cosine of one angle.
const pairDistance = 12

// shareAngle lets one call give both, if a binding of one is soon followed by a binding of the other.
func (f *function) shareAngle(first *ir.Let) {
	for which, name := range sineAndCosine {
		if !isCallOf(first.Value, name) || f.precomputed[first.Value] != nil {
			continue
		}
		angle := first.Value.(*ir.RuntimeCall).Args[0]
		next, ok := first.Body.(*ir.Let)
		for distance := 0; ok && distance < pairDistance; distance++ {
			if isCallOf(next.Value, sineAndCosine[1-which]) && next.Value.(*ir.RuntimeCall).Args[0] == angle {
				f.precomputed[first.Value], f.precomputed[next.Value] = f.callSincos(angle, which)
				return
			}
			next, ok = next.Body.(*ir.Let)
		}
	}
}

func (f *function) callSincos(angle ir.Expr, which int) (wanted, other value.Value) {
	both := f.callWith([]ll.FuncAttribute{enum.FuncAttrReadNone}, "ecaml_sincos",
		types.NewStruct(types.Double, types.Double), f.atom(angle))
	return f.block.NewExtractValue(both, uint64(which)), f.block.NewExtractValue(both, uint64(1-which))
}
