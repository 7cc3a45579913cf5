/* Hashtbl.hash, bit for bit as in OCaml: MurmurHash3's mixing over a bounded breadth-first walk. */

#define HASH_QUEUE_SIZE 256
#define HASHED_STRING_PREFIX (16 * MB)
#define MAX_FORWARD_HOPS 1000

static inline uint32_t mix(uint32_t hash, uint32_t data) {
  data = __builtin_rotateleft32(data * 0xcc9e2d51, 15) * 0x1b873593;
  return __builtin_rotateleft32(hash ^ data, 13) * 5 + 0xe6546b64;
}

/* An integer that fits in 32 bits mixes as those bits. */
static inline uint32_t fold_word(intnat word) { return (uint32_t)(word >> 32 ^ word >> 63 ^ word); }

static uint32_t mix_float(uint32_t hash, double number) {
  uint64_t bits = 0;
  if (number != number) bits = 0x7FF0000000000001;
  else if (number != 0) memcpy(&bits, &number, sizeof bits);
  return mix(mix(hash, (uint32_t)bits), (uint32_t)(bits >> 32));
}

static inline uint32_t mix_string(uint32_t hash, value string) {
  size_t length = MIN(caml_string_length(string), HASHED_STRING_PREFIX);
  for (size_t i = 0; i < length; i += 4) {
    uint32_t data;
    memcpy(&data, String_val(string) + i, sizeof data);
    hash = mix(hash, data);
  }
  return hash ^ (uint32_t)length;
}

static uint32_t fold_custom(value block) {
  if (is_custom(block)) return (uint32_t)Custom_ops_val(block)->hash(block);
  intnat word = Field(block, 0);
  return Detail_val(block) == KIND_INT64 ? (uint32_t)(word ^ word >> 32) : fold_word(word);
}

#define HASHED_BIGARRAY_PREFIX 256 /* bytes */

static NOINLINE uint32_t fold_bigarray(value array) {
  int kind = scalar_kind(array);
  bool is_word = kind == CAML_BA_CAML_INT || kind == CAML_BA_NATIVE_INT;
  size_t end = MIN(data_size(array), is_word ? 2 * HASHED_BIGARRAY_PREFIX : HASHED_BIGARRAY_PREFIX);
  uint32_t hash = 0;
  for (size_t at = 0; at < end; at += is_word || kind == CAML_BA_FLOAT64 ? 8 : kind == CAML_BA_FLOAT16 ? 2 : 4) {
    uint32_t data = 0;
    memcpy(&data, Bytes_val(Field(array, BIGARRAY_DATA)) + at, MIN(sizeof data, end - at));
    double number = is_float_kind(kind) ? float_at(array, kind, at) : 0;
    if (kind == CAML_BA_FLOAT32) data = number != number ? 0x7F800001 : number == 0 ? 0 : data;
    if (kind == CAML_BA_FLOAT64 || kind == CAML_BA_FLOAT16) hash = mix_float(hash, number);
    else hash = mix(hash, is_word ? fold_word(integer_at(array, kind, at)) : data);
  }
  return hash;
}

static inline value finish_hash(uint32_t hash) {
  hash = (hash ^ hash >> 16) * 0x85ebca6b;
  hash = (hash ^ hash >> 13) * 0xc2b2ae35;
  return Val_long((hash ^ hash >> 16) & 0x3FFFFFFF);
}

static inline uint32_t shape_of(value block) { return (uint32_t)(Wosize_val(block) << 10 | Tag_val(block)); }

static NOINLINE value hash_structure(intnat meaningful, size_t capacity, uint32_t hash, value root) {
  value queue[HASH_QUEUE_SIZE];
  size_t queued = 1;
  queue[0] = root;
  for (size_t next = 0; next < queued && meaningful > 0; next++) {
    value v = queue[next];
    for (int hops = 0; Is_block(v) && Tag_val(v) == Forward_tag && hops < MAX_FORWARD_HOPS; hops++) v = Field(v, 0);
    if (Is_long(v)) {
      hash = mix(hash, fold_word(v));
      meaningful--;
      continue;
    }
    switch (Tag_val(v)) {
    case String_tag: hash = mix_string(hash, v); break;
    case Double_tag: hash = mix_float(hash, Double_val(v)); break;
    case Custom_tag:
      if (is_custom(v) && !Custom_ops_val(v)->hash) continue;
      hash = mix(hash, fold_custom(v));
      break;
    case Runtime_tag:
      if (!is_bigarray(v)) continue;
      hash = mix(hash, fold_bigarray(v));
      break;
    case Object_tag: hash = mix(hash, fold_word(Long_val(Field(v, 1)))); break;
    case Closure_tag: hash = mix(hash, fold_word(Field(v, 0))); break;
    case Abstract_tag:
    case Forward_tag: continue;
    case Double_array_tag:
      for (size_t i = 0; i < Wosize_val(v) && meaningful > 0; i++, meaningful--)
        hash = mix_float(hash, Double_field(v, i));
      continue;
    default:
      hash = mix(hash, shape_of(v));
      SHORT_LOOP
      for (size_t i = 0; i < Wosize_val(v) && queued < capacity; i++) queue[queued++] = Field(v, i);
      continue;
    }
    meaningful--;
  }
  return finish_hash(hash);
}

value caml_hash(value meaningful, value total, value seed, value root) {
  uint32_t hash = (uint32_t)Long_val(seed);
  if (Long_val(meaningful) > 0) {
    if (Is_long(root)) return finish_hash(mix(hash, fold_word(root)));
    if (Tag_val(root) == String_tag) return finish_hash(mix_string(hash, root));
    /* A tuple of immediates needs no queue. */
    intnat size = (intnat)Wosize_val(root), i = 0;
    if (Tag_val(root) < Forcing_tag && size <= MIN(Long_val(meaningful), MOST_KEY_FIELDS) && size < Long_val(total)) {
      uint32_t mixed = mix(hash, shape_of(root));
      SHORT_LOOP
      for (; i < size && Is_long(Field(root, i)); i++) mixed = mix(mixed, fold_word(Field(root, i)));
      if (i == size) return finish_hash(mixed);
    }
  }
  return hash_structure(Long_val(meaningful), MIN((size_t)Long_val(total), HASH_QUEUE_SIZE), hash, root);
}
