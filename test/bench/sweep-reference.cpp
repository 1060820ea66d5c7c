// Writes the shortest digits of float32 codes, one a line, laid out as JavaScript prints numbers.
// The digits come from the C++ library's own std::to_chars. Arguments: first block, last block, codes in a block.
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string>

static void append(std::string &out, float value) {
  if (std::isnan(value)) return (void)(out += "NaN");
  if (std::signbit(value)) out += '-';
  if (std::isinf(value)) return (void)(out += "Infinity");
  char text[32], digits[16];
  *std::to_chars(text, text + 31, std::fabs(value), std::chars_format::scientific).ptr = 0;
  const char *mark = std::strchr(text, 'e');
  int length = 0, point = std::atoi(mark + 1) + 1;
  for (const char *at = text; at < mark; at++)
    if (*at != '.') digits[length++] = *at;
  if (point > 21 || point <= -6) out.append(text, mark + 2 - text).append(mark + (mark[2] == '0' ? 3 : 2));
  else if (point >= length) out.append(digits, length).append(point - length, '0');
  else if (point > 0) out.append(digits, point).append(1, '.').append(digits + point, length - point);
  else out.append("0.").append(-point, '0').append(digits, length);
}

int main(int, char **arguments) {
  const uint64_t size = std::atoll(arguments[3]);
  std::string out;
  for (uint64_t block = std::atoll(arguments[1]); block <= uint64_t(std::atoll(arguments[2])); block++) {
    out.clear();
    for (uint64_t code = block * size; code < (block + 1) * size; code++) {
      float value;
      const uint32_t bits = code;
      std::memcpy(&value, &bits, 4);
      append(out, value);
      out += '\n';
    }
    std::fwrite(out.data(), 1, out.size(), stdout);
  }
}
