#pragma once

#include <string>
#include <vector>

namespace ostrovsky::fuzz {

/// One of our own readers. It may throw an InputError, and nothing else.
struct Parser {
  std::string name;
  void (*parse)(const std::string &bytes);
  std::vector<std::string> seeds;
};

const std::vector<Parser> &parsers();

} // namespace ostrovsky::fuzz
