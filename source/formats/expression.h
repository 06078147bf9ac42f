#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

namespace ostrovsky::internal {

using Constants = std::map<std::string, double>;

/// A formula in up to three variables. Copies share one parser, so they serve one thread.
class Expression {
public:
  /// Throws an InputError for anything that could not be evaluated.
  Expression(const std::string &text, const std::vector<std::string> &variables,
             const Constants &constants);

  double operator()(double first = 0, double second = 0, double third = 0) const;
  const std::vector<std::string> &variables() const;
  bool is_constant() const;
  bool uses(const std::string &variable) const;
  /// Its parts that are not constant, inner ones first, and whether each is a switch (see
  /// FormulaPart). They take the same variables.
  std::vector<std::pair<Expression, bool>> parts() const;
  /// Differs between two expressions if their formulas, or the constants in them, do.
  std::string fingerprint() const;

private:
  Expression() = default;

  struct Compiled;
  std::shared_ptr<Compiled> compiled;
};

/// From a list such as "a=12, k=2*pi/a".
Constants parse_constants(const std::string &text);

} // namespace ostrovsky::internal
