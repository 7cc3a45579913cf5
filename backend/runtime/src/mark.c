/* The first half of a major collection: finds the live words of the old space, by marking into a bitmap with an
   explicit stack (Jones, Hosking and Moss, The Garbage Collection Handbook, chapter 2).

   Each old block that a root or a marked block holds is marked or is on the stack, so all that is reachable is marked
   when the stack is empty. Only weak blocks are exempt (see weak.c). A fibre's stack is reached through its handle.
   A block goes from the stack through a short queue, while its memory is fetched (Cher, Hosking and Vijaykumar, 2004).

   A block has a bit for each of its words, which lets compact.c find new addresses by counting. A live pair, a dead
   ref and a live ref give the bits 111 00 11. */

#define CHUNK_WORDS 512
#define PREFETCHED 16

/* About the live blocks whose headers lie in one chunk. */
struct chunk {
  value *first;  /* the lowest header, or NULL */
  value highest; /* the highest old address that any of them holds */
};

static struct {
  uint64_t *bits; /* one for each word of each live block, headers included */
  struct chunk *chunks;
  struct worklist pending, weak;
  size_t root_words;
} marks;

static inline void set_mark_bits(uint64_t *bits, size_t first, size_t count) {
  uint64_t *word = &bits[first / 64];
  size_t offset = first % 64;
  while (UNLIKELY(offset + count >= 64)) {
    *word++ |= UINT64_MAX << offset;
    count -= 64 - offset;
    offset = 0;
  }
  *word |= (((uint64_t)1 << count) - 1) << offset;
}

static inline bool is_old(value v) {
  return Is_block(v) && (uintptr_t)v - (uintptr_t)old.base < (uintptr_t)old.top - (uintptr_t)old.base;
}

static void push_root_to_mark(value *root) {
  marks.root_words++;
  if (!is_old(*root)) return;
  worklist_make_room(&marks.pending, 1);
  *marks.pending.top++ = *root;
}

static void push_stack_to_mark(struct stack *stack) {
  if (stack->marked) return;
  stack->marked = stack->in_use; /* only fibres are swept, which unmarks them */
  visit_stack(stack, push_root_to_mark);
}

static SLOW_PATH void list_weak_block(value *block, struct chunk *chunk) {
  chunk->highest = (value)old.top;
  worklist_make_room(&marks.weak, 1);
  *marks.weak.top++ = (value)block;
}

static inline bool list_if_weak(value *block, struct chunk *chunk) {
  bool weak = Tag_val(block) == Runtime_tag && (block[0] == EPHEMERON || block[0] == GUARDIAN);
  if (weak) list_weak_block(block, chunk);
  return weak;
}

static void mark_pending(void) {
  value *const base = old.base;
  const uintptr_t extent = (uintptr_t)old.top - (uintptr_t)base;
  uint64_t *const bits = marks.bits;
  value arriving[PREFETCHED];
  size_t asked = 0, taken = 0;
  for (value *pending = marks.pending.top;;) {
    for (; pending != marks.pending.start && asked - taken < PREFETCHED; asked++)
      __builtin_prefetch(&Hd_val(arriving[asked % PREFETCHED] = *--pending));
    if (taken == asked) break;
    value *block = (value *)arriving[taken++ % PREFETCHED];
    size_t index = block - 1 - base;
    if (bits[index / 64] >> index % 64 & 1) continue;
    header_t header = Hd_val(block);
    size_t size = Wosize_hd(header);
    set_mark_bits(bits, index, size + 1);
    struct chunk *chunk = &marks.chunks[index / CHUNK_WORDS];
    if (!chunk->first || block <= chunk->first) chunk->first = block - 1;
    if (Tag_hd(header) < Runtime_tag || (Tag_hd(header) < No_scan_tag && !list_if_weak(block, chunk))) {
      value highest = chunk->highest;
      pending = worklist_room_above(&marks.pending, pending, size);
      for (size_t i = size; i-- > 0;) {
        value contents = block[i];
        if (Is_long(contents) || (uintptr_t)contents - (uintptr_t)base >= extent) continue;
        *pending++ = contents;
        highest = MAX(highest, contents);
      }
      chunk->highest = highest;
    } else if (UNLIKELY(header == Make_header(1, KIND_FIBER, Abstract_tag))) {
      marks.pending.top = pending;
      push_stack_to_mark((struct stack *)block[0]);
      pending = marks.pending.top;
    }
  }
  marks.pending.top = marks.pending.start;
}

/* The nurseries must be empty. */
static void mark_old_space(void) {
  size_t words = old.top - old.base;
  marks.bits = zeroed_or_die(words / 64 + 1, sizeof *marks.bits);
  marks.chunks = zeroed_or_die(words / CHUNK_WORDS + 1, sizeof *marks.chunks);
  marks.root_words = 0;
  visit_roots_outside_stacks(push_root_to_mark);
  EACH_THREAD(thread) {
    for (struct stack *stack = thread->stack; stack; stack = stack->parent) push_stack_to_mark(stack);
  }
  for (struct domain *domain = all_domains; domain; domain = domain->next)
    if (domain->finished_fiber) push_stack_to_mark(domain->finished_fiber);
  mark_pending();
}

static void forget_marks(void) {
  worklist_free(&marks.pending);
  worklist_free(&marks.weak);
  free(marks.bits);
  free(marks.chunks);
}
