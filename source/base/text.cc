#include "base/text.h"

#include <boost/locale/encoding_utf.hpp>

#include <algorithm>
#include <array>
#include <numeric>

namespace ostrovsky::internal {
namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 19> lookalikes{{
    {"\u00a0", " "},  {"\u2002", " "},  {"\u2003", " "}, {"\u2007", " "},  {"\u2009", " "},
    {"\u202f", " "},  {"\u3000", " "},  {"\u200b", ""},  {"\ufeff", ""},   {"\u2212", "-"},
    {"\u2010", "-"},  {"\u2011", "-"},  {"\u2013", "-"}, {"\u2018", "'"},  {"\u2019", "'"},
    {"\u201c", "\""}, {"\u201d", "\""}, {"\u00d7", "*"}, {"\u03c0", "pi"},
}};

bool is_ascii(char c) {
  return static_cast<unsigned char>(c) < 0x80;
}

bool is_space(char c) {
  return c == ' ' || (c >= '\t' && c <= '\r');
}

/// The bytes of the one blank character that the text starts or ends with, if any.
std::size_t blank_at(std::string_view text, bool front) {
  if (text.empty())
    return 0;
  const char edge = front ? text.front() : text.back();
  if (is_ascii(edge))
    return is_space(edge) ? 1 : 0;
  for (const auto &[from, to] : lookalikes)
    if ((to.empty() || to == " ") && text.size() >= from.size() &&
        text.substr(front ? 0 : text.size() - from.size(), from.size()) == from)
      return from.size();
  return 0;
}

/// Levenshtein's, with a swap of neighbours as one edit.
std::size_t edit_distance(const std::string &a, const std::string &b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    const std::vector<std::size_t> two_above = above;
    above = row;
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] =
          std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        row[j] = std::min(row[j], two_above[j - 2] + 1);
    }
  }
  return row.back();
}

} // namespace

std::string plain(std::string_view text) {
  if (std::all_of(text.begin(), text.end(), is_ascii))
    return std::string(text);
  std::string result;
  result.reserve(text.size());
  while (!text.empty()) {
    const auto *match =
        is_ascii(text[0])
            ? lookalikes.end()
            : std::find_if(lookalikes.begin(), lookalikes.end(),
                           [&](const auto &pair) { return starts_with(text, pair.first); });
    const bool found = match != lookalikes.end();
    result += found ? match->second : text.substr(0, 1);
    text.remove_prefix(found ? match->first.size() : 1);
  }
  return result;
}

std::string trim(std::string_view text) {
  while (const std::size_t bytes = blank_at(text, true))
    text.remove_prefix(bytes);
  while (const std::size_t bytes = blank_at(text, false))
    text.remove_suffix(bytes);
  return std::string(text);
}

std::string fold(std::string_view text) {
  std::string result;
  for (const char c : plain(trim(text))) {
    if (!is_space(c))
      result += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    else if (result.back() != ' ')
      result += ' ';
  }
  return result;
}

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

std::vector<std::string> words_of(std::string_view text) {
  std::vector<std::string> words;
  bool in_word = false;
  for (const char c : fold(text)) {
    const bool belongs = is_digit(c) || (c >= 'a' && c <= 'z') || !is_ascii(c);
    if (belongs && !in_word)
      words.emplace_back();
    if (belongs)
      words.back() += c;
    in_word = belongs;
  }
  return words;
}

bool starts_with(std::string_view text, std::string_view start) {
  return text.substr(0, start.size()) == start;
}

bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

std::vector<std::string> split_list(std::string_view text, std::string_view separators) {
  std::vector<std::string> items;
  std::size_t start = 0;
  int depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    depth += static_cast<int>(text[i] == '(') - static_cast<int>(text[i] == ')');
    if (depth <= 0 && contains(separators, text.substr(i, 1))) {
      items.push_back(trim(text.substr(start, i - start)));
      start = i + 1;
    }
  }
  if (std::string last = trim(text.substr(start)); !last.empty())
    items.push_back(std::move(last));
  return items;
}

std::string join(const std::vector<std::string> &items, std::string_view separator) {
  std::string result;
  for (std::size_t i = 0; i < items.size(); ++i)
    result.append(i > 0 ? separator : "").append(items[i]);
  return result;
}

std::string printable(std::string_view text) {
  std::string result =
      boost::locale::conv::utf_to_utf<char>(text.data(), text.data() + text.size());
  std::replace_if(
      result.begin(), result.end(), [](char c) { return is_ascii(c) && (c < ' ' || c == 0x7f); },
      ' ');
  return result;
}

std::string quote(std::string_view text) {
  const std::size_t longest = 70;
  return "'" + printable(text.substr(0, longest)) + (text.size() > longest ? "...'" : "'");
}

std::string suggestion(std::string_view wrong, const std::vector<std::string> &names) {
  const std::string typed = fold(wrong.substr(0, 100));
  std::size_t least = 2 + typed.size() / 4;
  std::string best;
  for (const std::string &name : names) {
    const std::string folded = fold(name);
    std::size_t distance = edit_distance(typed, folded);
    if (std::min(typed.size(), folded.size()) >= 3 &&
        (contains(folded, typed) || contains(typed, folded)))
      distance = std::min(distance, 1 + typed.size() / 4);
    if (distance < least && distance < typed.size()) {
      least = distance;
      best = name;
    }
  }
  return best.empty() ? "" : " Did you mean '" + best + "'?";
}

} // namespace ostrovsky::internal
