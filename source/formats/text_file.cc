#include "formats/text_file.h"

#include "base/limits.h"
#include "base/require.h"
#include "base/text.h"
#include "formats/input_file.h"

#include <boost/locale/encoding_utf.hpp>

#include <algorithm>
#include <array>

namespace ostrovsky::internal {
namespace {

using namespace std::string_view_literals;
using boost::locale::conv::utf_to_utf;

template <typename Unit>
std::string from_wide(std::string_view bytes, bool big_endian) {
  std::basic_string<Unit> units(bytes.size() / sizeof(Unit), 0);
  for (std::size_t i = 0; i < units.size() * sizeof(Unit); ++i) {
    const std::size_t byte = big_endian ? sizeof(Unit) - 1 - i % sizeof(Unit) : i % sizeof(Unit);
    units[i / sizeof(Unit)] |= Unit(Unit(static_cast<unsigned char>(bytes[i])) << 8 * byte);
  }
  return utf_to_utf<char>(units, boost::locale::conv::stop);
}

/// Line by line, because files that were edited on several systems mix the two.
std::string from_utf8_or_windows(std::string line) {
  const auto is_ascii = [](unsigned char c) { return c < 0x80; };
  if (std::all_of(line.begin(), line.end(), is_ascii) ||
      utf_to_utf<char>(line).size() == line.size())
    return line;
  constexpr std::u16string_view beyond_latin1 = u"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
  std::u16string units;
  for (const unsigned char byte : line)
    units += byte >= 0x80 && byte < 0xa0 ? beyond_latin1[byte - 0x80] : char16_t{byte};
  return utf_to_utf<char>(units);
}

std::string narrow(std::string bytes) {
  if (starts_with(bytes, "\xff\xfe\0\0"sv) || starts_with(bytes, "\0\0\xfe\xff"sv))
    return from_wide<char32_t>(bytes, bytes[0] == 0);
  if (starts_with(bytes, "\xff\xfe") || starts_with(bytes, "\xfe\xff"))
    return from_wide<char16_t>(bytes, bytes[0] == '\xfe');
  // UTF-16 without a mark: most characters are ASCII, so every second byte is zero.
  if (bytes.find('\0') == std::string::npos)
    return bytes;
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < bytes.size(); ++i)
    zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
  if (4 * std::max(zeros[0], zeros[1]) > bytes.size())
    return from_wide<char16_t>(bytes, zeros[0] > zeros[1]);
  return bytes;
}

} // namespace

TextFile::TextFile(std::string file_name, std::string bytes) : name(std::move(file_name)) {
  std::string text;
  try {
    text = narrow(std::move(bytes));
  } catch (const boost::locale::conv::conversion_error &) {
    fail("{}: This is not a text file, or its encoding is damaged.", name);
  }
  text.erase(text.find_last_not_of("\0\x1a"sv) + 1); // Loggers and DOS pad files with these.
  require(text.find('\0') == std::string::npos,
          "{}: This is not a text file. Save it as plain text or CSV.", name);
  for (std::size_t start = starts_with(text, "\ufeff") ? 3 : 0; start < text.size();) {
    require(lines.size() < limits::file_lines, "{}: The file has more than {} lines, the limit.",
            name, limits::file_lines);
    const std::size_t end = std::find_if(text.begin() + long(start), text.end(),
                                         [](char c) { return c == '\n' || c == '\r'; }) -
                            text.begin();
    lines.push_back(from_utf8_or_windows(text.substr(start, end - start)));
    start = end + (text.compare(end, 2, "\r\n") == 0 ? 2 : 1);
  }
}

std::string TextFile::place(std::size_t index) const {
  return fmt::format("{}:{}", name, index + 1);
}

TextFile read_text_file(const std::filesystem::path &path) {
  return {printable(path.string()), read_input_file(path)};
}

} // namespace ostrovsky::internal
