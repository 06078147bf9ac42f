"""A caller's function, in the form that the solver calls: an array for each variable."""

import functools
import inspect
from typing import Any, Callable, Optional, Sequence

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError, refusal

Array = NDArray[np.float64]
Way = Callable[[Sequence[Array], int], Array]

# What code for single numbers raises when it meets an array.
NO_ARRAYS = (TypeError, ValueError, IndexError, AttributeError)
ALIASES = {"X": "x", "Y": "y", "T": "t", "time": "t", "times": "t"}


def argument_names(key: str, function: Any, variables: list[str]) -> Optional[list[str]]:
    """None if it takes any number, or does not tell."""
    if isinstance(function, np.ufunc):
        return [""] * function.nin
    if isinstance(function, np.vectorize):
        function = function.pyfunc
    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return None
    # A spline calls its argument x, whatever it stands for.
    is_own = inspect.isroutine(function) or isinstance(function, functools.partial)
    names: list[str] = []
    for parameter in parameters:
        is_needed = parameter.default is parameter.empty
        if parameter.kind is parameter.VAR_POSITIONAL and not names:
            return None
        if parameter.kind is parameter.KEYWORD_ONLY and is_needed:
            raise refusal(key, f"The function needs the keyword '{parameter.name}'.")
        if parameter.kind <= parameter.POSITIONAL_OR_KEYWORD and (
                is_needed or (is_own and parameter.name.replace("time", "t") in variables)):
            meant = ALIASES.get(parameter.name, "")
            names.append("" if not is_own else meant if meant in variables else parameter.name)
    return names


def variables_taken(key: str, function: Any, variables: list[str]) -> list[str]:
    """By the names of its arguments if they are the variables', and else by their places."""
    names = argument_names(key, function, variables)
    if names is None:
        return variables
    if names == ["x"] and variables == ["x", "depth"]:
        raise refusal(key, "A function of x alone may be meant as one of the depth. Write "
                      "lambda depth: ..., or lambda x, depth: ....")
    if set(names) <= set(variables):
        return names
    optional = "x" if "depth" in variables else "y"
    for taken in (variables, [name for name in variables if name != optional]):
        if len(names) == len(taken) and all(
                name == variable or name not in variables for name, variable in zip(names, taken)):
            return taken
    raise refusal(key, f"The function must take ({', '.join(variables)}), but takes "
                  f"({', '.join(name or '_' for name in names)}).")


class Function:
    """Calls with whole arrays if the function takes them, and else point by point."""

    def __init__(self, key: str, function: Callable[..., Any], variables: list[str]) -> None:
        if isinstance(function, np.vectorize):  # It would take the type of the first value for all.
            function = np.vectorize(function.pyfunc, [float], excluded=function.excluded)
        self.key, self.function = key, function
        self.taken = variables_taken(key, function, variables)
        self.places = [variables.index(name) for name in self.taken]
        self.ways: dict[tuple[bool, ...], Way] = {}  # By the arguments that vary.

    def __call__(self, *variables: Array) -> Array:
        arguments = [variables[place] for place in self.places]
        count = max(map(len, arguments), default=1)
        varying = tuple(len(argument) > 1 for argument in arguments)
        # The solver names the place of a value that is not finite.
        with np.errstate(all="ignore"):
            if way := self.ways.get(varying):
                values = way(arguments, count)
            else:
                self.ways[varying], values = self.find_way(arguments, count)
        return np.broadcast_to(values, max(map(len, variables)))

    def numbers(self, result: Any, count: int) -> Array:
        values = np.ma.filled(result.astype(float), np.nan) if np.ma.isMA(result) else result
        try:
            values = np.asarray(values)
        except ValueError:
            values = np.asarray(None)
        if values.dtype.kind not in "biuf":
            kind = "complex numbers" if values.dtype.kind == "c" else repr(result)[:40]
            raise refusal(self.key, f"The function must return real numbers, not {kind}.")
        if values.size != 1 and values.shape != (count,):
            raise refusal(self.key, f"The function returned the wrong length: the shape "
                          f"{values.shape} for {count} points. It must give a value for each.")
        return values.astype(float).ravel()

    def with_arrays(self, arguments: Sequence[Array], count: int) -> Array:
        return self.numbers(self.function(*(np.full(count, given) for given in arguments)), count)

    def with_some_arrays(self, arguments: Sequence[Array], count: int) -> Array:
        return self.numbers(self.function(*(given.copy() if len(given) > 1 else float(given[0])
                                            for given in arguments)), count)

    def with_numbers(self, arguments: Sequence[Array], count: int) -> Array:
        columns = [np.full(count, given).tolist() for given in arguments]
        results = [self.function(*point) for point in zip(*columns)]
        return np.array([result if isinstance(result, float) else self.numbers(result, 1)[0]
                         for result in results])

    def is_pointwise(self, way: Way, arguments: Sequence[Array], values: Array, count: int) -> bool:
        sizes = np.nan_to_num(np.abs(values), posinf=0)
        for index in {int(sizes.argmax()), *range(count // 11, count, count // 5 + 1)}:
            alone = way([given[[index % len(given)]] for given in arguments], 1)[0]
            if not np.isclose(alone, values[index % len(values)], rtol=0,
                              atol=1e-5 * sizes.max(), equal_nan=True):
                return False
        return True

    def find_way(self, arguments: Sequence[Array], count: int) -> tuple[Way, Array]:
        complaint: Optional[InputError] = None
        mixed = 1 < sum(map(len, arguments)) != count * len(arguments)
        for way in (self.with_arrays, self.with_some_arrays)[:1 + mixed]:
            try:
                values = way(arguments, count)
                if count == 1 or self.is_pointwise(way, arguments, values, count):
                    return way, values
            except NO_ARRAYS as error:
                if not arguments:
                    raise
                complaint = error if isinstance(error, InputError) else complaint
                continue
            if len(values) > 1:  # A single value is a sum or a maximum that meant other things.
                raise refusal(self.key, "The function's value at a point depends on the other "
                              "points, or on chance. For fixed samples, give a table.")
        try:
            return self.with_numbers, self.with_numbers(arguments, count)
        except NO_ARRAYS:
            if complaint is None:
                raise
        raise complaint


def bind(key: str, function: Callable[..., Any], variables: list[str]) -> tuple[Function, set[str]]:
    bound = Function(key, function, variables)
    return bound, set(bound.taken)
