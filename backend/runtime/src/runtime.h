/* What the runtime's files share with each other and with generated code.

   The files are compiled as one translation unit. Names that generated code or C stubs use start
   with ecaml_ or caml_; all others are static. A primitive raises by returning RAISED. */
#ifndef ECAML_RUNTIME_H
#define ECAML_RUNTIME_H

#define _GNU_SOURCE
#define _DARWIN_C_SOURCE
#include <errno.h>
#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/time.h>
#include <unistd.h>

#include "caml/alloc.h"
#include "caml/bigarray.h"
#include "caml/callback.h"
#include "caml/custom.h"
#include "caml/fail.h"
#include "caml/memory.h"
#include "caml/mlvalues.h"

#define KB ((size_t)1 << 10)
#define MB ((size_t)1 << 20)
#define GB ((size_t)1 << 30)
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define COUNT(array) (sizeof(array) / sizeof *(array))
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define IGNORED __attribute__((unused))
#define NOINLINE __attribute__((noinline))
#define MUSTTAIL __attribute__((musttail))
#define SHORT_LOOP _Pragma("clang loop unroll(disable) vectorize(disable)")
/* Slow paths keep their callers' registers, so that fast paths need not save any. */
#define SLOW_PATH __attribute__((preserve_most, noinline))

/* These mirror backend/llvm/layout.go. */
#define ALLOCATION_SLACK 2048      /* bytes that code may allocate after one check of the limit */
#define STACK_MARGIN (128 * KB)    /* kept free between a native stack and its shadow stack */
#define NURSERY_STRIDE (64 * MB)   /* the alignment of each domain's nursery in a parallel program */
#define REGISTER_ARGUMENTS 3       /* a closure's other arguments are at sp[3], sp[4]... */
#define RAISED ((value)0)
#define FRESH_WATERMARK ((value)2) /* ends the frame of a recursive call; no value looks like it */
#define STILL_TO_CALL 2            /* added to a function that ecaml_apply_inexact leaves to its caller */
enum custom_kind { KIND_INT32, KIND_INT64, KIND_NATIVEINT, KIND_FIBER, KIND_LOCK, KIND_CUSTOM };

/* The first field of a block of Runtime_tag, unless that is a bigarray. These mirror middle/ir/rep.go. */
#define EPHEMERON Val_long(-1)
#define GUARDIAN Val_long(-2)
#define RELEASED_GUARDIAN Val_long(-3)

/* The result of OCaml code: a value or RAISED, and the allocation pointer. */
struct outcome {
  value result;
  value *hp;
};
typedef struct outcome closure_code(value closure, value a, value *hp, value *sp, value b, value c);
#define Code_val(closure) ((closure_code *)Field(closure, 0))
#define Arity_val(closure) Detail_val(closure)
/* Generated code saves no registers, and also returns sp. So C calls a closure's code through this, and a closure's
   code that is written in C must end in a tail call. */
closure_code ecaml_call;

/* Generated code describes itself here. */
extern const struct program {
  closure_code *main;
  value *globals;
  size_t global_count;
  size_t parallel; /* the program may spawn a domain, and so it polls */
} ecaml_program;

/* A growable array of words. */
struct worklist {
  value *start, *top, *end;
};

struct thread {
  /* The domain's fields of these names, while another thread has the turn and during a collection. */
  struct stack *stack;
  value *stack_floor;
  struct ecaml_root *c_roots;
  struct foreign_call *foreign_call;

  value id, descriptor; /* the owner of the mutexes that it holds; what Thread keeps about it */
  struct domain *domain;
  struct thread *next, *next_waiting;
  pthread_cond_t called;
  void *system_sp; /* where the system's own stack waits */
};

/* Whose turn it is among the threads of a domain. */
struct turns {
  pthread_mutex_t lock;
  bool shared;       /* the domain has made a thread */
  _Atomic bool over; /* the holder is asked to give way */
  struct thread *holder, *first_waiting, *last_waiting;
};

/* One region in which a shadow stack of roots grows up and a native stack grows down. */
struct stack {
  void *native_sp;      /* while it does not run */
  value *sp;            /* likewise */
  value *base;
  size_t size;
  struct stack *parent; /* the resumer of a running fibre */
  struct stack *next_dirty, *next_free, *next_fiber;
  unsigned callbacks;   /* the calls from C in progress, across which no effect may pass */
  bool dirty;           /* it has run since the last minor collection */
  bool in_use, marked, trimmed;
};

/* A site that an exception has passed, and how often. */
struct step {
  uint32_t site, count;
};
#define MOST_STEPS 320
#define MOST_SUBJECTS 4

struct domain {
  /* Generated code knows the words up to the subjects. hp and sp are valid while C runs. */
  _Atomic uintptr_t limit; /* the collector runs once hp is below it */
  value *hp;
  value *sp;
  value exception;
  value *stack_floor;      /* sp, for functions that are not passed it */
  uint32_t origin, step_count; /* the trail of the exception */
  uintptr_t subject_site;
  value subjects[MOST_SUBJECTS];

  char *nursery;
  value *nursery_top;
  struct worklist remembered; /* addresses of old fields that may hold young values */
  struct stack *stack, *dirty_stacks;
  struct stack *finished_fiber; /* kept for the next new fibre */
  struct ecaml_root *c_roots;
  struct foreign_call *foreign_call;
  value local_storage;
  struct thread *thread, *threads, first_thread; /* the one whose state this is; all */
  struct turns turns;
  struct domain *next;
  struct step steps[MOST_STEPS];
};

#define EACH_THREAD(thread) \
  for (struct domain *its_domain = all_domains; its_domain; its_domain = its_domain->next) \
    for (struct thread *thread = its_domain->threads; thread; thread = thread->next)

static _Thread_local struct domain *self;
static struct domain *all_domains; /* changes only while the world is stopped */

/* The address range of all nurseries. */
struct young_range {
  uintptr_t base, size;
} ecaml_young;

static inline bool in_nursery(const void *address) { return (uintptr_t)address - ecaml_young.base < ecaml_young.size; }
static inline bool is_young(value v) { return Is_block(v) && in_nursery((void *)v); }

static struct {
  size_t minor_words, promoted_words, major_words, minor_collections, major_collections;
  size_t live_words, live_blocks, top_heap_words; /* as of the last major collection */
  _Atomic bool wanted;                            /* the program has asked, so live blocks are counted */
} statistics;

/* Set when the interrupt handler has work to do. Generated code polls it, if the program has such a handler. */
_Atomic uintptr_t ecaml_interrupt_due;

/* Whether the collector runs at every check of the limit. */
static bool stress;

#endif
