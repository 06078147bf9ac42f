#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ostrovsky::internal {

/// Replaces what word processors put for spaces, minus signs and quotes by its ASCII form.
std::string plain(std::string_view text);
/// Also of no-break spaces.
std::string trim(std::string_view text);
/// For comparing names: plain, trimmed, in lower case, with single spaces.
std::string fold(std::string_view text);

bool starts_with(std::string_view text, std::string_view start);
bool contains(std::string_view text, std::string_view part);
bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words);
bool is_digit(char c);
bool is_letter(char c);

/// The trimmed items between the separators that stand outside parentheses; none for a blank text.
std::vector<std::string> split_list(std::string_view text, std::string_view separators = ",");
/// The runs of letters and digits in a folded text. A letter that is not ASCII counts as one.
std::vector<std::string> words_of(std::string_view text);
std::string join(const std::vector<std::string> &items, std::string_view separator = ", ");

/// Valid UTF-8 without control characters, so that it can be printed on one line.
std::string printable(std::string_view text);
/// A user's text for a message: printable, shortened and in quotes.
std::string quote(std::string_view text);

/// " Did you mean '…'?" if one of the names is close, else empty.
std::string suggestion(std::string_view wrong, const std::vector<std::string> &names);

} // namespace ostrovsky::internal
