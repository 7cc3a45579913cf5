package interp

import (
	"runtime"

	"easyocaml/middle/ir"
)

// builtin finds a primitive of ir.Runtimes other than a system call, or gives nil. The tables are switches, which cost
// nothing at start-up. The arguments of these primitives may be young: they keep one only through the write barrier.
func builtin(name string) Primitive {
	for _, table := range [...]func(string) Primitive{
		memoryPrimitive, backtracePrimitive, channelPrimitive, systemPrimitive, floatPrimitive, domainPrimitive,
		windowPrimitive,
	} {
		if primitive := table(name); primitive != nil {
			return primitive
		}
	}
	return nil
}

func constantPrimitive(v Value) Primitive { return func(*Machine, []Value) Value { return v } }

func memoryPrimitive(name string) Primitive {
	switch name {
	case "caml_make_vect":
		return func(m *Machine, args []Value) Value { return m.filledArray(args[0].n, args[1]) }
	case "caml_floatarray_create":
		return func(m *Machine, args []Value) Value { return m.filledArray(args[0].n, Float(0)) }
	case "caml_make_array":
		return makeArray
	case "caml_array_sub":
		return func(m *Machine, args []Value) Value {
			return m.concatenate(window(args[0].Fields(), args[1], args[2]), nil)
		}
	case "caml_array_append":
		return func(m *Machine, args []Value) Value { return m.concatenate(args[0].Fields(), args[1].Fields()) }
	case "caml_array_blit":
		return func(m *Machine, args []Value) Value {
			target := window(args[2].Fields(), args[3], args[4])
			m.work(valueSize * copy(target, window(args[0].Fields(), args[1], args[4])))
			m.young.remember(target)
			return Unit()
		}
	case "caml_create_bytes":
		return func(m *Machine, args []Value) Value { return m.createBytes(args[0].n) }
	case "caml_blit_bytes":
		return func(m *Machine, args []Value) Value {
			m.work(copy(args[2].Bytes()[args[3].n:], window(args[0].Bytes(), args[1], args[4])))
			return Unit()
		}
	case "caml_fill_bytes":
		return func(m *Machine, args []Value) Value {
			m.work(fill(window(args[0].Bytes(), args[1], args[2]), byte(args[3].n)))
			return Unit()
		}
	case "caml_obj_block":
		return objBlock
	case "caml_obj_dup":
		return objDup
	case "caml_obj_repeats":
		return objRepeats
	case "caml_obj_integer_kind":
		return objIntegerKind
	case "caml_hash":
		return hash
	case "caml_obj_reachable_words":
		return reachableWords
	case "caml_weak_block":
		return weakBlock
	case "caml_ba_allocate":
		return bigarrayAllocate
	case "caml_ba_window":
		return bigarrayWindow
	case "caml_register_named_value":
		return constantPrimitive(Unit()) // only C could ask for it
	case "caml_gc_minor":
		return gcMinor
	case "caml_gc_collect":
		return gcCollect
	case "caml_gc_counter":
		return gcCounter
	}
	return nil
}

func domainPrimitive(name string) Primitive {
	switch name {
	case "caml_domain_spawn":
		return domainSpawn
	case "caml_thread_new":
		return threadNew
	case "caml_thread_self":
		return func(m *Machine, _ []Value) Value { return m.domain.self }
	case "caml_thread_set_self":
		return threadSetSelf
	case "caml_thread_yield":
		return domainRelax
	case ir.InterruptHandler:
		return setInterruptHandler
	case "caml_domain_dls_get":
		return domainStorage
	case "caml_domain_dls_set":
		return domainSetStorage
	case "caml_ml_domain_cpu_relax":
		return domainRelax
	case "caml_recommended_domain_count":
		return constantPrimitive(Int(int64(runtime.NumCPU())))
	case "caml_unix_sleep":
		return sleep
	case "caml_ml_mutex_new":
		return mutexNew
	case "caml_ml_mutex_lock":
		return mutexLock
	case "caml_ml_mutex_try_lock":
		return mutexTryLock
	case "caml_ml_mutex_unlock":
		return mutexUnlock
	case "caml_ml_condition_new":
		return conditionNew
	case "caml_ml_condition_wait":
		return conditionWait
	case "caml_ml_condition_signal":
		return conditionSignal
	case "caml_ml_condition_broadcast":
		return conditionBroadcast
	}
	return nil
}

func window[T any](all []T, offset, length Value) []T { return all[offset.n:][:length.n] }

func fill[T any](all []T, element T) int {
	for i := range all {
		all[i] = element
	}
	return len(all)
}

// makeArray tags a fresh block of floats as OCaml does. Its layout is that of any other block.
func makeArray(_ *Machine, args []Value) Value { return asArray(args[0]) }

func asArray(block Value) Value {
	if fields := block.Fields(); len(fields) > 0 && fields[0].p == floatKind {
		block.n = blockHeader(ir.FloatArrayTag, len(fields))
	}
	return block
}

func (m *Machine) filledArray(length int64, element Value) Value {
	if !m.reserve(length, valueSize) {
		return Unit()
	}
	array := newBlock(0, int(length))
	if element != Unit() {
		fill(array.Fields(), element)
	}
	if m.young.holds(element.p) {
		m.young.remember(array.Fields())
	}
	return asArray(array)
}

func (m *Machine) concatenate(first, second []Value) Value {
	length := len(first) + len(second)
	if !m.reserve(int64(length), valueSize) {
		return Unit()
	}
	array := newBlock(0, length)
	copy(array.Fields()[copy(array.Fields(), first):], second)
	m.young.remember(array.Fields())
	return asArray(array)
}

func (m *Machine) createBytes(length int64) Value {
	if !m.reserve(length, 1) {
		return Unit()
	}
	return newBytes(int(length))
}

const nativeWordSize = 8

func objBlock(m *Machine, args []Value) Value {
	switch tag, size := int(uint8(args[0].n)), args[1].n; {
	case tag == ir.StringTag && size > 0:
		return m.createBytes(size*nativeWordSize - 1)
	case tag == ir.FloatTag:
		return Float(0)
	case tag == ir.FloatArrayTag:
		return m.filledArray(size, Float(0))
	case tag == ir.ClosureTag || tag == ir.AbstractTag || tag == ir.StringTag || tag == ir.CustomTag:
		return m.RaiseMessage(ir.InvalidArgument, "Obj.new_block")
	case m.reserve(size, valueSize):
		return newBlock(tag, int(size))
	}
	return Unit()
}

func objDup(m *Machine, args []Value) Value {
	switch v := args[0]; {
	case v.HasFields() && m.reserve(int64(v.size()), valueSize):
		duplicate := Block(v.Tag(), v.Fields()...)
		m.young.remember(duplicate.Fields())
		return duplicate
	case v.isString() && m.reserve(int64(v.size()), 1):
		return String(v.Text())
	default:
		return v
	}
}
