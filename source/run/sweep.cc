#include "run/sweep.h"

#include "base/require.h"
#include "base/text.h"
#include "output/directory.h"
#include "output/summary.h"
#include "output/sweep_file.h"
#include "parameters/sweep_table.h"
#include "run/case_simulation.h"

namespace ostrovsky::internal {
namespace {

const std::string table_name = "sweep.csv";

std::string field_of(const std::string &summary, const std::string &name) {
  for (const auto &[key, value] : flattened(summary))
    if (key == name)
      return value;
  return "";
}

/// A case of a sweep says nothing, but can be stopped.
class Muted : public Listener {
public:
  explicit Muted(const Listener &listener) : listener(listener) {}
  bool wants_stop() const override { return listener.wants_stop(); }

private:
  const Listener &listener;
};

class Sweep {
public:
  Sweep(const CaseSource &source, const Path &file, RunOptions options, const Communicator &world,
        Listener &listener)
      : source(source), options(options), world(world), listener(listener),
        path(source.directory()) {
    world.together([&] {
      table = std::make_unique<SweepTable>(read_text_file(file), file.parent_path(),
                                           source.declarations());
    });
    for (const SweepTable::Row &row : table->rows)
      results.push_back({row.cells, fmt::format("case_{:04}", results.size() + 1), {}, {}});
    world.on_root([&] {
      require_one_good_case();
      open_directory();
    });
  }

  Outcome run() {
    for (std::size_t row = world.rank(); row < results.size(); row += world.size())
      if (!listener.wants_stop())
        run_row(row);
    std::size_t failed = 0;
    for (std::size_t row = 0; row < results.size(); ++row) {
      for (std::string *text : {&results[row].summary, &results[row].error})
        world.broadcast(*text, static_cast<int>(row % world.size()));
      failed += results[row].error.empty() ? 0 : 1;
    }
    world.on_root([&] {
      directory->replace(table_name, as_csv(table->titles, results));
      listener.say("Wrote " + printable((path / table_name).string()));
    });
    if (stop_wanted(listener, world))
      return Outcome::interrupted;
    require<OutputError>(world.max(could_not_write ? 1 : 0) == 0,
                         "Some results could not be written; {} says which.", table_name);
    require<ComputationError>(failed == 0, "{} of {} cases failed; {} says why.", failed,
                              results.size(), table_name);
    return Outcome::finished;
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
    directory->create(names);
    if (!options.resume)
      if (const auto news = directory->clear(options.overwrite))
        listener.say(*news);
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
          options.resume && read_bytes(place / "parameters.prm") == run.output.parameters;
      skipped = resume && field_of(summary(), "status") == "finished" &&
                (!options.verify || !field_of(summary(), "verified_error").empty());
      Muted muted(listener);
      if (!skipped)
        run_case(run, {resume, options.overwrite, options.verify}, Communicator(), muted);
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
      return listener.warn(fmt::format("{} failed: {}", name, result.error));
    listener.say(
        fmt::format("{}: {}", name,
                    skipped ? "skipped, it finished earlier" : field_of(result.summary, "status")));
    if (const std::string warnings = field_of(result.summary, "warnings"); !warnings.empty())
      listener.warn(fmt::format("{}: {}", result.directory, warnings));
  }

  const CaseSource &source;
  const RunOptions options;
  const Communicator &world;
  Listener &listener;
  const Path path;
  std::unique_ptr<SweepTable> table;
  std::unique_ptr<OutputDirectory> directory;
  std::vector<SweepResult> results;
  bool could_not_write = false;
};

} // namespace

Outcome run_sweep(const CaseSource &source, const Path &table, RunOptions options,
                  const Communicator &communicator, Listener &listener) {
  return Sweep(source, table, options, communicator, listener).run();
}

} // namespace ostrovsky::internal
