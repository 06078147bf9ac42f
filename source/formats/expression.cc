#include "formats/expression.h"

#include "base/limits.h"
#include "base/numbers.h"
#include "base/require.h"
#include "base/text.h"
#include "formats/formula.h"

#include <muParser.h>

#include <algorithm>
#include <array>
#include <set>

namespace ostrovsky::internal {
namespace {

/// Beyond muparser's own.
void define_functions(mu::Parser &parser) {
  using Unary = double (*)(double);
  using Binary = double (*)(double, double);
  const std::map<std::string, Unary> unary{
      {"sech", [](double a) { return 1 / std::cosh(a); }},
      {"log", [](double a) { return std::log(a); }},
      // muparser's formulas for these lose their digits far from one.
      {"asinh", [](double a) { return std::asinh(a); }},
      {"acosh", [](double a) { return std::acosh(a); }},
      {"atanh", [](double a) { return std::atanh(a); }},
      {"erf", [](double a) { return std::erf(a); }},
      {"erfc", [](double a) { return std::erfc(a); }},
      {"floor", [](double a) { return std::floor(a); }},
      {"ceil", [](double a) { return std::ceil(a); }},
      {"cot", [](double a) { return 1 / std::tan(a); }},
      {"sec", [](double a) { return 1 / std::cos(a); }},
      {"csc", [](double a) { return 1 / std::sin(a); }},
  };
  const std::map<std::string, Binary> binary{
      {"pow", [](double a, double b) { return std::pow(a, b); }},
      {"mod", [](double a, double b) { return a - b * std::floor(a / b); }},
  };
  for (const auto &[name, function] : unary)
    parser.DefineFun(name, function);
  for (const auto &[name, function] : binary)
    parser.DefineFun(name, function);
  parser.DefineFun(
      "if", +[](double condition, double yes, double no) { return condition != 0 ? yes : no; });
}

bool is_name_part(char c) {
  return is_letter(c) || is_digit(c) || c == '_';
}

/// The end of the number that starts at `i`; a Fortran exponent is rewritten.
std::size_t scan_number(std::string &text, std::size_t i) {
  i = std::min(text.find_first_not_of("0123456789.", i), text.size());
  if (i + 1 >= text.size() || !contains("eEdD", text.substr(i, 1)))
    return i;
  const std::size_t digits = i + (text[i + 1] == '+' || text[i + 1] == '-' ? 2 : 1);
  if (!is_digit(text[digits]))
    return i;
  text[i] = 'e';
  return std::min(text.find_first_not_of("0123456789", digits), text.size());
}

/// The exact spelling wins, so that the constants `a` and `A` can both exist.
std::string resolve(const std::string &typed, const std::vector<std::string> &names,
                    const std::vector<std::string> &variables) {
  if (std::find(names.begin(), names.end(), typed) != names.end())
    return typed;
  // Except that T and H are far more often a forgotten constant than t and h.
  for (const std::string &name : names)
    if (fold(name) == fold(typed) && (typed.size() > 1 || typed == "X"))
      return name;
  const std::string hint = suggestion(typed, names);
  fail("Unknown name {}.{}", quote(typed),
       !hint.empty() ? hint
                     : fmt::format(" Here an expression may use {}pi and what Constants defines.",
                                   variables.empty() ? "" : join(variables) + ", "));
}

/// In muparser's spelling. Adds the names that occur to `used`.
std::string translate(std::string text, const std::vector<std::string> &names,
                      const std::vector<std::string> &variables, std::vector<std::string> &used) {
  std::string result;
  for (std::size_t i = 0, end = 0; i < text.size(); i = end) {
    end = i + 1;
    const std::string pair = text.substr(i, 2);
    if (is_digit(text[i]) || text[i] == '.') {
      end = scan_number(text, i);
      result += text.substr(i, end - i);
      require(!is_name_part(text[end]) && text[end] != '(', "Put * after the number in {}.",
              quote(text.substr(i)));
    } else if (is_name_part(text[i])) {
      while (is_name_part(text[end]))
        ++end;
      used.push_back(resolve(text.substr(i, end - i), names, variables));
      result += used.back();
      if (const std::size_t next = text.find_first_not_of(" \t", end);
          next != std::string::npos && text[next] == '(')
        end = next;
    } else if (pair == "**" || pair == "==" || pair == "<=" || pair == ">=" || pair == "!=") {
      result += pair == "**" ? "^" : pair;
      ++end;
    } else {
      require(contains("+-*/^()<>,?:&| \t", text.substr(i, 1)), "Unexpected character at {}.",
              quote(text.substr(i)));
      result += text[i];
    }
  }
  return result;
}

} // namespace

struct Expression::Compiled {
  mu::Parser parser;
  std::array<double, 3> arguments{};
  std::vector<std::string> variables;
  std::set<std::string> used_variables;
  std::vector<FormulaPart> parts;
  std::string fingerprint;

  void bind_variables() {
    for (std::size_t i = 0; i < variables.size(); ++i)
      parser.DefineVar(variables[i], &arguments[i]);
  }
};

Expression::Expression(const std::string &text, const std::vector<std::string> &variables,
                       const Constants &constants)
    : compiled(std::make_shared<Compiled>()) {
  require(text.size() <= limits::expression_length,
          "The expression has {} characters; the limit is {}.", text.size(),
          limits::expression_length);
  mu::Parser &parser = compiled->parser;
  define_functions(parser);
  std::vector<std::string> names = variables;
  names.emplace_back("pi");
  for (const auto &constant : constants)
    names.push_back(constant.first);
  for (const auto &function : parser.GetFunDef())
    names.push_back(function.first);
  std::vector<std::string> used;
  const std::string formula = translate(plain(text), names, variables, used);
  std::remove_copy(formula.begin(), formula.end(), std::back_inserter(compiled->fingerprint), ' ');

  try {
    parser.DefineConst("pi", pi);
    compiled->variables = variables;
    compiled->bind_variables();
    for (const std::string &name : used) {
      if (std::find(variables.begin(), variables.end(), name) != variables.end()) {
        compiled->used_variables.insert(name);
      } else if (constants.count(name) > 0 && parser.GetConst().count(name) == 0) {
        parser.DefineConst(name, constants.at(name));
        compiled->fingerprint += fmt::format(", {}={}", name, constants.at(name));
      }
    }
    parser.SetExpr(formula);
    parser.Eval(); // Finds the faults in the user's own spelling.
    Formula structure(formula);
    parser.SetExpr(structure.text);
    parser.Eval();
    compiled->parts = std::move(structure.parts);
    if (structure.has_chain) // Version 1.0 read it otherwise, so its runs must not go on with it.
      compiled->fingerprint += ", chained";
  } catch (const mu::ParserError &error) {
    fail("Cannot read {}: {}.", quote(text), printable(error.GetMsg().substr(0, 120)));
  }
  require(parser.GetNumResults() == 1,
          "{} has a comma, but one value is needed. The decimal mark is a point.", quote(text));
}

double Expression::operator()(double first, double second, double third) const {
  compiled->arguments = {first, second, third};
  return compiled->parser.Eval();
}

const std::vector<std::string> &Expression::variables() const {
  return compiled->variables;
}

bool Expression::is_constant() const {
  return compiled->used_variables.empty();
}

bool Expression::uses(const std::string &variable) const {
  return compiled->used_variables.count(variable) > 0;
}

std::vector<std::pair<Expression, bool>> Expression::parts() const {
  std::vector<std::pair<Expression, bool>> all;
  for (const FormulaPart &part : compiled->parts) {
    Expression inner;
    inner.compiled = std::make_shared<Compiled>();
    Compiled &copy = *inner.compiled;
    copy.parser = compiled->parser;
    copy.variables = compiled->variables;
    copy.bind_variables();
    try {
      copy.parser.SetExpr(part.text);
      for (const auto &variable : copy.parser.GetUsedVar())
        copy.used_variables.insert(variable.first);
      inner();
    } catch (const mu::ParserError &) {
      continue; // Such as the empty argument of a function that takes none.
    }
    if (!inner.is_constant())
      all.emplace_back(inner, part.is_switch);
  }
  return all;
}

std::string Expression::fingerprint() const {
  return is_constant() ? fmt::format("{}", (*this)()) : compiled->fingerprint;
}

Constants parse_constants(const std::string &text) {
  require(text.size() <= limits::expression_length, "The list has {} characters; the limit is {}.",
          text.size(), limits::expression_length);
  mu::Parser functions;
  define_functions(functions);
  Constants constants;
  for (const std::string &item : split_list(text, ",;")) {
    const std::size_t equals = item.find('=');
    const std::string name = trim(item.substr(0, equals));
    require(equals != std::string::npos && !name.empty() && is_letter(name[0]) &&
                std::all_of(name.begin(), name.end(), is_name_part),
            "Expected name=value, not {}.", quote(item));
    require(name != "x" && name != "t" && name != "pi" && functions.GetFunDef().count(name) == 0,
            "The name '{}' is taken by a variable, a function or pi.", name);
    const double value = Expression(item.substr(equals + 1), {}, constants)();
    require(std::isfinite(value), "{} is not finite.", quote(item));
    require(constants.emplace(name, value).second, "{} is defined twice.", quote(name));
  }
  return constants;
}

} // namespace ostrovsky::internal
