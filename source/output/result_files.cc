#include "output/result_files.h"

#include "base/stopwatch.h"
#include "output/current_record.h"
#include "output/dataset_file.h"

#include <fmt/format.h>

namespace ostrovsky::internal {
namespace {

const std::string diagnostics_name = "diagnostics.csv";
const std::string mesh_name = "mesh.csv";

std::string probes_header(const OutputSettings &output) {
  std::string header = "t";
  for (std::size_t i = 0; i < output.probes.size(); ++i) {
    header += fmt::format(",x={}", output.probes[i]);
    if (!output.probe_lines.empty())
      header += fmt::format(" y={}", output.probe_lines[i]);
  }
  return header + "\n";
}

class ResultFiles : public ResultSink {
public:
  ResultFiles(Destination given, const Dataset *mooring_arrays) : destination(std::move(given)) {
    const OutputSettings &output = destination.output;
    std::string header;
    for (const DiagnosticColumn &column : diagnostic_columns)
      header.append(header.empty() ? "" : ",").append(column.name);
    diagnostics = destination.open(diagnostics_name, header + (has_error() ? ",l2_error\n" : "\n"));
    if (!output.probes.empty())
      probes = destination.open(probes_file_name, probes_header(output));
    if (output.levels > 0)
      moorings = std::make_unique<DatasetFile>(
          destination.directory.claim(CurrentRecord::file_name, destination.marks.mooring_rows > 0),
          *mooring_arrays, output, destination.marks.mooring_rows);
    if (output.records_mesh)
      mesh = destination.open(mesh_name, "t,left,right,cells\n");
    for (const Format &format : formats_for(output))
      writers[format.file] = format.open(destination, format.file);
  }

  void add(const StepRows &rows) override {
    for (const Dataset::Record &record : rows.moorings)
      moorings->append(record);
    diagnostics->append(fmt::format("{}{}{}\n", fmt::join(diagnostics_row(rows.solution), ","),
                                    has_error() ? "," : "",
                                    rows.l2_error ? fmt::format("{}", *rows.l2_error) : ""));
    for (const ProbeRow &row : rows.probes)
      probes->append(fmt::format("{}\n", fmt::join(row, ",")));
    if (since_flush.seconds() < 1) // Soon enough for whoever watches the files.
      return;
    since_flush = {};
    diagnostics->flush();
    if (probes)
      probes->flush();
    if (moorings)
      moorings->flush();
  }

  void add(const Snapshot &snapshot) override {
    for (const auto &[name, writer] : writers)
      writer->write(snapshot);
    if (mesh)
      for (const EqualCells &run : runs_of_equal_cells(snapshot.nodes))
        mesh->append(fmt::format("{},{},{},{}\n", snapshot.time, run.left, run.right, run.cells));
  }

  void sync(Marks &marks) override {
    marks.sizes[diagnostics_name] = diagnostics->sync();
    if (probes)
      marks.sizes[probes_file_name] = probes->sync();
    if (moorings) {
      marks.sizes[CurrentRecord::file_name] = moorings->sync();
      marks.mooring_rows = moorings->size();
    }
    if (mesh)
      marks.sizes[mesh_name] = mesh->sync();
    for (const auto &[name, writer] : writers)
      marks.sizes[name] = writer->sync();
  }

private:
  bool has_error() const { return static_cast<bool>(destination.problem.exact_solution); }

  const Destination destination;
  std::unique_ptr<GrowingFile> diagnostics, probes, mesh;
  std::map<std::string, std::unique_ptr<SnapshotWriter>> writers;
  std::unique_ptr<DatasetFile> moorings;
  Stopwatch since_flush;
};

} // namespace

std::vector<std::string> result_file_names(const OutputSettings &output) {
  std::vector<std::string> names{diagnostics_name};
  if (!output.probes.empty())
    names.emplace_back(probes_file_name);
  if (output.levels > 0)
    names.emplace_back(CurrentRecord::file_name);
  if (output.records_mesh)
    names.push_back(mesh_name);
  for (const Format &format : formats_for(output))
    names.push_back(format.file);
  return names;
}

std::unique_ptr<ResultSink> open_result_files(Destination destination, const Dataset *moorings) {
  return std::make_unique<ResultFiles>(std::move(destination), moorings);
}

} // namespace ostrovsky::internal
