// Package ir is the language that both engines run. It imports only frontend/source.
//
// It has two forms that share their nodes.
//
// A Unit, made by lower, is a tree: functions nest and use outer variables, operands are any
// expressions, and other units are reached through UnitRef. Operands are evaluated right to left,
// and the function of an Apply after its arguments; lower binds with Let where OCaml differs.
//
// A Program, made by opt, is closed: every operand is an atom (a variable or a constant), no
// function has free variables, and Func, LetRec and UnitRef no longer occur as expressions. The
// nodes and operations marked "closed form" occur only there, and those marked "tree form" never.
//
// In both, a variable is bound exactly once, and an Apply or Call in tail position is a
// guaranteed tail call. The body of a Try is not a tail position; its handler is.
//
// Values are laid out as in OCaml, so that compare, Hashtbl.hash and Obj agree with it: an
// immediate is a 63-bit int, anything else is a block with a tag. A constant constructor is its
// number, a polymorphic variant its hash or the block (hash, argument). An exception constructor is
// a block (name, id) of ObjectTag; with arguments it is the first field of a block of tag 0.
// An object is a block (method table, id, variables...) of ObjectTag; the table is a block
// (hash, closure, hash, closure, ...) sorted by hash. A module is a block of its fields. A lazy
// value is always a block of one field: the thunk under LazyTag or ForcingTag, the result under
// ForwardTag. Only a collector may then replace it by a result whose tag is below ForcingTag.
// Records and arrays of floats are flat, under FloatArrayTag; the empty array has tag 0.
package ir
