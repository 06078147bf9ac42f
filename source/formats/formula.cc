#include "formats/formula.h"

#include "base/limits.h"
#include "base/require.h"
#include "base/text.h"

#include <algorithm>

namespace ostrovsky::internal {
namespace {

/// Each part costs a search of the whole range.
constexpr std::size_t most_parts = 400;

struct Pieces {
  std::vector<std::string> operands{""}, operators;
};

/// At the operators that stand outside all parentheses. Longer ones must be listed first.
Pieces split_at(const std::string &text, std::initializer_list<std::string_view> operators) {
  Pieces pieces;
  int depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    depth += static_cast<int>(text[i] == '(') - static_cast<int>(text[i] == ')');
    const auto *found =
        depth > 0 ? operators.end()
                  : std::find_if(operators.begin(), operators.end(), [&](std::string_view word) {
                      return text.compare(i, word.size(), word) == 0;
                    });
    if (found == operators.end()) {
      pieces.operands.back() += text[i];
    } else {
      pieces.operators.emplace_back(*found);
      pieces.operands.emplace_back();
      i += found->size() - 1;
    }
  }
  return pieces;
}

std::string joined(const Pieces &pieces) {
  std::string text = pieces.operands[0];
  for (std::size_t i = 0; i < pieces.operators.size(); ++i)
    text += pieces.operators[i] + pieces.operands[i + 1];
  return text;
}

std::size_t closing_parenthesis(const std::string &text, std::size_t opening) {
  std::size_t i = opening + 1;
  for (int depth = 1; i < text.size(); ++i) {
    depth += static_cast<int>(text[i] == '(') - static_cast<int>(text[i] == ')');
    if (depth == 0)
      break;
  }
  return i;
}

} // namespace

Formula::Formula(const std::string &given) {
  text = join(arguments(given), ",");
}

std::vector<std::string> Formula::arguments(const std::string &list) {
  std::vector<std::string> all = split_at(list, {","}).operands;
  for (std::string &argument : all) {
    Pieces branches = split_at(argument, {"?", ":"});
    for (std::string &branch : branches.operands)
      branch = logic(branch);
    argument = joined(branches);
    require(argument.size() <= 2 * limits::expression_length,
            "The expression is too long once its conditions are spelt out.");
  }
  return all;
}

std::string Formula::logic(const std::string &text) {
  Pieces pieces = split_at(text, {"&&", "||"});
  // muparser cuts a constant operand to a whole number, which makes 0.5 false.
  for (std::string &operand : pieces.operands)
    operand = pieces.operators.empty() ? comparison(operand) : "((" + comparison(operand) + ")!=0)";
  return joined(pieces);
}

std::string Formula::comparison(const std::string &text) {
  Pieces pieces = split_at(text, {"<=", ">=", "==", "!=", "<", ">"});
  for (std::string &operand : pieces.operands)
    operand = arithmetic(operand);
  std::vector<std::string> links;
  for (std::size_t i = 0; i < pieces.operators.size(); ++i) {
    const char direction = pieces.operators[i][0];
    require(i == 0 ||
                (direction == pieces.operators[0][0] && (direction == '<' || direction == '>')),
            "In {} the comparisons do not all point one way. Join them with && or use parentheses.",
            quote(trim(text)));
    links.push_back(pieces.operands[i] + pieces.operators[i] + pieces.operands[i + 1]);
    note(fmt::format("({})-({})", pieces.operands[i], pieces.operands[i + 1]), true);
  }
  has_chain = has_chain || links.size() > 1;
  return links.size() > 1 ? "((" + join(links, ")&&(") + "))" : joined(pieces);
}

std::string Formula::arithmetic(const std::string &text) {
  std::string result;
  std::string name; // Of the function that a parenthesis here would call.
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] != '(') {
      if (is_letter(text[i]) || is_digit(text[i]))
        name += text[i];
      else
        name.clear();
      result += text[i];
      continue;
    }
    const std::size_t end = closing_parenthesis(text, i);
    const std::vector<std::string> inside = arguments(text.substr(i + 1, end - i - 1));
    note_call(name, inside);
    result += "(" + join(inside, ",") + ")";
    name.clear();
    i = end;
  }
  return result;
}

void Formula::note_call(const std::string &function, const std::vector<std::string> &arguments) {
  for (const std::string &argument : arguments)
    note(argument, function == "abs" || function == "sign" || function == "sqrt");
  if (function == "floor" || function == "ceil" || function == "rint")
    note(fmt::format("{}(pi*({}))", function == "rint" ? "cos" : "sin", arguments[0]), true);
  if (function == "mod" && arguments.size() == 2)
    note(fmt::format("sin(pi*({})/({}))", arguments[0], arguments[1]), true);
  if (function == "min" || function == "max")
    for (std::size_t i = 0; i < arguments.size() && parts.size() < most_parts; ++i)
      for (std::size_t j = 0; j < i; ++j)
        note(fmt::format("({})-({})", arguments[i], arguments[j]), true);
}

void Formula::note(const std::string &part, bool is_switch) {
  const auto is_same = [&](const FormulaPart &other) {
    return other.text == part && other.is_switch == is_switch;
  };
  if (parts.size() < most_parts && part.size() < limits::expression_length &&
      std::none_of(parts.begin(), parts.end(), is_same))
    parts.push_back({part, is_switch});
}

} // namespace ostrovsky::internal
