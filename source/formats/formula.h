#pragma once

#include <string>
#include <vector>

namespace ostrovsky::internal {

/// A part of a formula, where something may happen that samples would miss: a narrow feature lies
/// where an inner part is zero or extreme.
struct FormulaPart {
  std::string text;
  bool is_switch; ///< The formula has a jump or a corner where this part changes sign.
};

/// The structure of a well-formed formula in muparser's spelling.
struct Formula {
  /// Throws an InputError for a chain of comparisons that has no clear meaning.
  explicit Formula(const std::string &given);

  /// With `4<x<6` spelt out, and the operands of && and || compared with zero.
  std::string text;
  bool has_chain = false;
  std::vector<FormulaPart> parts; ///< Inner ones first.

private:
  std::vector<std::string> arguments(const std::string &list);
  std::string logic(const std::string &text);
  std::string comparison(const std::string &text);
  std::string arithmetic(const std::string &text);
  void note_call(const std::string &function, const std::vector<std::string> &arguments);
  void note(const std::string &part, bool is_switch);
};

} // namespace ostrovsky::internal
