"""Tables and grids in memory, as the bytes of a file. So one reader serves both, with one set of
checks."""

import os
from typing import Any, Mapping

import numpy as np
import pandas as pd
import xarray as xr

from ._errors import InputError, refusal

MOST_BYTES = 256 << 20


def is_table(value: Any) -> bool:
    return isinstance(value, (Mapping, pd.DataFrame, pd.Series, xr.DataArray, np.ndarray, list,
                              tuple))


def default_titles(key: str) -> tuple[str, str]:
    """Of the index and the values, where the caller gave them no names."""
    for word, titles in (("cast", ("depth", "density")), ("current", ("depth", "current")),
                         ("value", ("time", "u")), ("bathymetry", ("x", "depth"))):
        if word in key.lower():
            return titles
    return "x", "u"


def title_of(name: Any, values: Any) -> str:
    unit = values.attrs.get("units", "1") if isinstance(values, xr.DataArray) else "1"
    title = str(name).removeprefix("probe_")
    return title if unit == "1" or not isinstance(unit, str) else f"{title} ({unit})"


def as_column(key: str, title: str, values: Any) -> Any:
    if isinstance(values, list) and any(is_table(cell) for cell in values):
        raise refusal(key, f"The column '{title}' may hold numbers, dates, text and paths only.")
    if isinstance(values, (pd.Series, pd.Index)):
        column = pd.Series(values.array)
    else:
        array = values if np.ma.isMA(values) else np.asarray(values)
        if array.ndim > 1:
            raise refusal(key, f"The column '{title}' has the shape {array.shape}, but must have "
                          "one dimension.")
        if array.ndim == 0:
            return array[()]
        column = pd.Series(array)
    column = column.infer_objects()
    if column.dtype.kind == "c":
        raise refusal(key, f"The column '{title}' has complex numbers.")
    if column.dtype.kind == "m":
        return column.dt.total_seconds()
    if column.dtype.kind == "M":
        return pd.to_datetime(column, utc=True).dt.strftime("%Y-%m-%dT%H:%M:%S.%fZ")
    return column


def as_csv(key: str, columns: list[tuple[Any, Any]], header: bool = True) -> bytes:
    titles = [title_of(name, values) for name, values in columns]
    arrays = [as_column(key, title, values) for title, (_, values) in zip(titles, columns)]
    titles = [f"{title} (s)" if getattr(getattr(values, "dtype", None), "kind", "") == "m"
              else title for title, (_, values) in zip(titles, columns)]
    lengths = {title: len(array) for title, array in zip(titles, arrays) if np.ndim(array)}
    if len(set(lengths.values())) > 1:
        raise refusal(key, "The columns differ in length: "
                      + ", ".join(f"'{title}' has {rows}" for title, rows in lengths.items()) + ".")
    if not any(lengths.values()):
        raise refusal(key, "The table is empty.")
    if len(titles) == 1:
        raise refusal(key, f"The table has the one column '{titles[0]}', but needs at least two, "
                      f"such as {' and '.join(default_titles(key))}.")
    text = pd.DataFrame(dict(enumerate(arrays))).to_csv(
        index=False, header=titles if header else False, na_rep="NaN")
    return os.fsencode(text)


def plain_attributes(attributes: Mapping[Any, Any]) -> dict[Any, Any]:
    return {name: value for name, value in attributes.items()
            if isinstance(value, (str, float, np.floating)) and not str(name).startswith("_")}


def as_netcdf(key: str, dataset: xr.Dataset) -> bytes:
    if dataset.nbytes > MOST_BYTES:
        raise refusal(key, f"The Dataset is larger than {MOST_BYTES >> 20} MiB. Cut out the part "
                      "that is needed, or give the path of its file.")
    plain = dataset.copy()
    plain.encoding = {}
    plain.attrs = {name: str(value) for name, value in dataset.attrs.items()
                   if np.isscalar(value) and str(name).isidentifier()}
    for variable in plain.variables.values():
        variable.encoding = {"dtype": "float64"} if variable.dtype.kind in "mM" else {}
        variable.attrs = plain_attributes(variable.attrs)
    # SciPy's writer, because the NetCDF library may be busy in another thread.
    return bytes(plain.to_netcdf(engine="scipy", format="NETCDF3_64BIT"))


def along_one_dimension(key: str, dataset: xr.Dataset) -> bytes:
    along, = dataset.dims
    others = [name for name, values in dataset.coords.items() if values.ndim and name != along]
    dates = [name for name in others if dataset[name].dtype.kind == "M"]
    # An index of whole numbers beside other coordinates only counts the rows.
    only_counts = along not in dataset.coords or (
        dataset[along].dtype.kind in "iu" and along not in ("x", "t", "time", "depth"))
    coordinates = dates or (only_counts and others) or [along][:along in dataset.coords]
    return as_csv(key, [(column, dataset[column]) for column in [*coordinates, *dataset.data_vars]
                        if dataset[column].ndim == 1])


def of_snapshot(key: str, u: xr.DataArray) -> bytes:
    if "time" in u.coords:
        u = u.isel(time=int(u.time.values.argmax())) if "time" in u.dims else u
    time = float(u.time) if "time" in u.coords and u.time.dtype.kind == "f" else 0.0
    if not u.dims or not set(u.dims) <= {"x", "y"} & set(u.coords):
        raise refusal(key, f"u must be over the coordinate x, or y and x, not {u.dims}.")
    if {array.attrs.get("units", "m") for array in (u, *(u[name] for name in u.dims))} - {"m", "1"}:
        if u.ndim > 1:
            raise refusal(key, "In two dimensions u, x and y must be in metres, or have no units.")
        return along_one_dimension(key, u.to_dataset())
    u = u.reset_coords(drop=True).sortby(list(u.dims)).transpose(..., "x")
    return as_netcdf(key, u.expand_dims(time=[time]).to_dataset())


def of_probes(key: str, u: xr.DataArray) -> bytes:
    """The time comes last, so that a probe has the number of its column."""
    u = u.transpose("probe", ...)
    return as_csv(key, [*((f"probe {number}", record) for number, record in enumerate(u, 1)),
                        ("time", u[u.dims[1]])])


def of_dataset(key: str, dataset: xr.Dataset) -> bytes:
    name = key.lower()
    dataset = xr.decode_cf(dataset.copy(), decode_times=False, decode_timedelta=False,
                           decode_coords=False, concat_characters=False)
    if "initial" in name and "u" in dataset and "x" in dataset.coords:
        return of_snapshot(key, dataset.u)
    if "value" in name and {"u", "probe_u"} & set(dataset):
        u = dataset.u if "u" in dataset and dataset.u.ndim == 1 else dataset.get(
            "probe_u", dataset.get("u"))
        assert u is not None
        if u.ndim == 2 and "probe" in u.dims:
            return of_probes(key, u)
        dataset = u.to_dataset() if u.ndim == 1 and "summary" in dataset.attrs else dataset
    if len(dataset.dims) != 1 or "cast" in name or "salinity" in name:
        return as_netcdf(key, dataset)
    return along_one_dimension(key, dataset)


def of_frame(key: str, frame: pd.DataFrame, needs_index: bool) -> bytes:
    index = frame.index
    columns = list(frame.items())
    if isinstance(index, pd.MultiIndex):
        columns[:0] = [(name, index.get_level_values(i)) for i, name in enumerate(index.names)]
    elif index.name not in frame.columns and (
            index.name is not None or index.dtype.kind in "fmM"
            or (needs_index and not isinstance(index, pd.RangeIndex))):
        columns.insert(0, (index.name or default_titles(key)[0], index))
    return as_csv(key, columns, header=not isinstance(frame.columns, pd.RangeIndex))


def of_arrays(key: str, table: Any) -> bytes:
    if isinstance(table, tuple) and all(np.ndim(column) == 1 for column in table):
        has_units = any(isinstance(column, xr.DataArray) for column in table)
        if has_units and len(table) != 2:
            raise refusal(key, "Name the columns: give a mapping in place of the tuple.")
        return as_csv(key, list(zip(default_titles(key), table) if has_units
                                else enumerate(table, 1)), header=has_units)
    rows = np.ma.asarray(table)
    if rows.ndim != 2 or rows.shape[0] < rows.shape[1]:
        first, second = default_titles(key)
        raise refusal(key, f"An array of the shape {rows.shape} is no table. Give one with a row "
                      f"for each point, or columns: {{'{first}': ..., '{second}': ...}}.")
    return as_csv(key, list(enumerate(rows.T, 1)), header=False)


def as_file(key: str, table: Any) -> bytes:
    try:
        if isinstance(table, xr.DataArray):
            table = table.to_dataset(name=table.name or default_titles(key)[1])
        if isinstance(table, pd.Series):
            table = table.to_frame(table.name or default_titles(key)[1])
        if isinstance(table, xr.Dataset):
            return of_dataset(key, table)
        if isinstance(table, pd.DataFrame):
            return of_frame(key, table, needs_index=len(table.columns) == 1)
        if isinstance(table, Mapping):
            return as_csv(key, list(table.items()))
        return of_arrays(key, table)
    except InputError:
        raise
    except (TypeError, ValueError) as error:
        raise refusal(key, f"This {type(table).__name__} is no table: {error}") from error
