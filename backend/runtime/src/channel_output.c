/* Writing to channels. */

static bool write_buffer(struct channel *channel) {
  while (channel->start < channel->end) {
    ssize_t count = write(channel->fd, channel->buffer + channel->start, channel->end - channel->start);
    if (count < 0) return false;
    channel->start += count;
    channel->offset += count;
  }
  channel->start = channel->end = 0;
  return true;
}

static bool flush_channel(struct channel *channel) {
  if (channel->end == 0) return true;
  bool written;
  do {
    enter_blocking();
    written = write_buffer(channel);
    leave_blocking();
  } while (!written && resume_after_signal(channel));
  return written;
}

static inline value flush_if(bool wanted, struct channel *channel) {
  return !wanted || flush_channel(channel) ? Val_unit : channel_failure();
}

value caml_ml_flush(value number) {
  LOCK_CHANNEL(number);
  return flush_if(true, channel);
}

value caml_ml_flush_all(IGNORED value unit) {
  for (size_t number = 0; number < channels.count; number++) {
    if (!channel_at(number)->output) continue;
    LOCK_CHANNEL(Val_long(number));
    flush_channel(channel);
  }
  return Val_unit;
}

/* Takes no lock, since this domain may hold one or have stopped the world. */
static void flush_before_dying(void) {
  for (size_t number = 0; number < channels.count; number++)
    if (channel_at(number)->output) write_buffer(channel_at(number));
}

static NOINLINE value output_slowly(value number, value string, value from, value length) {
  CAMLparam1(string);
  LOCK_OPEN_CHANNEL(number);
  for (size_t next = Long_val(from), left = Long_val(length); left > 0;) {
    if (flush_if(channel->end == CHANNEL_BUFFER_SIZE, channel) == RAISED) return RAISED;
    size_t count = MIN(left, CHANNEL_BUFFER_SIZE - channel->end);
    memcpy(channel->buffer + channel->end, String_val(string) + next, count);
    channel->end += count;
    next += count;
    left -= count;
  }
  return flush_if(channel->unbuffered, channel);
}

/* The usual case saves no registers. */
value caml_ml_output(value number, value string, value from, value length) {
  struct channel *channel = channel_at(Long_val(number));
  if (UNLIKELY(ecaml_program.parallel || channel->end + Long_val(length) >= channel->room))
    return output_slowly(number, string, from, length);
  char *target = channel->buffer + channel->end;
  channel->end += Long_val(length);
  move_bytes(target, String_val(string) + Long_val(from), Long_val(length));
  return Val_unit;
}

value caml_ml_output_char(value number, value byte) {
  LOCK_OPEN_CHANNEL(number);
  if (flush_if(channel->end == CHANNEL_BUFFER_SIZE, channel) == RAISED) return RAISED;
  channel->buffer[channel->end++] = (char)Long_val(byte);
  return flush_if(channel->unbuffered, channel);
}

value caml_ml_set_buffered(value number, value buffered) {
  LOCK_CHANNEL(number);
  channel->unbuffered = !Bool_val(buffered);
  update_room(channel);
  return flush_if(channel->unbuffered, channel);
}

value caml_ml_is_buffered(value number) { return Val_bool(!channel_at(Long_val(number))->unbuffered); }
