package types

import "slices"

// A row that may still change is one thing, like a variable: when it changes, all its copies become the new row. That
// is wrong for a row that mentions the variables of a polymorphic method, since its copies differ in those:
//
//	< m : 'a. [< `A of 'a ] -> 'a >     must not become     < m : 'a. [ `A of int ] -> 'a >
//
// So such a row is kept from changing before the method's type is opened. A definition is checked for every row there,
// and uses close the row, once they have added their members, unless nothing else can see it.

// rowsUnder lists the rows of a Poly that may change and that mention its variables.
func rowsUnder(poly *Type) (rows []*Type) {
	if poly = Repr(poly); poly.Kind != Poly || len(poly.Univars()) == 0 {
		return nil
	}
	isBound := func(t *Type) bool { return t.Kind == Univar && holds(poly.Univars(), t) }
	Walk(poly.Body(), func(t *Type) bool {

		if t.isFlexibleRow() && !t.IsGeneric() && findFreeUnivar(Predefined(), t, isBound) != nil {
			rows = append(rows, t)
		}
		return t != poly
	})
	return rows
}

// BindRowsUnder gives a Poly that also binds the variables of its rows that mention what it binds.
func (s *Solver) BindRowsUnder(poly *Type) *Type {
	var vars, univars []*Type
	for _, row := range rowsUnder(poly) {
		vars, univars = append(vars, row.More()), append(univars, NewUnivar(s.Level, row.More().Name))
	}
	if vars == nil {
		return poly
	}
	poly = Repr(poly)
	return NewPoly(s.Level, s.Substitute(poly.Body(), vars, univars), slices.Concat(poly.Univars(), univars)...)
}

// CloseRowsUnder makes each row of a Poly that mentions what it binds have exactly the members that it lists.
func (s *Solver) CloseRowsUnder(poly *Type) {
	for _, row := range rowsUnder(poly) {
		if row.Kind == Object {
			s.Replace(row, NewObject(row.Level, row.Members(), NewNil(row.Level)))
			continue
		}
		var tags []Member
		for _, tag := range row.Members() {
			// A tag with a conjunction of arguments is one that a value need not have.
			if len(tag.Types) == 0 || len(tag.Types) == 1 && !tag.Constant {
				tags = append(tags, Member{Name: tag.Name, Types: tag.Types})
			}
		}
		s.Replace(row, NewVariant(row.Level, tags, true, NewVar(row.Level)))
	}
}

// A TrialCall is a use of a Poly whose rows stay open for now. Its Type has rows of its own, and is tied to the Poly's
// only by Widen, CloseRowsUnder and an equation with a true instance, all before Level is left.
type TrialCall struct {
	Poly, Type *Type
	Level      int32
	// rows are the Poly's, and ends the variables of their copies.
	rows, ends []*Type
}

// TryCall gives nil for a Poly without such rows.
func (s *Solver) TryCall(env *Env, poly *Type) *TrialCall {
	call := &TrialCall{Poly: poly, Level: s.Level, rows: rowsUnder(poly)}
	if call.rows == nil {
		return nil
	}
	vars := slices.Clone(Repr(poly).Univars())
	for _, row := range call.rows {
		vars, call.Level = append(vars, row.More()), min(call.Level, row.Level)
	}
	fresh := make([]*Type, len(vars))
	for i := range fresh {
		fresh[i] = s.Var()
	}
	call.Type, call.ends = s.Substitute(Repr(poly).Body(), vars, fresh), fresh[len(vars)-len(call.rows):]
	if s.Escapes(env, call.Type, call.Level) != nil {
		return nil
	}
	return call
}

// Widen gives the Poly's rows the members that their copies have gained.
func (s *Solver) Widen(call *TrialCall) {
	for i, row := range call.rows {
		row, grown := Repr(row), Repr(call.ends[i])
		if !row.isFlexibleRow() || row.Row.Closed || grown.Kind != row.Kind {
			continue
		}
		members := slices.Clone(row.Members())
		for _, member := range grown.Members() {
			if _, listed := row.Member(member.Name); !listed {
				members = append(members, member)
			}
		}
		if row.Kind == Object {
			s.Replace(row, NewObject(row.Level, members, NewVar(row.Level)))
		} else {
			s.Replace(row, NewVariant(row.Level, members, false, NewVar(row.Level)))
		}
	}
}
