#include "output/format.h"

#include <fmt/format.h>

namespace ostrovsky::internal {
namespace {

class CsvWriter : public SnapshotWriter {
public:
  CsvWriter(const Destination &destination, const std::string &name)
      : points(destination.points), lines(destination.output.lines),
        file(destination.open(name, lines.empty() ? "t,x,u\n" : "t,x,y,u\n")) {}

  void write(const Snapshot &snapshot) override {
    const std::string time = fmt::format("{}", snapshot.time);
    for (std::size_t line = 0; line * points.size() < snapshot.samples.size(); ++line) {
      const std::string y = lines.empty() ? "" : fmt::format("{},", lines[line]);
      std::string rows;
      for (std::size_t i = 0; i < points.size(); ++i)
        fmt::format_to(std::back_inserter(rows), "{},{},{}{}\n", time, points[i], y,
                       snapshot.samples[line * points.size() + i]);
      file->append(rows);
    }
    file->flush();
  }

  std::uint64_t sync() override { return file->sync(); }

private:
  const std::vector<double> &points, &lines;
  const std::unique_ptr<GrowingFile> file;
};

std::unique_ptr<SnapshotWriter> open(const Destination &destination, const std::string &name) {
  return std::make_unique<CsvWriter>(destination, name);
}

} // namespace

Format csv_format() {
  return {"csv", "solution.csv", false, 45, open};
}

} // namespace ostrovsky::internal
