#pragma once

#include <ostrovsky/error.h>

#include <fmt/core.h>

namespace ostrovsky::internal {

template <typename ErrorType = InputError, typename... Args>
[[noreturn]] void fail(const char *message, const Args &...args) {
  throw ErrorType(fmt::vformat(message, fmt::make_format_args(args...)));
}

template <typename ErrorType = InputError, typename... Args>
void require(bool condition, const char *message, const Args &...args) {
  if (!condition)
    fail<ErrorType>(message, args...);
}

/// The same for an InputError that is the fault of a parameter. Whoever knows where that was set
/// adds the place.
template <typename... Args>
[[noreturn]] void fail_for(std::string_view parameter, const char *message, const Args &...args) {
  throw InputError(fmt::vformat(message, fmt::make_format_args(args...)), std::string(parameter));
}

template <typename... Args>
void require_for(std::string_view parameter, bool condition, const char *message,
                 const Args &...args) {
  if (!condition)
    fail_for(parameter, message, args...);
}

} // namespace ostrovsky::internal
