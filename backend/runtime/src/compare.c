/* Polymorphic comparison, in OCaml's order. */

enum order { LESS = -1, EQUAL = 0, GREATER = 1, UNORDERED = 2, INCOMPARABLE = 3, BY_FIELDS = 4 };

#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

STATIC_INVALID_ARGUMENT(functional_value, "compare: functional value");
STATIC_INVALID_ARGUMENT(abstract_value, "compare: abstract value");

/* Strings end in zero bytes, so whole words can be compared. */
static inline int order_strings(value a, value b) {
  size_t words = MIN(Wosize_val(a), Wosize_val(b));
  for (size_t i = 0; i < words; i++) {
    uint64_t x = (uint64_t)Field(a, i), y = (uint64_t)Field(b, i);
    if (x != y) return __builtin_bswap64(x) < __builtin_bswap64(y) ? LESS : GREATER;
  }
  return ORDER(Hd_val(a), Hd_val(b));
}

value ecaml_compare_strings(value a, value b) { return Val_long(order_strings(a, b)); }

static inline int order_floats(double a, double b, bool total) {
  if (!__builtin_isunordered(a, b)) return ORDER(a, b);
  return total ? (a == a) - (b == b) : UNORDERED;
}

static int order_float_arrays(value a, value b, bool total) {
  int order = ORDER(Wosize_val(a), Wosize_val(b));
  for (size_t i = 0; order == EQUAL && i < Wosize_val(a); i++)
    order = order_floats(Double_field(a, i), Double_field(b, i), total);
  return order;
}

static int incomparable(const struct static_pair *exception) {
  raise_exception((value)exception->fields);
  return INCOMPARABLE;
}

static NOINLINE __attribute__((cold)) int order_bigarrays(value a, value b, bool total) {
  if (!is_bigarray(a) || !is_bigarray(b)) return incomparable(&abstract_value);
  int order = ORDER(Wosize_val(b), Wosize_val(a)), kind = scalar_kind(a);
  if (Field(a, BIGARRAY_KIND) != Field(b, BIGARRAY_KIND)) return ORDER(kind_of(b), kind_of(a));
  for (size_t i = BIGARRAY_DIMENSIONS; order == EQUAL && i < Wosize_val(a); i++)
    order = ORDER(Field(a, i), Field(b, i));
  for (size_t at = 0, end = data_size(a); order == EQUAL && at < end; at += element_size(kind)) {
    if (is_float_kind(kind)) order = order_floats(float_at(a, kind, at), float_at(b, kind, at), total);
    else order = ORDER(integer_at(a, kind, at), integer_at(b, kind, at));
  }
  return order;
}

static bool is_custom(value v) {
  return Is_block(v) && (Hd_val(v) & 0xFFFFFF) == Make_header(0, KIND_CUSTOM, Custom_tag);
}

/* One of the two is a stub's custom block. */
static NOINLINE __attribute__((cold)) int order_custom(value a, value b) {
  if (Is_long(a) || Is_long(b)) {
    int (*compare)(value, value) = Custom_ops_val(Is_long(a) ? b : a)->compare_ext;
    int order = compare ? compare(a, b) : Is_long(a) ? LESS : GREATER;
    return ORDER(order, 0);
  }
  if (!is_custom(a) || !is_custom(b)) return ORDER(Detail_val(a), Detail_val(b));
  const struct custom_operations *left = Custom_ops_val(a), *right = Custom_ops_val(b);
  if (left->compare != right->compare) return strcmp(left->identifier, right->identifier) < 0 ? LESS : GREATER;
  if (!left->compare) return incomparable(&abstract_value);
  int order = left->compare(a, b);
  return ORDER(order, 0);
}

static inline value forced(value v) {
  while (Is_block(v) && Tag_val(v) == Forward_tag) v = Field(v, 0);
  return v;
}

/* Orders two values as far as their outermost blocks tell. */
static inline int order_outermost(value a, value b, bool total) {
  if (a == b && total) return EQUAL;
  if (Is_long(a)) return Is_long(b) ? ORDER(a, b) : UNLIKELY(is_custom(b)) ? order_custom(a, b) : LESS;
  if (Is_long(b)) return UNLIKELY(is_custom(a)) ? order_custom(a, b) : GREATER;
  tag_t tag = Tag_val(a);
  if (tag != Tag_val(b)) return ORDER(tag, Tag_val(b));
  if (tag >= Closure_tag) {
    switch (tag) {
    case String_tag: return order_strings(a, b);
    case Double_tag: return order_floats(Double_val(a), Double_val(b), total);
    case Double_array_tag: return order_float_arrays(a, b, total);
    case Custom_tag: return is_custom(a) || is_custom(b) ? order_custom(a, b) : ORDER(Field(a, 0), Field(b, 0));
    case Runtime_tag: return order_bigarrays(a, b, total);
    case Object_tag: return ORDER(Field(a, 1), Field(b, 1));
    case Closure_tag: return incomparable(&functional_value);
    default: return incomparable(&abstract_value);
    }
  }
  if (Wosize_val(a) != Wosize_val(b)) return ORDER(Wosize_val(a), Wosize_val(b));
  return Wosize_val(a) ? BY_FIELDS : EQUAL;
}

/* Fields of two blocks that are still to be compared. */
struct field_pairs {
  value *a, *b;
  size_t count;
};

#define SHALLOW_DEPTH 32
#define MAX_COMPARE_DEPTH ((size_t)1 << 24) /* only a cyclic value is likely to go deeper */

/* Doubles the stack, which at first lies in the caller's frame. Gives NULL if it cannot. */
static NOINLINE struct field_pairs *deepen(struct field_pairs *stack, size_t depth) {
  struct field_pairs *deeper = depth < MAX_COMPARE_DEPTH ? malloc(2 * depth * sizeof *stack) : NULL;
  if (deeper) memcpy(deeper, stack, depth * sizeof *stack);
  if (depth > SHALLOW_DEPTH) free(stack);
  return deeper;
}

static inline __attribute__((always_inline)) value compare_values(value a, value b, bool total) {
  struct field_pairs shallow[SHALLOW_DEPTH], *stack = shallow, rest = {0};
  size_t depth = 0, capacity = SHALLOW_DEPTH;
  int order;
  for (;;) {
    a = forced(a);
    b = forced(b);
    order = order_outermost(a, b, total);
    if (order == BY_FIELDS) {
      if (UNLIKELY(depth == capacity)) {
        if (!(stack = deepen(stack, depth))) return raise_out_of_memory();
        capacity *= 2;
      }
      if (rest.count) stack[depth++] = rest;
      rest = (struct field_pairs){(value *)a, (value *)b, Wosize_val(a)};
    } else if (order != EQUAL) {
      break;
    } else if (!rest.count) {
      if (!depth) break;
      rest = stack[--depth];
    }
    a = *rest.a++;
    b = *rest.b++;
    rest.count--;
  }
  if (stack != shallow) free(stack);
  return order == INCOMPARABLE ? RAISED : Val_long(order);
}

static NOINLINE value compare_totally(value a, value b) { return compare_values(a, b, true); }
static NOINLINE value compare_partly(value a, value b) { return compare_values(a, b, false); }

#define MOST_KEY_FIELDS 8

/* Settles two small blocks of one shape by their leading immediates, as most keys are, or gives BY_FIELDS. */
static inline int order_keys(value a, value b) {
  if (Is_long(a | b) || Hd_val(a) != Hd_val(b) || Tag_val(a) >= Forcing_tag || Wosize_val(a) > MOST_KEY_FIELDS)
    return BY_FIELDS;
  SHORT_LOOP
  for (size_t i = 0; i < Wosize_val(a); i++) {
    value x = Field(a, i), y = Field(b, i);
    if (!Is_long(x & y)) return BY_FIELDS;
    if (x != y) return x < y ? LESS : GREATER;
  }
  return EQUAL;
}

/* Gives -1, 0 or 1, with nan equal to itself. */
value ecaml_compare_total(value a, value b) {
  int order = order_keys(a, b);
  return order == BY_FIELDS ? compare_totally(a, b) : Val_long(order);
}

/* Gives -1, 0 or 1, or 2 when it meets a nan. */
value ecaml_compare_partial(value a, value b) {
  int order = order_keys(a, b);
  return order == BY_FIELDS ? compare_partly(a, b) : Val_long(order);
}
