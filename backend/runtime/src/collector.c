/* When the collections run, and what the Gc module sees of them.

   The collector is generational (Ungar, "Generation scavenging", 1984) and stops all domains. Blocks start in a
   nursery, and those that survive one minor collection move to the old space, which a major collection marks and
   compacts. A major collection always follows a minor one, so it finds the nurseries empty; and the old space always
   has room for all that they hold, so a minor one cannot fail half way.

   In `List.length (List.init n succ)`, cells fill the nursery, are promoted while the list is built, and are freed by
   the first major collection after it. That comes once the old space has grown in proportion to what was live. */

#define LEAST_FIBER_GROWTH 1024

/* Dropped continuations fill memory but not the heap, so their number too can call for a collection. */
static size_t fiber_threshold = LEAST_FIBER_GROWTH;

static size_t young_words(void) {
  size_t words = 0;
  for (struct domain *domain = all_domains; domain; domain = domain->next) words += domain->nursery_top - domain->hp;
  return words;
}

/* The old space must always have room for all that the nurseries can hold. */
static value *old_ceiling(void) {
  size_t reserved = 0;
  for (struct domain *domain = all_domains; domain; domain = domain->next) reserved += nurseries.size / sizeof(value);
  return old.end - MIN(reserved, (size_t)(old.end - old.base));
}

static size_t heap_words(void) { return MAX(old.top, old.threshold) - old.base; }

static void collect_major(void) {
  size_t words_before = old.top - old.base;
  old.high_water = MAX(old.high_water, old.top);
  statistics.top_heap_words = MAX(statistics.top_heap_words, heap_words());
  /* Marking needs about as much room as these lists may have taken. */
  worklist_free(&unpromoted);
  for (struct domain *domain = all_domains; domain; domain = domain->next) worklist_free(&domain->remembered);
  mark_old_space();
  settle_weak_blocks();
  if (statistics.wanted) statistics.live_blocks = count_live_blocks();
  sweep_fiber_stacks();
  compact_old_space();
  forget_marks();
  plan_old_growth(words_before, marks.root_words);
  fiber_threshold = 2 * fibers.in_use + LEAST_FIBER_GROWTH + old.live / 1024;
  outside.threshold = 2 * outside.bytes + OUTSIDE_GROWTH + old.live * sizeof(value);
  statistics.major_collections++;
}

/* The next minor collection may promote as much as any of the last few, and should not pass the threshold. */
static bool major_is_due(size_t promoted) {
  if (stress && statistics.minor_collections % (old.live / 64 + 7) == 0) return true;
  static size_t expected;
  expected = MAX(promoted, expected - expected / 16);
  return old.top + MIN(expected, old.live / 2) > old.threshold || old.top > old_ceiling() ||
         fibers.in_use > fiber_threshold || outside.bytes > outside.threshold;
}

/* The world must be stopped. */
static void collect_stopped(bool major) {
  size_t allocated = young_words(), promoted = statistics.promoted_words;
  if (allocated > (size_t)(old.end - old.top)) out_of_memory();
  size_t roots = collect_minor();
  statistics.minor_words += allocated;
  promoted = statistics.promoted_words - promoted;
  if (!stress) resize_nurseries(allocated, promoted, roots);
  if (major || major_is_due(promoted)) collect_major();
  if (old.top > old_ceiling()) out_of_memory();
  for (struct domain *domain = all_domains; domain; domain = domain->next) empty_nursery(domain);
}

/* Generated code comes here when hp is below the limit. */
SLOW_PATH void ecaml_collect(void) {
  /* The turn ends first: the caller counts on an empty nursery. */
  if (UNLIKELY(self->turns.over)) {
    enter_blocking();
    leave_blocking();
  }
  if (!try_stop_world()) return;
  collect_stopped(false);
  resume_world();
}

static void collect_now(bool major) {
  stop_world();
  collect_stopped(major);
  resume_world();
}

value caml_gc_minor(IGNORED value unit) {
  collect_now(false);
  return Val_unit;
}

value caml_gc_collect(value measure, IGNORED value unit) {
  if (Bool_val(measure)) statistics.wanted = true;
  /* What is kept only for a backtrace must not keep a weak pointer full. */
  self->exception = self->subject_site = 0;
  memset(self->subjects, 0, sizeof self->subjects);
  collect_now(true);
  return Val_unit;
}

double caml_gc_counter(value which) {
  size_t counters[] = {statistics.minor_words + (self->nursery_top - self->hp),
                       statistics.promoted_words,
                       statistics.major_words,
                       statistics.minor_collections,
                       statistics.major_collections,
                       heap_words(),
                       statistics.live_words,
                       statistics.live_blocks,
                       MAX(statistics.top_heap_words, heap_words()),
                       old.threshold > old.top ? old.threshold - old.top : 0,
                       old.live - statistics.live_words,
                       self->hp - (value *)(self->nursery + NURSERY_PREFIX)};
  return (double)counters[Long_val(which)];
}
