// The thin end of the Python package: ostrovsky/_core.pyi lists it.

#include "base/require.h"
#include "base/text.h"
#include "guest.h"
#include "output/cast_report.h"
#include "output/dataset_file.h"
#include "output/result_arrays.h"
#include "output/track_file.h"
#include "run/case_run.h"
#include "run/coefficients.h"

#include <deal.II/base/multithread_info.h>
#include <pybind11/stl.h>

namespace ostrovsky::python {
namespace {

using namespace internal;

/// The key, and one of: the text, the bytes of a file, or what makes a function of some variables.
using Value = std::tuple<std::string, std::string, std::optional<std::string>, py::object>;

Assignment assignment_of(const Value &value) {
  const auto &[key, text, contents, make_function] = value;
  Assignment assignment{key, trim(text), "The argument " + quote(key), {}};
  if (contents)
    assignment.contents = std::make_shared<const std::string>(*contents);
  if (!make_function.is_none())
    assignment.function = [make = hold(make_function)](const std::vector<std::string> &variables) {
      const py::gil_scoped_acquire gil;
      const py::tuple made = (*make)(variables);
      return GivenFunction{array_function(made[0]), made[1].cast<std::set<std::string>>()};
    };
  return assignment;
}

Input input_of(const Assignment &given) {
  return given.contents ? Input("the given " + given.key, given.contents) : Input(given.value);
}

/// By name: the dimensions, the values, and the attributes.
py::dict arrays_of(const Dataset &dataset, const OutputSettings &output) {
  const std::map<std::string, std::size_t> sizes(dataset.dimensions.begin(),
                                                 dataset.dimensions.end());
  py::dict arrays;
  for (const Dataset::Array &array : dataset.arrays) {
    std::vector<std::size_t> shape;
    for (const std::string &dimension : array.dimensions)
      shape.push_back(dimension == "time" ? dataset.arrays[0].values.size() : sizes.at(dimension));
    py::dict attributes;
    attributes["long_name"] = array.description;
    attributes["units"] = array.name == "time" || array.name == "t" ? time_unit(output)
                          : output.ocean                            ? array.si_unit
                                                                    : "1";
    arrays[array.name.c_str()] =
        py::make_tuple(array.dimensions, Array(shape, array.values.data()), attributes);
  }
  return arrays;
}

/// A run that Python steps.
class Run : private Listener {
public:
  Run(const std::optional<std::string> &file, const std::vector<Value> &values,
      const std::optional<std::string> &directory, bool overwrite, bool verify, py::object draw)
      : drawer(hold(std::move(draw))) {
    std::vector<Assignment> assignments;
    std::transform(values.begin(), values.end(), std::back_inserter(assignments), assignment_of);
    without_gil([&] {
      run =
          (file ? CaseSource::of_file(*file, assignments, {}) : CaseSource("case", assignments, {}))
              .read();
      run.output.in_memory = true;
      run.output.on_disk = directory.has_value();
      run.output.directory = directory.value_or("");
      track = track_arrays(run.problem.domain, run.output);
      underway = std::make_unique<CaseRun>(run, RunOptions{false, overwrite, verify},
                                           Communicator(), static_cast<Listener &>(*this));
    });
  }

  /// At least one step, and then more for that long.
  void advance(double until, double seconds) {
    slice = {Stopwatch(), seconds, solution().steps()};
    work([&] { underway->advance(until); });
  }

  void conclude() {
    require_idle();
    slice.reset();
    if (state != State::open)
      return;
    work([&] { underway->conclude(); });
    state = State::closed;
  }

  /// Closes the files, and frees their directory.
  void release() {
    require_idle();
    is_busy = true;
    without_gil([&] { underway.reset(); });
    is_busy = false;
  }

  Array sample(const Array &x, const Array &y) const {
    const std::vector<double> values =
        solution().values_at({x.data(), x.data() + x.size()}, {y.data(), y.data() + y.size()});
    return Array(static_cast<py::ssize_t>(values.size()), values.data());
  }

  py::dict results() {
    require_idle();
    const ResultArrays &arrays = underway->arrays();
    py::dict all;
    for (const auto &[name, dataset] : {std::pair{"solution", &arrays.solution},
                                        {"diagnostics", &arrays.diagnostics},
                                        {"probes", &arrays.probes},
                                        {"mesh", &arrays.mesh},
                                        {"track", &std::as_const(track)}})
      all[name] = arrays_of(*dataset, run.output);
    Summary summary;
    work([&] { summary = underway->summary(); }, false);
    all["summary"] = as_text(as_json(summary, run.problem, run.output));
    all["parameters"] = as_text(run.output.parameters);
    all["notes"] = as_text(join(run.remarks.notes, "\n"));
    return all;
  }

  const Solution &solution() const {
    require_idle();
    return underway->solution();
  }

  std::vector<py::str> warnings() const {
    require_idle();
    std::vector<py::str> texts;
    for (const std::string &warning : underway->simulation().warnings())
      texts.push_back(as_text(warning));
    return texts;
  }

  double end() const { return run.settings.time.end; }

private:
  enum class State { open, closed, broken };

  /// The GIL guards the flag.
  void require_idle() const {
    if (!underway)
      throw std::runtime_error("This simulation ended with the call of run that made it.");
    if (is_busy)
      throw std::runtime_error("The simulation is in the middle of a step. Only one thread may use "
                               "it at a time, and none of its own functions.");
  }

  void work(const std::function<void()> &task, bool steps = true) {
    require_idle();
    require<ComputationError>(
        !steps || state == State::open,
        "The simulation has failed, or was broken off within a step, and cannot go on.");
    is_busy = true;
    try {
      without_gil(task);
    } catch (...) {
      is_busy = false;
      state = steps ? State::broken : state;
      throw;
    }
    is_busy = false;
  }

  bool wants_stop() const override {
    return slice && underway->solution().steps() > slice->first_step &&
           slice->stopwatch.seconds() >= slice->seconds;
  }

  std::optional<std::string> draw(const Path &directory) override {
    const py::gil_scoped_acquire gil;
    return (*drawer)(py::bytes(directory.string())).cast<std::optional<std::string>>();
  }

  struct Slice {
    Stopwatch stopwatch;
    double seconds;
    long first_step;
  };

  const Held drawer;
  Case run;
  Dataset track;
  std::unique_ptr<CaseRun> underway;
  std::optional<Slice> slice;
  State state = State::open;
  bool is_busy = false;
};

py::dict coefficients(const std::vector<Value> &values,
                      const std::map<std::string, double> &numbers) {
  std::map<std::string, Assignment> given;
  for (const Value &value : values)
    given[std::get<0>(value)] = assignment_of(value);
  const auto has = [&](const char *key) {
    return !given[key].value.empty() || given[key].is_in_memory();
  };
  const auto number = [&](const char *key) {
    return numbers.count(key) > 0 ? std::optional(numbers.at(key)) : std::nullopt;
  };
  std::optional<ColumnReport> report;
  without_gil([&] {
    ColumnRequest request{input_of(given["cast"]),
                          {given["columns"].value, given["station"].value, given["time"].value,
                           number("latitude"), number("salinity"), number("top")},
                          number("depth"),
                          number("mode").value_or(1)};
    if (has("at"))
      request.place = parse_place(given["at"].value);
    if (has("salinity_file"))
      request.salinity_file = input_of(given["salinity_file"]);
    if (given["current"].function)
      request.current.function = given["current"].function({"depth"}).function;
    else if (given["current"].contents)
      request.current_file = input_of(given["current"]);
    else if (has("current"))
      request.set_current(given["current"].value);
    report = study_column(request);
  });
  py::dict all;
  all["values"] = report->as_json();
  all["cast"] = as_text(cast_as_json(report->cast, report->profile, report->mode_number));
  all["notes"] = as_text(join(report->remarks.notes, "\n"));
  py::list warnings;
  for (const std::string &warning : report->remarks.warnings)
    warnings.append(as_text(warning));
  all["warnings"] = warnings;
  return all;
}

} // namespace
} // namespace ostrovsky::python

PYBIND11_MODULE(_core, module) {
  using namespace ostrovsky::python;
  // The cells are too little work to hand to threads, and a caller's function must stay on its own.
  dealii::MultithreadInfo::set_thread_limit(1);
  py::register_local_exception_translator(translate_error);
  py::module_::import("atexit").attr("register")(py::cpp_function(park_other_threads));

  module.attr("version") = ostrovsky::version();
  module.def("coefficients", &coefficients);
  py::class_<Run>(module, "Run")
      .def(py::init<const std::optional<std::string> &, const std::vector<Value> &,
                    const std::optional<std::string> &, bool, bool, py::object>())
      .def("advance", &Run::advance)
      .def("conclude", &Run::conclude)
      .def("release", &Run::release)
      .def("sample", &Run::sample)
      .def("results", &Run::results)
      .def("warnings", &Run::warnings)
      .def("end", &Run::end)
      .def("time", [](const Run &run) { return run.solution().time(); })
      .def("steps", [](const Run &run) { return run.solution().steps(); })
      .def("lines", [](const Run &run) { return run.solution().lines(); })
      .def("nodes", [](const Run &run) { return run.solution().nodes(); })
      .def("diagnostics", [](const Run &run) {
        std::map<std::string, double> named;
        const auto row = diagnostics_row(run.solution());
        for (std::size_t i = 0; i < row.size(); ++i)
          named[diagnostic_columns[i].name] = row[i];
        return named;
      });
}
