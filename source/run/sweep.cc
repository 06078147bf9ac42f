#include "base/require.h"
#include "base/text.h"
#include "cli/command.h"
#include "cli/signals.h"
#include "output/directory.h"
#include "output/summary.h"
#include "output/sweep_file.h"
#include "parameters/sweep_table.h"
#include "run/run.h"

namespace ostrovsky::internal {
namespace {

const std::string table_name = "sweep.csv";

std::string field_of(const std::string &summary, const std::string &name) {
  for (const auto &[key, value] : flattened(summary))
    if (key == name)
      return value;
  return "";
}

/// Each rank runs every n-th case by itself.
class Sweep {
public:
  explicit Sweep(const Invocation &invocation)
      : invocation(invocation), world(invocation.communicator), source(invocation.case_source()),
        path(source.directory()),
        console(invocation.has("quiet") ? Console::Level::quiet : Console::Level::normal) {
    const Path file = invocation.files[1];
    world.together(
        [&] { table = std::make_unique<SweepTable>(read_text_file(file), file.parent_path()); });
    for (const SweepTable::Row &row : table->rows)
      results.push_back({row.cells, fmt::format("case_{:04}", results.size() + 1), {}, {}});
    world.on_root([&] {
      require_one_good_case();
      open_directory();
    });
  }

  int run() {
    const SignalWatch signals;
    for (std::size_t row = world.rank(); row < results.size(); row += world.size())
      if (stop_request(Communicator()) == 0)
        run_row(row);
    std::size_t failed = 0;
    for (std::size_t row = 0; row < results.size(); ++row) {
      for (std::string *text : {&results[row].summary, &results[row].error})
        world.broadcast(*text, static_cast<int>(row % world.size()));
      failed += results[row].error.empty() ? 0 : 1;
    }
    world.on_root([&] {
      directory->replace(table_name, as_csv(table->titles, results));
      console.say("Wrote " + printable((path / table_name).string()));
    });
    if (const int stop = stop_request(world); stop != 0)
      return stop;
    require<OutputError>(world.max(could_not_write ? 1 : 0) == 0,
                         "Some results could not be written; {} says which.", table_name);
    require<ComputationError>(failed == 0, "{} of {} cases failed; {} says why.", failed,
                              results.size(), table_name);
    return 0;
  }

private:
  /// If none can be read, the fault is probably in the parameter file.
  void require_one_good_case() const {
    std::string first_error;
    for (const SweepTable::Row &row : table->rows)
      try {
        source.read(row.assignments);
        return;
      } catch (const InputError &error) {
        if (first_error.empty())
          first_error = error.what();
      }
    throw InputError(first_error);
  }

  void open_directory() {
    std::vector<std::string> names{table_name};
    for (const SweepResult &result : results)
      names.push_back(result.directory + "/");
    directory = std::make_unique<OutputDirectory>(path);
    directory->create();
    directory->require_room_for(names);
    if (!invocation.has("resume"))
      if (const auto news = directory->clear(invocation.has("overwrite")))
        console.say(*news);
    for (const std::string &name : names)
      directory->claim(name);
  }

  void run_row(std::size_t row) {
    SweepResult &result = results[row];
    const Path place = path / result.directory;
    const auto summary = [&] { return read_bytes(place / "summary.json").value_or(""); };
    bool skipped = false;
    try {
      Case run = source.read(table->rows[row].assignments);
      run.output.directory = place;
      const bool resume =
          invocation.has("resume") && read_bytes(place / "parameters.prm") == run.output.parameters;
      skipped = resume && field_of(summary(), "status") == "finished";
      Console log(Console::Level::silent);
      if (!skipped)
        run_case(run, invocation.registry, {resume, invocation.has("overwrite")}, Communicator(),
                 log);
      result.summary = summary();
    } catch (const ComputationError &error) {
      result.summary = summary();
      result.error = error.what();
    } catch (const OutputError &error) {
      result.error = error.what();
      could_not_write = true;
    } catch (const std::exception &error) {
      result.error = error.what();
    }
    const std::string name =
        fmt::format("{} ({})", result.directory, printable(join(result.input)));
    if (!result.error.empty())
      return console.on_warning(fmt::format("{} failed: {}", name, result.error));
    console.say(
        fmt::format("{}: {}", name,
                    skipped ? "skipped, it finished earlier" : field_of(result.summary, "status")));
    if (const std::string warnings = field_of(result.summary, "warnings"); !warnings.empty())
      console.on_warning(fmt::format("{}: {}", result.directory, warnings));
  }

  const Invocation &invocation;
  const Communicator &world;
  const CaseSource source;
  const Path path;
  Console console;
  std::unique_ptr<SweepTable> table;
  std::unique_ptr<OutputDirectory> directory;
  std::vector<SweepResult> results;
  bool could_not_write = false;
};

int sweep(const Invocation &invocation) {
  return Sweep(invocation).run();
}

} // namespace

Command sweep_command() {
  return {"sweep",
          {"CASE.prm", "CASES.csv"},
          {"set", "output", "resume", "overwrite", "quiet"},
          "runs a case for each row, under columns headed Section/Name, into sweep.csv",
          sweep};
}

} // namespace ostrovsky::internal
