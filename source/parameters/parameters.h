#pragma once

#include "base/require.h"
#include "formats/expression.h"
#include "formats/input.h"
#include "formats/parameter_file.h"
#include "formats/sheets/sheet.h"
#include "formats/table.h"
#include "parameters/parameter_store.h"
#include <ostrovsky/problem.h>

#include <optional>

namespace ostrovsky::internal {

/// The parameters of one case, by their keys. It remembers which were read, and what they meant.
/// Every error carries its parameter.
class Parameters {
public:
  /// Later assignments replace earlier ones; an empty value restores the default.
  Parameters(ParameterStore &store, const std::vector<Assignment> &assignments);

  bool is_set(const std::string &key) const { return given.count(key) > 0; }
  bool is_in_memory(const std::string &key) const {
    return is_set(key) && given.at(key).is_in_memory();
  }

  /// Throws if there is neither a value nor a default.
  std::string text(const std::string &key);
  std::string text_or_empty(const std::string &key) { return is_set(key) ? text(key) : ""; }
  std::optional<double> number_if_set(const std::string &key) {
    return is_set(key) ? std::optional(number(key)) : std::nullopt;
  }
  double number(const std::string &key, const Constants &more = {});
  int integer(const std::string &key);
  std::optional<double> number_or_automatic(const std::string &key, const Constants &more = {});
  std::vector<double> numbers(const std::string &key);
  bool flag(const std::string &key);
  /// The position in `names` of `word`, which is the value of `key` or an item in it.
  std::size_t choice(const std::string &key, const std::vector<std::string> &names,
                     const std::string &word);
  /// `names` are in the order of the enumerators.
  template <typename Enum>
  Enum choice(const std::string &key, const std::vector<std::string> &names) {
    return static_cast<Enum>(choice(key, names, text(key)));
  }

  /// Over which functions in memory are tabulated, once they are known.
  void set_domain(const Domain &domain) { space = domain; }
  void set_end_time(double time) { end_time = time; }
  Coefficient function_of_x(const std::string &key);
  /// These two are empty where the expression is zero.
  TimeFunction function_of_t(const std::string &key);
  SpaceTimeFunction function_of_x_and_t(const std::string &key);
  /// From now on, `function_with_y` finds what it looks for.
  void allow_y();
  /// Empty in one dimension, and where the parameter does not use y. Then read it as ever.
  template <typename Function>
  Function function_with_y(const std::string &key, const std::vector<std::string> &variables) {
    if (!has_y || !is_set(key))
      return {};
    if (const auto found = function_in_memory(key, variables))
      return found->used_variables.count("y") > 0 ? Function(found->function) : Function();
    const Expression formula = expression(key, variables);
    return formula.uses("y") ? Function(formula) : Function();
  }
  /// And whether it changes with x.
  std::pair<SpaceTimeFunction, bool> function_of_x_and_depth(const std::string &key);

  Table table(const std::string &key);
  Sheet sheet(const std::string &key, const Vocabulary &vocabulary);
  /// Of a file that the caller reads. `note_contents` then tells what it held.
  Input input(const std::string &key);
  void note_contents(const std::string &key, const std::vector<double> &numbers);
  /// Before any expression.
  void read_constants();
  /// Checks the parameters of the user's program, and lets it read them.
  Registry read_own();

  /// Runs `work`, and blames the parameter for an InputError from it that blames no other.
  template <typename Work>
  static auto blaming(const std::string &key, const Work &work) {
    try {
      return work();
    } catch (const InputError &error) {
      if (!error.parameter().empty())
        throw;
      refuse(key, error.what());
    }
  }
  [[noreturn]] static void refuse(const std::string &key, const std::string &reason);
  /// Where each parameter was set.
  std::map<std::string, std::string> origins() const;

  /// The expressions in x, y or t that were read.
  const std::map<std::string, Expression> &functions() const { return formulas; }

  /// A warning for each that was changed from its default but never read.
  std::vector<std::string> without_effect() const;
  /// Leaves a parameter out of `as_file`, if to write its default would change its meaning.
  void omit_default(const std::string &key) { omitted.insert(key); }
  /// Those that were read, as a parameter file with absolute paths.
  std::string as_file() const;
  /// Of those that were read: equal for equal meanings, however they were spelt.
  const std::map<std::string, std::string> &fingerprints() const { return meanings; }

private:
  const Declaration &declaration(const std::string &key) const;
  Expression expression(const std::string &key, const std::vector<std::string> &variables,
                        const Constants &more = {});

  /// Empty unless the parameter was given as one.
  std::optional<GivenFunction> function_in_memory(const std::string &key,
                                                  const std::vector<std::string> &variables);
  void require_text(const Declaration &entry, const std::string &value) const;
  void note_contents(const std::string &key, const TextFile &contents);
  void set_own(const Declaration &entry, const std::string &value);

  ParameterStore &store;
  const Declarations &declarations;
  std::map<std::string, Assignment> given;
  std::map<std::string, std::string> meanings;
  std::map<std::string, Expression> formulas;
  std::set<std::string> omitted;
  Constants constants;
  Domain space;
  double end_time = 0;
  bool has_y = false;
};

} // namespace ostrovsky::internal
