"""Running a case, at once or step by step."""

import math
import sys
import warnings
from typing import Any, Callable, Optional, Union

import numpy as np
import xarray as xr
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._errors import ComputationError, OstrovskyWarning, refusal
from ._pictures import draw_directory
from ._results import as_dataset
from ._values import Case, Changes, FilePath, as_number, encoded

Watch = Callable[["Simulation"], Any]

# The solver comes back this often, so that Ctrl-C finds it between two steps.
SECONDS_AT_A_TIME = 0.1


def show_progress(part: float) -> None:
    print(f"\r[{'#' * int(30 * part):<30}] {100 * part:3.0f} %", end="", file=sys.stderr,
          flush=True)


class Simulation:
    """A case that can be stepped, sampled and watched. The arguments are those of `run`.

        simulation = ostrovsky.Simulation("case.prm")
        simulation.run(until=1.5)
        u = simulation.sample(np.linspace(0, 40, 200))

    One thread may use it at a time.
    """

    __module__ = "ostrovsky"

    def __init__(self, case: Union[FilePath, Changes], changes: Optional[Changes] = None) -> None:
        self._open(Case(case, changes), None, False, False)
        self._warn()

    def _open(self, case: Case, output: Optional[FilePath], overwrite: bool, verify: bool) -> None:
        self._core = _core.Run(case.file, case.values,
                               None if output is None else encoded("output", output),
                               bool(overwrite), bool(verify), draw_directory)
        self._warned: list[str] = []

    def _warn(self) -> None:
        """A warning whose figures have grown comes once more, at the end."""
        for place, message in enumerate(self._core.warnings()):
            if place >= len(self._warned) or (self.finished and message != self._warned[place]):
                self._warned[place:place + 1] = [message]
                warnings.warn(message, OstrovskyWarning, stacklevel=3)

    def _advance(self, until: float, seconds: float) -> None:
        try:
            self._core.advance(until, seconds)
        except ComputationError as error:
            error.results = self.results()
            raise

    def _advance_to(self, until: float, watch: Optional[Watch], progress: bool) -> None:
        if watch is not None and not callable(watch):
            raise refusal("watch", f"Expected a function, not {type(watch).__name__}.")
        shown = -1
        try:
            while self.time < min(until, self._core.end()):
                self._advance(until, SECONDS_AT_A_TIME if watch is None else 0)
                if progress and shown != (shown := int(100 * self.time / self._core.end())):
                    show_progress(shown / 100)
                answer = None if watch is None else watch(self)
                if answer is True or answer is np.True_:
                    return
        finally:
            if shown >= 0:
                print(file=sys.stderr)

    def step(self) -> None:
        """Takes one step, unless the end has been reached."""
        if not self.finished:
            self._advance(math.inf, 0)
            self._warn()

    def run(self, until: Optional[float] = None, *, watch: Optional[Watch] = None,
            progress: bool = False) -> xr.Dataset:
        """Goes on to exactly the time `until`, or to Time/End, and returns the results so far.

        `watch` is called with this simulation after each step, and stops it by returning True.
        """
        target = math.inf if until is None else as_number("until", until)
        if until is not None and not self.time <= target <= self._core.end() * (1 + 1e-12):
            raise refusal("until", f"{target:g} is not between the present time, {self.time:g}, "
                          f"and Time/End, {self._core.end():g}.")
        self._advance_to(target, watch, progress)
        self._warn()
        return self.results()

    def sample(self, x: ArrayLike, y: Optional[ArrayLike] = None) -> NDArray[np.float64]:
        """u at the present time, at any points of the domain and in their shape. In two
        dimensions x and y are broadcast against each other."""
        if (y is None) == bool(self._core.lines()):
            raise refusal("y", "It is needed in two dimensions, and only there.")
        given = {"x": np.asarray(x), "y": np.asarray(0 if y is None else y)}
        for name, values in given.items():
            if values.dtype.kind not in "iuf":
                raise refusal(name, f"Expected real numbers, not {repr(values)[:40]}.")
        try:
            along, across = np.broadcast_arrays(*given.values())
        except ValueError as error:
            raise refusal("y", f"It does not fit x: {error}") from None
        return self._core.sample(along.ravel(), across.ravel()).reshape(along.shape)[()]

    def results(self) -> xr.Dataset:
        """What `run` gives, up to the last snapshot."""
        if self.finished:
            self._core.conclude()
        return as_dataset(self._core.results())

    @property
    def time(self) -> float:
        """The time that has been reached."""
        return self._core.time()

    @property
    def steps(self) -> int:
        """The number of steps so far."""
        return self._core.steps()

    @property
    def finished(self) -> bool:
        """Whether Time/End has been reached."""
        return self.time >= self._core.end()

    @property
    def diagnostics(self) -> dict[str, float]:
        """The present t, dt, mass, energy, hamiltonian, min, max and resolution."""
        return self._core.diagnostics()

    @property
    def nodes(self) -> NDArray[np.float64]:
        """The boundaries of the present cells."""
        return np.array(self._core.nodes())

    @property
    def warnings(self) -> list[str]:
        """All so far."""
        return self._core.warnings()


def run(case: Union[FilePath, Changes], changes: Optional[Changes] = None, *,
        output: Optional[FilePath] = None, overwrite: bool = False, verify: bool = False,
        watch: Optional[Watch] = None, progress: bool = False) -> xr.Dataset:
    """Solves a case, and returns its snapshots, probes and diagnostics. The summary is in `attrs`.

    case: a parameter file, or a mapping such as {"Time/End": 10}. A mapping alone has
        Domain/Cells = automatic unless it says otherwise.
    changes: a mapping that replaces values of the case. A value is a number, a string, or a
        function where an expression may stand. Where a file may stand, it is a path, a mapping of
        columns, a DataFrame or a Dataset. None restores the default.
    output: a directory for the program's files. Without it nothing is written.
    overwrite: deletes the earlier results in that directory, which are else moved aside.
    verify: measures the error with a finer run, into attrs["verified_error"].
    watch: is called with the `Simulation` after each step, and stops it by returning True.
    progress: shows a bar on standard error.

    Raises InputError or ComputationError. If the answer may be wrong, an OstrovskyWarning says so.
    """
    given = Case(case, changes)
    output = given.directory if output is None else output
    if output == "":
        raise refusal("output", "The name of the directory is empty.")
    simulation = Simulation.__new__(Simulation)
    simulation._open(given, output, overwrite, verify)
    try:
        try:
            simulation._advance_to(math.inf, watch, progress)
        except KeyboardInterrupt:
            if not simulation.finished:
                simulation._core.conclude()  # Leaves a checkpoint.
            raise
        simulation._core.conclude()
        results = simulation.results()
        simulation._warn()
        return results
    finally:
        if output is not None:
            simulation._core.release()  # A traceback may keep the simulation for long.
