package opt

// Tail recursion modulo cons, by destination passing (Friedman and Wise, 1975; for OCaml: Bour, Clément and Scherer,
// "Tail Modulo Cons", 2021). A recursive call under a constructor becomes a jump: the block is made first, with a hole
// that the next round fills.
//
//	let rec map f = function           let map f l =
//	  | [] -> []                         let root = () :: () in
//	  | x :: r -> f x :: map f r         let rec loop l last = match l with
//	                                       | [] -> last.1 <- []; root.1
//	                                       | x :: r -> let cell = f x :: () in last.1 <- cell; loop r cell
//	                                     in loop l root
//
// Invariant: at the head of the loop, the result is complete but for the one hole in last. No other code sees a block
// before its hole is filled. The block's other fields must be evaluated before the call: for [@tail_mod_cons] lowering
// has seen to that, and otherwise only what cannot be observed is moved.
//
// One rewriting serves both forms of the IR. It wants the call written inside its block, as the tree form has it, so in
// normal form the bindings are first nested again.

import (
	"slices"

	"easyocaml/middle/ir"
)

// maxConsDepth stands in for the size of the stack, so that a runaway recursion that has become a
// loop still raises Stack_overflow. It is about the number of small frames that the stack holds.
const maxConsDepth = 1 << 25

// tailField is where a list keeps its tail.
const tailField = 1

// A fillingLoop is the rewriting of one function.
type fillingLoop struct {
	function *ir.Func
	// self is the function's variable in the tree form, and nil in the closed one.
	self *ir.Var
	// holes lists the positions that holes have. With several, the loop carries the current one.
	holes       []int
	root, depth *ir.Var
	again       *ir.Label
}

// loopAnnotatedFunctions rewrites each [@tail_mod_cons] function of a tree that is alone in its let rec.
func loopAnnotatedFunctions(e ir.Expr) {
	ir.Inspect(e, func(e ir.Expr) bool {
		if group, ok := e.(*ir.LetRec); ok && len(group.Funcs) == 1 && group.Funcs[0].Hints&ir.TailModCons != 0 {
			(&fillingLoop{function: group.Funcs[0], self: group.Vars[0]}).install(nil)
		}
		return true
	})
}

// loopModuloCons rewrites a closed function in normal form. Unless the function asks for it, this is done for lists
// only, and only if no other recursion is left: trees are shallow, and gain nothing.
func loopModuloCons(f *ir.Func, uses census) {
	if len(f.Results) != 1 || f.Results[0].IsRaw() {
		return
	}
	l := &fillingLoop{function: f}
	chains := l.findChains(uses)
	asked := f.Hints&ir.TailModCons != 0
	if len(chains) == 0 || !asked && !isPlainListRecursion(f, chains) {
		return
	}
	var overflow ir.Expr
	if !asked {
		overflow = raise(ir.StackOverflow, chains[0].links[0].Value.(*ir.Call).Site)
	}
	for _, c := range chains {
		c.nest()
	}
	l.install(overflow)
}

// arguments gives those of a call of the function to itself.
func (l *fillingLoop) arguments(e ir.Expr) (args []ir.Expr, isCall bool) {
	f := l.function
	if call, ok := e.(*ir.Call); ok && call.Func == f && (f.Self == nil || call.Closure == ir.Expr(f.Self)) {
		return call.Args, true
	}
	if call := callTo(e, l.self, f); call != nil {
		return call.Args, true
	}
	return nil, false
}

// hole is the field of a new block that leads to a recursive call, or -1.
func (l *fillingLoop) hole(e ir.Expr) int {
	if block := primOf(e, ir.OpMakeBlock); block != nil {
		return slices.IndexFunc(block.Args, l.recurs)
	}
	return -1
}

func (l *fillingLoop) recurs(e ir.Expr) (found bool) {
	ir.EachTail(&e, func(tail *ir.Expr) {
		_, isCall := l.arguments(*tail)
		found = found || isCall || l.hole(*tail) >= 0
	})
	return found
}

func (l *fillingLoop) findHoles(e ir.Expr) {
	ir.EachTail(&e, func(tail *ir.Expr) {
		if hole := l.hole(*tail); hole >= 0 {
			if !slices.Contains(l.holes, hole) {
				l.holes = append(l.holes, hole)
			}
			l.findHoles((*tail).(*ir.Prim).Args[hole])
		}
	})
}

// install makes the loop. It runs overflow, if that is not nil, after maxConsDepth rounds.
func (l *fillingLoop) install(overflow ir.Expr) {
	f := l.function
	if l.findHoles(f.Body); len(l.holes) == 0 {
		return
	}
	last, position := &ir.Var{Name: "last", Rep: ir.Pointer}, &ir.Var{Name: "position", Rep: ir.Int}
	l.root, l.again = &ir.Var{Name: "root", Rep: ir.Pointer}, &ir.Label{Loop: true}
	l.again.Params = append(slices.Clone(f.Params), last)
	if len(l.holes) > 1 {
		l.again.Params = append(l.again.Params, position)
	}
	if overflow != nil {
		l.depth = &ir.Var{Name: "depth", Rep: ir.Int}
		l.again.Params = append(l.again.Params, l.depth)
	}
	l.fill(&f.Body, last, position)
	if overflow != nil {
		tooDeep := ir.NewCompare(ir.OpCompareInt, ir.Greater, l.depth, ir.IntConst(maxConsDepth))
		f.Body = &ir.If{Cond: tooDeep, Then: overflow, Else: f.Body}
	}
	f.Params = copyVars(f.Params)
	blank := slices.Repeat([]ir.Expr{ir.UnitValue}, l.holes[0]+1)
	start := l.jump(atomsOf(f.Params), l.root, ir.IntConst(l.holes[0]), ir.IntConst(0))
	f.Body = &ir.Let{
		Var: l.root, Value: &ir.Prim{Op: ir.OpMakeBlock, Flags: ir.MutableBlock, Args: blank},
		Body: &ir.Join{Label: l.again, Handler: f.Body, Body: start},
	}
}

func (l *fillingLoop) jump(args []ir.Expr, last, position, depth ir.Expr) ir.Expr {
	args = append(slices.Clone(args), last)
	if len(l.holes) > 1 {
		args = append(args, position)
	}
	if l.depth != nil {
		args = append(args, depth)
	}
	return &ir.Jump{Label: l.again, Args: args}
}

// fill makes e store its value in a field of last, and give the whole result.
func (l *fillingLoop) fill(e *ir.Expr, last, position ir.Expr) {
	ir.EachTail(e, func(result *ir.Expr) {
		_, jumps := (*result).(*ir.Jump)
		args, isCall := l.arguments(*result)
		switch hole := l.hole(*result); {
		case jumps || neverReturns(*result):
		case isCall:
			*result = l.jump(args, last, position, ir.NewPrim(ir.OpAdd, l.depth, ir.IntConst(1)))
		case hole >= 0:
			made, cell := (*result).(*ir.Prim), &ir.Var{Name: "cell", Rep: ir.Pointer}
			rest := made.Args[hole]
			made.Args[hole], made.Flags = ir.UnitValue, made.Flags|ir.MutableBlock
			l.fill(&rest, cell, ir.IntConst(hole))
			*result = &ir.Let{Var: cell, Value: made, Body: &ir.Let{Value: l.store(last, position, cell), Body: rest}}
		default:
			value := &ir.Var{Name: "value"}
			whole := ir.NewField(l.root, l.holes[0], ir.Pointer)
			whole.Flags = ir.MutableBlock
			*result = &ir.Let{
				Var: value, Value: *result, Body: &ir.Let{Value: l.store(last, position, value), Body: whole},
			}
		}
	})
}

// store chooses among fixed fields, since LLVM is told that an array's element is never a record's field.
func (l *fillingLoop) store(block, position, value ir.Expr) ir.Expr {
	at := func(hole int) ir.Expr { return &ir.Prim{Op: ir.OpSetField, Index: hole, Args: []ir.Expr{block, value}} }
	if known, ok := position.(ir.IntConst); ok {
		return at(int(known))
	}
	if len(l.holes) == 1 {
		return at(l.holes[0])
	}
	choice := &ir.Switch{Value: position}
	for _, hole := range l.holes {
		choice.Cases = append(choice.Cases, ir.Case{Key: int64(hole), Body: at(hole)})
	}
	return choice
}

// A chain is a result in normal form, `let r = f args in let b = C (..., r) in ... D (..., b)`.
type chain struct {
	slot *ir.Expr
	// links binds the call and then the inner blocks. Blocks holds the block that uses each link.
	links  []*ir.Let
	blocks []*ir.Prim
	// between holds the other bindings, which are free to move before the call.
	between []*ir.Let
}

func (l *fillingLoop) findChains(uses census) (chains []chain) {
	results := map[ir.Expr]bool{}
	ir.EachTail(&l.function.Body, func(tail *ir.Expr) { results[*tail] = true })
	eachSlot(&l.function.Body, func(slot *ir.Expr) {
		if let, ok := (*slot).(*ir.Let); ok {
			c := chain{slot: slot, links: []*ir.Let{let}}
			if _, isCall := l.arguments(let.Value); isCall && c.follow(uses) && results[c.blocks[len(c.blocks)-1]] {
				chains = append(chains, c)
			}
		}
	})
	return chains
}

// follow tells whether the bindings after the call lead to a block.
func (c *chain) follow(uses census) bool {
	takesLink := func(e ir.Expr) bool {
		block, link := primOf(e, ir.OpMakeBlock), c.links[len(c.links)-1].Var
		if block == nil || uses[link] != 1 || !slices.Contains(block.Args, ir.Expr(link)) {
			return false
		}
		c.blocks = append(c.blocks, block)
		return true
	}
	rest := c.links[0].Body
	for let, ok := rest.(*ir.Let); ok && isMovable(let.Value); let, ok = rest.(*ir.Let) {
		if takesLink(let.Value) {
			c.links = append(c.links, let)
		} else {
			c.between = append(c.between, let)
		}
		rest = let.Body
	}
	return takesLink(rest)
}

// nest writes the chain as `let ... in D (..., C (..., f args))`.
func (c chain) nest() {
	for i, link := range c.links {
		c.blocks[i].Args[slices.Index(c.blocks[i].Args, ir.Expr(link.Var))] = link.Value
	}
	var rest ir.Expr = c.blocks[len(c.blocks)-1]
	for _, let := range slices.Backward(c.between) {
		let.Body, rest = rest, let
	}
	*c.slot = rest
}

// isPlainListRecursion also requires that no tail call is lost which could lead back to f: the last call of the loop
// is followed by a store.
func isPlainListRecursion(f *ir.Func, chains []chain) bool {
	for _, c := range chains {
		for i, block := range c.blocks {
			if len(block.Args) != tailField+1 || block.Args[tailField] != ir.Expr(c.links[i].Var) {
				return false
			}
		}
	}
	// One tail call may be lost if its callee makes none, for that cannot come back here.
	const shortestWayBack = 2
	return countSelfCalls(f, f.Body) == len(chains) && !tailCallsOnward(f, shortestWayBack)
}

// tailCallsOnward tells whether f may start a chain of tail calls of the given length.
func tailCallsOnward(f *ir.Func, length int) bool {
	onward := length == 0
	if !onward {
		eachResult(&f.Body, func(result *ir.Expr) {
			switch call := (*result).(type) {
			case *ir.Apply:
				onward = true
			case *ir.Call:
				onward = onward || tailCallsOnward(call.Func, length-1)
			}
		})
	}
	return onward
}
