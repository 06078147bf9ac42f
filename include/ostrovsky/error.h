#pragma once

/// \file
/// The exceptions.

#include <stdexcept>
#include <string>

namespace ostrovsky {

/// Base of the library's exceptions. The message names the cause and, where known, the remedy.
class Error : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

/// The problem or the settings cannot be run. The program exits with code 2.
class InputError : public Error {
public:
  using Error::Error;
  /// An error that is the fault of one parameter, named as in a file: "Domain/Cells".
  InputError(const std::string &message, const std::string &parameter)
      : Error(message), blamed(parameter) {}

  /// The parameter at fault; empty if there is no single one.
  std::string parameter() const { return blamed.what(); }

private:
  std::runtime_error blamed{""}; // Unlike a string, it is copied without the risk of throwing.
};

/// A step failed; the solution of the last good step is intact. The program exits with code 3.
class ComputationError : public Error {
public:
  using Error::Error;
};

/// A file could not be written. The program exits with code 4.
class OutputError : public Error {
public:
  using Error::Error;
};

} // namespace ostrovsky
