"""One function for each command."""

import os
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy
import pandas

from .inputs import with_files
from .program import Error, call
from .result import Result


def solve(command: str, options: dict[str, Any], array_option: str | None) -> Result:
    with tempfile.TemporaryDirectory(prefix="parpath-") as name:
        folder = Path(name)
        options, nodes = with_files(options, folder)
        has_sites = options.get("sites") is not None
        array = folder / ("distances.csv" if has_sites else "distances.npy")
        if array_option is not None:
            options.setdefault(array_option, array)
        if options.get("report") is True:
            options["report"] = folder / "report.html"
        result = Result(call([command], options), nodes=nodes)
        if array.exists() and has_sites:
            result.frames["costs"] = pandas.read_csv(array, index_col=0).fillna(numpy.inf)
            result.distances = result.costs.to_numpy(dtype=float)
        elif array.exists():
            result.distances = numpy.load(array)
        if options.get("report"):
            result.report = Path(options["report"]).read_text(encoding="utf-8")
    if nodes is not None and result.json.get("path"):
        result.frames["path"] = [nodes[number - 1] for number in result.json["path"]]
    return result


def run(**options: Any) -> Result:
    """Shortest paths from `sources`, to `targets` or to everywhere.

    `cost`, `terrain` and `weight` take a file or a 2-D array. `graph` takes a file, a SciPy sparse
    matrix or a NetworkX graph. A place is as on the command line, a cell's `(row, column)`, or a
    node of a graph that is in memory.
    """
    has_targets = any(options.get(keyword) is not None for keyword in ("targets", "to", "to_file"))
    return solve("run", options, None if has_targets else "distances_out")


def paths(**options: Any) -> Result:
    """All the paths that are within `epsilon` of the shortest. Inputs are as for `run`."""
    return solve("paths", options, None)


def all_pairs(**options: Any) -> Result:
    """The distances between all pairs, or between `sites`, which are also the frame `costs`."""
    return solve("all-pairs", options, None if options.get("timing_only") else "matrix_out")


def explore(command: str = "run", program: Sequence[str] = (), **options: Any) -> Result:
    """Hunts for timings that make a run fail. With `program`, that is your own MPI program."""
    if program:
        return Result(call(["explore", "exec"], options, ["--", *map(str, program)]))
    # A replay file names its input, which must therefore outlast this call.
    folder = Path(tempfile.mkdtemp(prefix="parpath-"))
    try:
        options, nodes = with_files(options, folder)
        return Result(call(["explore", command], options), nodes=nodes)
    finally:
        if not any(folder.iterdir()):
            folder.rmdir()


def study(
    file: str | os.PathLike[str],
    out: str | os.PathLike[str] | None = None,
    set: Mapping[str, Any] | None = None,
    **options: Any,
) -> Result:
    """Runs a study's file, or a built-in study. `set` overrides its options, as in TOML."""
    if "shard" in options:
        raise Error("a shard has no results of its own; use the command line for it", 2)
    settings = [f"{key.replace('_', '-')}={str(value).lower() if type(value) is bool else value}"
                for key, value in (set or {}).items()]
    with tempfile.TemporaryDirectory(prefix="parpath-") as name:
        folder = Path(out or name)
        result = Result(call(["study", os.fspath(file)],
                             {**options, "out": folder, "set": settings}))
        result.frames["runs"] = pandas.read_csv(folder / "results.csv")
        result.report = (folder / "report.html").read_text(encoding="utf-8")
    return result
