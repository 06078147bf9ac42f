// The entry points for libFuzzer. scripts/fuzz sets the two variables.

#include "parsers.h"

#include <ostrovsky/error.h>

#include <cstdint>
#include <cstdlib>
#include <fstream>

namespace {
const ostrovsky::fuzz::Parser *chosen = nullptr;
}

extern "C" int LLVMFuzzerInitialize(int * /*argc*/, char *** /*argv*/) {
  const char *name = std::getenv("FUZZ_PARSER");
  const char *corpus = std::getenv("FUZZ_CORPUS");
  for (const auto &parser : ostrovsky::fuzz::parsers())
    if (name != nullptr && parser.name == name)
      chosen = &parser;
  if (chosen == nullptr || corpus == nullptr)
    std::exit(2);
  for (std::size_t i = 0; i < chosen->seeds.size(); ++i)
    std::ofstream(corpus + ("/seed" + std::to_string(i))) << chosen->seeds[i];
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size) {
  try {
    chosen->parse(std::string(data, data + size));
  } catch (const ostrovsky::InputError &) {
    // A refusal is a right answer.
  }
  return 0;
}

/// The parser of UDUNITS leaks a few bytes at a syntax error.
// NOLINTNEXTLINE(clang-diagnostic-reserved-identifier)
extern "C" const char *__lsan_default_suppressions() {
  return "leak:utlex";
}
