/* The table of buffered channels: opening, locking, positioning and closing them. */
#include <fcntl.h>
#include <sys/stat.h>

#define CHANNEL_BUFFER_SIZE (64 * KB)
#define CHANNELS_PER_PAGE 1024
#define CHANNEL_PAGES (64 * 1024)

#define EARLY_CHANNELS 256

struct channel {
  /* Generated code knows these three words, and itself adds a byte while end is below room. */
  size_t end, room;
  char *buffer;

  pthread_mutex_t lock;
  int fd; /* -1 once closed */
  bool output, unbuffered;
  size_t start; /* from here to end are the bytes not yet consumed, or not yet written */
  off_t offset; /* the descriptor's position */
};

/* Pages never move, so that finding a channel needs no lock. */
static struct {
  pthread_mutex_t lock;
  _Atomic size_t count;
} channels = {.lock = PTHREAD_MUTEX_INITIALIZER};
static struct channel *channel_pages[CHANNEL_PAGES];

/* Where generated code finds a channel. The last has no room, and stands for all the later ones. */
static struct channel later_channel;
struct channel *ecaml_early_channels[EARLY_CHANNELS];

static void update_room(struct channel *channel) {
  channel->room = channel->output && channel->fd >= 0 && !channel->unbuffered ? CHANNEL_BUFFER_SIZE : 0;
}

static struct channel *channel_at(size_t number) {
  return &channel_pages[number / CHANNELS_PER_PAGE][number % CHANNELS_PER_PAGE];
}

static value add_channel(int fd, bool output) {
  lock_if_parallel(&channels.lock);
  size_t number = channels.count;
  if (number == CHANNEL_PAGES * CHANNELS_PER_PAGE) out_of_memory();
  if (number % CHANNELS_PER_PAGE == 0)
    channel_pages[number / CHANNELS_PER_PAGE] = zeroed_or_die(CHANNELS_PER_PAGE, sizeof(struct channel));
  *channel_at(number) = (struct channel){.lock = PTHREAD_MUTEX_INITIALIZER,
                                         .fd = fd,
                                         .output = output,
                                         .buffer = zeroed_or_die(CHANNEL_BUFFER_SIZE, 1),
                                         .offset = lseek(fd, 0, SEEK_CUR)};
  update_room(channel_at(number));
  if (number < EARLY_CHANNELS)
    ecaml_early_channels[number] = number < EARLY_CHANNELS - 1 ? channel_at(number) : &later_channel;
  channels.count++;
  unlock_if_parallel(&channels.lock);
  return Val_long(number);
}

static void init_channels(void) {
  for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++) add_channel(fd, fd != STDIN_FILENO);
}

static inline struct channel *take_channel_lock(struct channel *channel) {
  if (ecaml_program.parallel && pthread_mutex_trylock(&channel->lock) != 0) {
    enter_blocking();
    pthread_mutex_lock(&channel->lock);
    leave_blocking();
  }
  return channel;
}

static inline void unlock_channel(struct channel **channel) { unlock_if_parallel(&(*channel)->lock); }

/* Declares `channel`, locked until the end of the scope. Taking the lock may move the heap. */
#define LOCK_CHANNEL(number) \
  __attribute__((cleanup(unlock_channel))) struct channel *channel = take_channel_lock(channel_at(Long_val(number)))

#define LOCK_OPEN_CHANNEL(number) \
  LOCK_CHANNEL(number); \
  if (UNLIKELY(channel->fd < 0)) return errno = EBADF, raise_system_error(NULL)

/* After a system call has failed: tells whether to make it again, since a signal ended it and the handler, which may
   use the channel too, has returned. Otherwise channel_failure gives the primitive's result. */
static bool resume_after_signal(struct channel *channel) {
  if (errno != EINTR) return false;
  unlock_if_parallel(&channel->lock);
  bool raised = ecaml_interrupt() == RAISED;
  value exception = raised ? self->exception : Val_unit;
  CAMLparam1(exception);
  take_channel_lock(channel);
  self->exception = exception;
  errno = raised ? EINTR : EBADF;
  return !raised && channel->fd >= 0;
}

static value channel_failure(void) { return errno == EINTR ? RAISED : raise_system_error(NULL); }

static bool flush_channel(struct channel *channel);

/* A path with a zero byte inside names no file. */
static bool is_path(value path) {
  errno = ENOENT;
  return strlen(String_val(path)) == caml_string_length(path);
}

static int open_flags(intnat bits) {
  static const int access[] = {O_RDONLY, O_RDONLY, O_WRONLY, O_RDWR};
  static const int options[] = {O_APPEND, O_CREAT, O_TRUNC, O_EXCL, O_NONBLOCK};
  int flags = access[bits & 3] | O_CLOEXEC;
  for (size_t i = 0; i < sizeof options / sizeof *options; i++)
    if (bits >> (2 + i) & 1) flags |= options[i];
  return flags;
}

value caml_ml_open_file(value path, value bits, value permissions) {
  enum { AS_OUTPUT = 128 };
  if (!is_path(path)) return raise_system_error(String_val(path));
  char *name = strdup(String_val(path));
  if (!name) out_of_memory();
  enter_blocking();
  int fd = open(name, open_flags(Long_val(bits)), Int_val(permissions));
  leave_blocking();
  value result = fd < 0 ? raise_system_error(name) : add_channel(fd, Long_val(bits) & AS_OUTPUT);
  free(name);
  return result;
}

value caml_ml_close_channel(value number) {
  LOCK_CHANNEL(number);
  if (channel->fd < 0) return Val_unit;
  int fd = channel->fd;
  free(channel->buffer);
  channel->buffer = NULL;
  channel->fd = -1;
  update_room(channel);
  channel->start = channel->end = 0;
  return close(fd) == 0 ? Val_unit : raise_system_error(NULL);
}

value caml_ml_seek(value number, value position) {
  LOCK_OPEN_CHANNEL(number);
  off_t target = Long_val(position), buffered_from = channel->offset - (off_t)channel->end;
  if (!channel->output && buffered_from <= target && target <= channel->offset) {
    channel->start = target - buffered_from;
    return Val_unit;
  }
  if ((channel->output && !flush_channel(channel)) || lseek(channel->fd, target, SEEK_SET) < 0)
    return channel_failure();
  channel->offset = target;
  channel->start = channel->end = 0;
  return Val_unit;
}

value caml_ml_pos(value number) {
  LOCK_OPEN_CHANNEL(number);
  off_t buffered = channel->end - channel->start;
  return Val_long(channel->output ? channel->offset + buffered : channel->offset - buffered);
}

value caml_ml_channel_size(value number) {
  LOCK_OPEN_CHANNEL(number);
  off_t here = lseek(channel->fd, 0, SEEK_CUR), size = lseek(channel->fd, 0, SEEK_END);
  if (size < 0 || lseek(channel->fd, here, SEEK_SET) < 0) return raise_system_error(NULL);
  return Val_long(size);
}

value caml_sys_isatty(value number) { return Val_bool(isatty(channel_at(Long_val(number))->fd)); }
