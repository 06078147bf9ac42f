#include "guest.h"
#include "base/interruption.h"
#include "base/require.h"
#include "base/stopwatch.h"

#include <deal.II/base/exceptions.h>

#include <atomic>
#include <sstream>
#include <thread>

namespace ostrovsky::python {
namespace {

/// A caller that comes back sooner sees Ctrl-C by itself, and between two steps.
constexpr double seconds_of_grace = 0.3;
/// Taking the GIL may have to wait for another thread.
constexpr double seconds_between_looks = 0.1;

std::atomic<std::thread::id> exiting_thread;
std::atomic<int> threads_at_work;
thread_local int calls_of_this_thread = 0;

/// Call it without the GIL.
void park_if_exiting() {
  const std::thread::id exiting = exiting_thread;
  if (exiting == std::thread::id() || exiting == std::this_thread::get_id())
    return;
  threads_at_work -= calls_of_this_thread;
  while (true)
    std::this_thread::sleep_for(std::chrono::hours(1));
}

/// Counts a thread until it has the GIL again.
struct AtWork {
  AtWork() {
    ++threads_at_work;
    ++calls_of_this_thread;
  }
  AtWork(const AtWork &) = delete;
  AtWork &operator=(const AtWork &) = delete;
  ~AtWork() {
    --threads_at_work;
    --calls_of_this_thread;
  }
};

void raise(const char *kind, const std::string &message, const std::string &parameter = "") {
  const py::object type = py::module_::import("ostrovsky._errors").attr(kind);
  const py::object error = type(as_text(message));
  if (!parameter.empty())
    error.attr("parameter") = as_text(parameter);
  PyErr_SetObject(type.ptr(), error.ptr());
}

} // namespace

void without_gil(const std::function<void()> &work) {
  const AtWork at_work;
  const py::gil_scoped_release released;
  const internal::Stopwatch stopwatch;
  double next_look = seconds_of_grace;
  const internal::Interruption interruption([&] {
    park_if_exiting();
    if (stopwatch.seconds() < next_look)
      return;
    const py::gil_scoped_acquire held;
    next_look = stopwatch.seconds() + seconds_between_looks;
    if (PyErr_CheckSignals() != 0)
      throw py::error_already_set();
  });
  park_if_exiting();
  work();
  park_if_exiting();
}

void park_other_threads() {
  exiting_thread = std::this_thread::get_id();
  const py::gil_scoped_release released;
  constexpr double patience = 10; // A user's function may never return.
  for (const internal::Stopwatch waited; threads_at_work > 0 && waited.seconds() < patience;)
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
}

Held hold(py::object object) {
  return {new py::object(std::move(object)), [](const py::object *held) {
            const py::gil_scoped_acquire gil;
            delete held;
          }};
}

internal::ArrayFunction array_function(py::object function) {
  return {[held = hold(std::move(function))](const internal::ArrayFunction::Variables &variables) {
    park_if_exiting();
    const py::gil_scoped_acquire gil;
    py::list arguments;
    std::size_t points = 1;
    for (const std::vector<double> &values : variables) {
      arguments.append(Array(static_cast<py::ssize_t>(values.size()), values.data()));
      points = std::max(points, values.size());
    }
    const auto values = (*held)(*arguments).cast<Array>();
    internal::require(std::size_t(values.size()) == points,
                      "A function gave {} values for {} points.", values.size(), points);
    return std::vector<double>(values.data(), values.data() + points);
  }};
}

py::str as_text(const std::string &bytes) {
  return py::bytes(bytes).attr("decode")("utf-8", "replace");
}

void translate_error(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const InputError &error) {
    raise("InputError", error.what(), error.parameter());
  } catch (const OutputError &error) {
    raise("OutputError", error.what());
  } catch (const Error &error) {
    raise("ComputationError", error.what());
  } catch (const dealii::ExceptionBase &error) {
    std::ostringstream message;
    error.print_info(message);
    raise("ComputationError", "In deal.II: " + message.str());
  }
}

} // namespace ostrovsky::python
