/* The nurseries, and how large they are.

   A nursery stays small, and so in the cache, while little survives. It grows when much does and then dies in
   the old space; what lives for good is copied once whatever the size. If growing has not lowered the share that
   survives, it is small again for a while, since survivors are copied much faster out of the cache.

   It also grows with the part of the stack that no watermark covers: scanning that at each collection then takes a
   bounded time for each word allocated. */

#define MAX_DOMAINS 128
#define NURSERY_PREFIX (4 * KB) /* holds the domain itself in a parallel program */
#define SMALL_NURSERY (512 * KB)
#define SMALL_PARALLEL_NURSERY (4 * MB) /* fewer stops */
#define CALM_COLLECTIONS 8              /* so many with few survivors halve the size */
#define PATIENCE 512                    /* collections between two attempts to gain by growing */

static struct {
  size_t size, least, most; /* in bytes, for each domain */
  size_t count, calm_collections, patience;
  double survival_when_small;
} nurseries;

static void init_nurseries(void) {
  bool parallel = ecaml_program.parallel;
  size_t alignment = parallel ? NURSERY_STRIDE : HUGE_PAGE;
  size_t size = parallel ? MIN(MAX_DOMAINS * NURSERY_STRIDE, address_budget() / 4)
                         : MIN(NURSERY_STRIDE, address_budget() / 16);
  size = MAX(size & -alignment, alignment);
  ecaml_young.base = (uintptr_t)reserve(&size, alignment, alignment);
  if (!ecaml_young.base) out_of_memory();
  ecaml_young.size = size;
  advise_huge_pages((void *)ecaml_young.base, (void *)(ecaml_young.base + size), true);
  nurseries.count = parallel ? size / NURSERY_STRIDE : 1;
  nurseries.most = MIN(size, NURSERY_STRIDE);
  nurseries.size = nurseries.least = parallel ? SMALL_PARALLEL_NURSERY : SMALL_NURSERY;
}

static void resize_nurseries(size_t allocated_words, size_t promoted_words, size_t root_words) {
  size_t size = nurseries.size;
  size_t affordable = old.turns_over ? MAX(4 * MB, old.live * sizeof(value) / 2) : 2 * MB;
  if (promoted_words > allocated_words / 64) nurseries.calm_collections = 0;
  double survival = (double)promoted_words / (double)(allocated_words + 1);
  if (size == nurseries.least) nurseries.survival_when_small = survival;
  if (nurseries.patience > 0) {
    nurseries.patience--;
    size = nurseries.least;
  } else if (promoted_words > allocated_words / 16) {
    bool in_vain = old.turns_over && size >= 4 * nurseries.least && survival < 0.9 &&
                   fabs(survival - nurseries.survival_when_small) < survival / 16;
    if (in_vain) nurseries.patience = PATIENCE;
    else if (2 * size <= affordable) size *= 2;
  } else if (++nurseries.calm_collections > CALM_COLLECTIONS) {
    nurseries.calm_collections = 0;
    size /= 2;
  }
  while (size < 8 * root_words * sizeof(value)) size *= 2;
  nurseries.size = MIN(MAX(size, nurseries.least), nurseries.most);
}

static void empty_nursery(struct domain *domain) {
  /* Under stress, a pointer that the collector was not told of must not go on working. */
  if (stress && domain->hp) memset(domain->hp, 0xEE, (char *)domain->nursery_top - (char *)domain->hp);
  /* The last word stays unused, so that every block's address lies inside the nursery. */
  domain->hp = domain->nursery_top = (value *)(domain->nursery + nurseries.size) - 1;
  uintptr_t limit = (uintptr_t)domain->nursery + NURSERY_PREFIX + ALLOCATION_SLACK;
  atomic_store_explicit(&domain->limit, stress ? UINTPTR_MAX : limit, memory_order_relaxed);
}
