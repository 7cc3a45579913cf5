/* The old generation: one range of addresses that fills from the bottom and is compacted in place. */

#define LEAST_OLD_GROWTH (4 * MB / sizeof(value))
#define IDLE_WORDS (64 * MB / sizeof(value))

static struct {
  value *base, *top, *end;
  value *threshold;  /* a major collection is due once top passes it */
  value *high_water; /* pages below it may be in memory */
  size_t live;       /* in words, after the last major collection */
  bool turns_over;   /* that collection freed a good part of what had come since the one before */
  pthread_mutex_t lock;
} old = {.lock = PTHREAD_MUTEX_INITIALIZER};

static void init_old_space(void) {
  size_t size = MIN(physical_memory(), address_budget() / (ecaml_program.parallel ? 4 : 2)) & -HUGE_PAGE;
  old.base = old.top = old.high_water = (value *)reserve(&size, HUGE_PAGE, HUGE_PAGE);
  if (!old.base) out_of_memory();
  old.end = old.base + size / sizeof(value);
  old.threshold = old.base + LEAST_OLD_GROWTH;
  advise_huge_pages(old.base, old.end, true);
}

/* Gives NULL unless the words fit below the ceiling. */
static value *take_old_words(size_t words, value *ceiling) {
  lock_if_parallel(&old.lock);
  value *start = old.top;
  bool fits = start <= ceiling && words <= (size_t)(ceiling - start);
  if (fits) {
    old.top += words;
    statistics.major_words += words;
  }
  unlock_if_parallel(&old.lock);
  return fits ? start : NULL;
}

/* Lets the heap grow in proportion to the work of the next collection, and returns the rest. A heap in which nothing
   dies, and that was never so large, is given more room, since marking it again is likely to be in vain. */
static void plan_old_growth(size_t words_before, size_t root_words) {
  size_t added = words_before - old.live, freed = words_before - (old.top - old.base);
  old.turns_over = freed > added / 8;
  bool only_grows = !old.turns_over && old.base + words_before >= old.high_water;
  old.live = old.top - old.base;
  size_t growth = MAX((only_grows ? old.live / 2 * 3 : old.live / 8 * 7) + root_words, LEAST_OLD_GROWTH);
  old.threshold = old.top + MIN(growth, (size_t)(old.end - old.top));
  value *kept = (value *)round_up((uintptr_t)(old.threshold + growth / 2), HUGE_PAGE);
  /* A page that is given back must be cleared before its next use, so a heap that only swings keeps its own. */
  if (old.high_water - kept > (kept - old.base) + (ptrdiff_t)IDLE_WORDS) {
    release_pages(kept, old.high_water);
    old.high_water = kept;
  }
}
