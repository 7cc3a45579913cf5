/* Byte sequences. */

value caml_create_bytes(value length) { return alloc_string(Long_val(length)); }

/* Copies a first and a last piece, which may overlap each other and the source. */
#define MOVE_ENDS(type) \
  do { \
    type first, last; \
    memcpy(&first, source, sizeof first); \
    memcpy(&last, source + count - sizeof last, sizeof last); \
    memcpy(target, &first, sizeof first); \
    memcpy(target + count - sizeof last, &last, sizeof last); \
  } while (0)

/* Most strings are so short that calling memmove takes longer than moving them. */
static inline void move_bytes(char *target, const char *source, size_t count) {
  if (count > 16) memmove(target, source, count);
  else if (count >= 8) MOVE_ENDS(uint64_t);
  else if (count >= 4) MOVE_ENDS(uint32_t);
  else if (count >= 2) MOVE_ENDS(uint16_t);
  else if (count == 1) *target = *source;
}

value caml_blit_bytes(value source, value from, value target, value to, value length) {
  move_bytes((char *)target + Long_val(to), String_val(source) + Long_val(from), Long_val(length));
  return Val_unit;
}

value caml_fill_bytes(value bytes, value from, value length, value byte) {
  memset(Bytes_val(bytes) + Long_val(from), Int_val(byte), Long_val(length));
  return Val_unit;
}
