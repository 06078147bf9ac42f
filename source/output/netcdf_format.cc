#include "output/dataset_file.h"
#include "output/format.h"
#include "output/solution_fields.h"

namespace ostrovsky::internal {

namespace {

class NetcdfWriter : public SnapshotWriter {
public:
  NetcdfWriter(const Destination &destination, const std::string &name)
      : fields(destination.problem, destination.output, destination.points),
        file(destination.directory.claim(name, destination.resumed()), fields.dataset,
             destination.output, destination.marks.snapshots) {}

  void write(const Snapshot &snapshot) override {
    file.append(fields.record(snapshot.time, snapshot.samples));
    file.flush();
  }

  std::uint64_t sync() override { return file.sync(); }

private:
  const SolutionFields fields;
  DatasetFile file;
};

std::unique_ptr<SnapshotWriter> open(const Destination &destination, const std::string &name) {
  return std::make_unique<NetcdfWriter>(destination, name);
}

} // namespace

Format netcdf_format() {
  return {"netcdf", "solution.nc", false, 8, open};
}

} // namespace ostrovsky::internal
