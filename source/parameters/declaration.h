#pragma once

#include <string>
#include <vector>

namespace ostrovsky::internal {

struct Declaration {
  std::string key; ///< Section/Name
  std::string default_value;
  std::string documentation;
  /// Setting it means something even at its default, so the listing has it as a comment.
  bool matters_if_set = false;

  /// The subsections from the outermost on, then the name.
  std::vector<std::string> path() const;
  std::string section() const;
  std::string name() const;
};

using Declarations = std::vector<Declaration>;

/// The declaration that a typed key means, in any letter case; null if there is none.
const Declaration *find_declaration(const Declarations &declarations, const std::string &typed);
/// Says what is wrong with a key that has no declaration, and what may have been meant.
std::string unknown_key_message(const Declarations &declarations, const std::string &typed);

/// The reference page of the manual.
std::string as_markdown(const Declarations &declarations);

} // namespace ostrovsky::internal
