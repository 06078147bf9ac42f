#pragma once

#include "base/array_function.h"

#include <pybind11/numpy.h>

#include <functional>
#include <memory>

/// The manners of a guest in the interpreter.
namespace ostrovsky::python {

namespace py = pybind11;

using Array = py::array_t<double, py::array::c_style | py::array::forcecast>;

/// Does work without the GIL. If it goes on for long, Ctrl-C ends it by an exception.
void without_gil(const std::function<void()> &work);

/// For the exit of the interpreter: returns when all other threads have been parked for good. A
/// daemon thread would else compute on while the library is taken down.
void park_other_threads();

/// A Python object that may be copied and dropped without the GIL.
using Held = std::shared_ptr<const py::object>;
Held hold(py::object object);

/// Of a Python function that takes an array for each variable, and returns one for the points.
internal::ArrayFunction array_function(py::object function);

/// File names and messages need not be UTF-8.
py::str as_text(const std::string &bytes);

/// Raises the library's errors as those of the module.
void translate_error(std::exception_ptr thrown);

} // namespace ostrovsky::python
