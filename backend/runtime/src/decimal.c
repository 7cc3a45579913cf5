/* Floats as text. The C library computes with numbers of any length, which everyday ones do not need.

   A float is m / 2^k for a 53-bit m, so with p decimals it is m * 10^p / 2^k, and 128 bits hold that exactly while p
   is at most 19. The other way round, up to 15 digits and their power of ten are exact floats, so one division rounds
   correctly (Clinger, "How to Read Floating Point Numbers Accurately", 1990). All else is left to the library. */
#include <limits.h>

#define MOST_DECIMALS 19
#define EXACT_DIGITS 15

static uint64_t power_of_ten(int exponent) {
  uint64_t power = 1;
  while (exponent-- > 0) power *= 10;
  return power;
}

/* Rounds |number| * 10^decimals to the nearest integer, and to the even one of two. Fails unless that is easy. */
static bool scale(double number, int decimals, uint64_t *scaled) {
  uint64_t bits;
  memcpy(&bits, &number, sizeof bits);
  int shift = 1075 - (int)(bits >> 52 & 0x7FF);
  if (decimals < 0 || decimals > MOST_DECIMALS || shift < 1 || shift > 127) return false;
  uint64_t leading = (uint64_t)1 << 52;
  __uint128_t exact = (__uint128_t)(leading | (bits & (leading - 1))) * power_of_ten(decimals);
  __uint128_t whole = exact >> shift, rest = exact - (whole << shift), half = (__uint128_t)1 << (shift - 1);
  whole += rest > half || (rest == half && whole % 2 == 1);
  *scaled = (uint64_t)whole;
  return whole == *scaled;
}

/* Writes backwards from end, and gives the start. */
static char *write_decimal(char *end, bool negative, uint64_t scaled, int decimals) {
  for (int place = 0; scaled > 0 || place <= decimals; place++, scaled /= 10) {
    if (place == decimals && place > 0) *--end = '.';
    *--end = (char)('0' + scaled % 10);
  }
  if (negative) *--end = '-';
  return end;
}

/* Gives NULL unless the result is short and has no exponent. */
static char *print_quickly(char *end, int letter, int precision, double number) {
  uint64_t scaled;
  int decimals = precision;
  if (letter == 'g') {
    if (!(fabs(number) >= 1) || precision > EXACT_DIGITS) return NULL;
    for (double bound = 1; fabs(number) >= bound && decimals >= 0; bound *= 10) decimals--;
  }
  if (letter == 'e' || !scale(number, decimals, &scaled)) return NULL;
  if (letter == 'g') {
    if (scaled >= power_of_ten(precision)) return NULL;
    for (; decimals > 0 && scaled % 10 == 0; decimals--) scaled /= 10;
  }
  return write_decimal(end, number < 0, scaled, decimals);
}

static int print_float(char *text, size_t room, int letter, int precision, double number) {
  return snprintf(text, room, letter == 'e' ? "%.*e" : letter == 'f' ? "%.*f" : "%.*g", precision, number);
}

value caml_float_digits(value letter, value precision, double number) {
  char text[128], *end = text + sizeof text;
  int digits = (int)MIN(Long_val(precision), INT_MAX);
  char *start = print_quickly(end, Int_val(letter), digits, number);
  if (start) return copy_bytes(start, end - start);
  int length = print_float(text, sizeof text, Int_val(letter), digits, number);
  if (length < 0) out_of_memory();
  if ((size_t)length < sizeof text) return copy_bytes(text, length);
  value string = alloc_string(length);
  if (string == RAISED) out_of_memory();
  print_float((char *)string, (size_t)length + 1, Int_val(letter), digits, number);
  return string;
}

double caml_parse_float(value numeral) {
  const char *next = String_val(numeral), *point = NULL;
  uint64_t digits = 0;
  for (int count = 0; *next; next++) {
    if (*next == '.' && !point) point = next;
    else if (*next >= '0' && *next <= '9' && count++ < EXACT_DIGITS) digits = 10 * digits + (*next - '0');
    else return strtod(String_val(numeral), NULL);
  }
  return (double)digits / (double)power_of_ten(point ? (int)(next - point) - 1 : 0);
}
