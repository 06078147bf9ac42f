#include "cli/command_line.h"
#include "base/require.h"
#include "base/text.h"

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>

#include <algorithm>

namespace ostrovsky::internal {
namespace {

namespace po = boost::program_options;

const char *const see_help = "\nSee ostrovsky --help.";

/// The first has no name, and is taken if no other is named.
std::vector<Command> commands() {
  return {run_command(),   check_command(),        converge_command(),
          sweep_command(), coefficients_command(), parameters_command()};
}

std::vector<Option> options() {
  return {
      {"set", "\"Section/Name=value\"", "changes a parameter; may be repeated"},
      {"output", "DIR", "writes there, not to output/CASE"},
      {"verify", "", "measures the error against a finer run"},
      {"resume", "", "goes on from the checkpoint, also to a later End"},
      {"overwrite", "", "deletes earlier results instead of moving them to earlier/N"},
      {"quiet", "", "prints only warnings and errors"},
      {"cells", "2,4,8", "the meshes; by default the case's and two finer ones"},
      {"degrees", "1,2", "the degrees; by default the case's"},
      {"latitude", "L", "in degrees; by default the cast's, if it states one"},
      {"depth", "H", "cuts the cast off at H metres"},
      {"mode", "M", "the vertical mode; by default 1"},
      {"current", "C", "in m/s with x: an expression in depth, or a table"},
      {"at", "LON,LAT", "the place in a grid of temperature and salinity"},
      {"columns", "\"z, density\"", "names a cast's columns in order, or as role=header"},
      {"station", "S", "which cast of several, by name or else by number"},
      {"time", "N", "which time of a grid or chain, from 1, or mean"},
      {"salinity", "S", "for a cast that has none"},
      {"salinity-file", "FILE", "for a grid that keeps its salinity there"},
      {"top", "D", "leaves out the samples above D metres"},
      {"profile", "FILE", "writes depth, density, N^2 and the mode as CSV"},
      {"plot", "FILE", "draws the samples kept and dropped, and the mode"},
      {"json", "", "prints one JSON object"},
      {"markdown", "", "prints the manual's page instead"},
  };
}

std::string usage(const Command &command) {
  return trim("ostrovsky " + trim(command.name + " " + join(command.files, " ")));
}

std::string help() {
  std::string text =
      "Solves the Ostrovsky equation and its family:\n"
      "  u_t + c u_x + alpha u u_x + alpha_1 u^2 u_x - beta u_xxx + sigma u + d |u| u\n"
      "      = gamma v + nu u_xx + g,   v_x = u\n\nUsage:\n";
  for (const Command &command : commands())
    text += fmt::format("  {} [--{}]\n      {}\n", usage(command), join(command.options, "] [--"),
                        command.help);
  text += "  ostrovsky --help | --version\n\nOptions:\n";
  for (const Option &option : options())
    text += fmt::format("  --{:<26}{}\n", option.name + " " + option.value, option.help);
  return text + "\nExit codes: 0 finished, 2 bad input, 3 the computation failed, 4 a file could "
                "not be\nwritten, 130, 138 and 143 interrupted.";
}

std::vector<po::option> parse(const std::vector<std::string> &words) {
  po::options_description known;
  for (const Option &option : options())
    known.add_options()(option.name.c_str(), new po::untyped_value(option.value.empty()));
  known.add_options()("help,h", "")("version", "");
  try {
    return po::command_line_parser(words)
        .options(known)
        .style(po::command_line_style::unix_style ^ po::command_line_style::allow_guessing)
        .run()
        .options;
  } catch (const po::unknown_option &error) {
    std::vector<std::string> names{"--help", "--version"};
    for (const Option &option : options())
      names.push_back("--" + option.name);
    fail("There is no option {}.{}{}", quote(error.get_option_name()),
         suggestion(error.get_option_name(), names), see_help);
  } catch (const po::error &error) {
    fail("In the command line, {}.{}", printable(error.what()), see_help);
  }
}

/// Takes the command's name from the front of `words`.
Command take_command(std::vector<std::string> &words) {
  std::vector<std::string> names;
  for (const Command &command : commands()) {
    if (command.name.empty())
      continue;
    if (!words.empty() && fold(words[0]) == command.name) {
      words.erase(words.begin());
      return command;
    }
    names.push_back(command.name);
  }
  if (std::error_code error; !words.empty() && !std::filesystem::exists(words[0], error))
    require(words[0].find_first_of("./") != std::string::npos,
            "There is no command or file {}.{}{}", quote(words[0]), suggestion(words[0], names),
            see_help);
  return commands().front();
}

} // namespace

bool needs_mpi(const std::vector<std::string> &words) {
  try {
    std::vector<std::string> files;
    for (const po::option &option : parse(words)) {
      if (option.string_key == "help" || option.string_key == "version")
        return false;
      if (option.string_key.empty())
        files.push_back(option.value.at(0));
    }
    return take_command(files).needs_mpi;
  } catch (const InputError &) {
    return false; // `execute` reports it.
  }
}

int execute(const std::vector<std::string> &words, const Registry &registry,
            const Communicator &communicator, int launched_ranks) {
  Invocation invocation{{}, {}, registry, communicator, launched_ranks};
  for (const po::option &option : parse(words))
    if (option.string_key.empty())
      invocation.files.push_back(option.value.at(0));
    else
      invocation.options[option.string_key].push_back(join(option.value));
  if (invocation.has("help") || invocation.has("version")) {
    invocation.console().say(invocation.has("help") ? help()
                                                    : std::string("ostrovsky ") + version());
    return 0;
  }
  const Command command = take_command(invocation.files);
  require(invocation.files.size() <= command.files.size(), "{} is one word too many for: {}{}",
          quote(invocation.files.empty() ? "" : invocation.files.back()), usage(command), see_help);
  require(invocation.files.size() == command.files.size(), "A file is missing. Usage: {}{}",
          usage(command), see_help);
  for (const auto &[name, values] : invocation.options) {
    require(std::count(command.options.begin(), command.options.end(), name) > 0,
            "--{} does not go with: {}{}", name, usage(command), see_help);
    require(values.size() == 1 || name == "set" || values[0].empty(), "--{} is given twice.", name);
  }
  return command.run(invocation);
}

} // namespace ostrovsky::internal
