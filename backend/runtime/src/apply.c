/* Applying a closure to more or fewer arguments than it has parameters. */

/* A partial application is a closure that holds its code, the function, and the first arguments. */
enum { PARTIAL_FUNCTION = 1, PARTIAL_ARGUMENTS = 2 };

static inline void store_register_arguments(value *sp, value a, value b, value c) {
  sp[0] = a;
  sp[1] = b;
  sp[2] = c;
}

static struct outcome complete_one(value partial, value a, value *hp, value *sp, value b, IGNORED value c) {
  value function = Field(partial, PARTIAL_FUNCTION);
  MUSTTAIL return Code_val(function)(function, Field(partial, PARTIAL_ARGUMENTS), hp, sp, a, b);
}

static struct outcome complete_two(value partial, value a, value *hp, value *sp, IGNORED value b, IGNORED value c) {
  value function = Field(partial, PARTIAL_FUNCTION), *held = &Field(partial, PARTIAL_ARGUMENTS);
  MUSTTAIL return Code_val(function)(function, held[0], hp, sp, held[1], a);
}

static struct outcome complete_many(value partial, value a, value *hp, value *sp, value b, value c) {
  value function = Field(partial, PARTIAL_FUNCTION), *held = &Field(partial, PARTIAL_ARGUMENTS);
  size_t count = Wosize_val(partial) - PARTIAL_ARGUMENTS;
  store_register_arguments(sp, a, b, c);
  SHORT_LOOP
  for (size_t i = Arity_val(function); i-- > 0;) sp[i] = i < count ? held[i] : sp[i - count];
  MUSTTAIL return Code_val(function)(function, sp[0], hp, sp, sp[1], sp[2]);
}

static inline value completion(value function, size_t count) {
  return (value)(Arity_val(function) > REGISTER_ARGUMENTS ? complete_many : count == 1 ? complete_one : complete_two);
}

/* The arguments are sp[0] to sp[count - 1]. */
static NOINLINE struct outcome make_partial(value *hp, value *sp, value function, size_t count) {
  sp[count] = function;
  self->hp = hp;
  self->sp = sp + count + 1;
  value partial = alloc_young(Make_header(PARTIAL_ARGUMENTS + count, Arity_val(function) - count, Closure_tag));
  Field(partial, 0) = completion(sp[count], count);
  Field(partial, PARTIAL_FUNCTION) = sp[count];
  SHORT_LOOP
  for (size_t i = 0; i < count; i++) Field(partial, PARTIAL_ARGUMENTS + i) = sp[i];
  return (struct outcome){partial, self->hp};
}

/* Applies the function to the first arguments of sp, and moves the others down to sp[0]. */
static inline struct outcome apply_to_first(value *hp, value *sp, value function, size_t count) {
  size_t arity = Arity_val(function), rest = count - arity;
  if (UNLIKELY((uintptr_t)__builtin_frame_address(0) < (uintptr_t)sp + STACK_MARGIN))
    return (struct outcome){raise_exception(EXCEPTION(Stack_overflow)), hp};
  value *first = sp + count;
  SHORT_LOOP
  for (size_t i = 0; i < count; i++) {
    if (i < arity) first[i] = sp[i];
    else sp[i - arity] = sp[i];
  }
  SHORT_LOOP
  for (size_t i = 0; i < arity; i++) sp[rest + i] = first[i];
  sp += rest;
  return ecaml_call(function, sp[0], hp, sp, sp[1], sp[2]);
}

/* Called by a stub with the number of arguments in sp[0]. The arguments of a last call are left there. */
struct outcome ecaml_apply_inexact(value function, value a, value *hp, value *sp, value b, value c) {
  size_t count = (size_t)sp[0];
  store_register_arguments(sp, a, b, c);
  while (count > Arity_val(function)) {
    size_t arity = Arity_val(function);
    struct outcome outcome = apply_to_first(hp, sp, function, count);
    if (outcome.result == RAISED) return outcome;
    function = outcome.result;
    hp = outcome.hp;
    count -= arity;
  }
  if (count < Arity_val(function)) return make_partial(hp, sp, function, count);
  return (struct outcome){function + STILL_TO_CALL, hp};
}

static inline bool has_room(value *hp) {
  return (uintptr_t)hp >= atomic_load_explicit(&self->limit, memory_order_relaxed);
}

static inline struct outcome make_small_partial(value *hp, value function, size_t count, value a, value b) {
  hp -= 1 + PARTIAL_ARGUMENTS + count;
  value *fields = hp + 1;
  *hp = (value)Make_header(PARTIAL_ARGUMENTS + count, Arity_val(function) - count, Closure_tag);
  fields[0] = completion(function, count);
  fields[PARTIAL_FUNCTION] = function;
  fields[PARTIAL_ARGUMENTS] = a;
  if (count == 2) fields[PARTIAL_ARGUMENTS + 1] = b;
  return (struct outcome){(value)fields, hp};
}

/* Called by a stub for a closure that takes more than one argument, or two. */
struct outcome ecaml_hold_1(value function, value a, value *hp, value *sp, value b, value c) {
  if (has_room(hp)) return make_small_partial(hp, function, 1, a, b);
  sp[0] = 1;
  MUSTTAIL return ecaml_apply_inexact(function, a, hp, sp, b, c);
}

struct outcome ecaml_hold_2(value function, value a, value *hp, value *sp, value b, value c) {
  if (has_room(hp)) return make_small_partial(hp, function, 2, a, b);
  sp[0] = 2;
  MUSTTAIL return ecaml_apply_inexact(function, a, hp, sp, b, c);
}

/* For C, whose registers a tail call of OCaml code would lose. */
static struct outcome apply_to_one(value *hp, value *sp, value function, value argument) {
  if (Arity_val(function) == 1) return ecaml_call(function, argument, hp, sp, Val_unit, Val_unit);
  sp[0] = argument;
  return make_partial(hp, sp, function, 1);
}
