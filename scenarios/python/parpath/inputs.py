"""Writes arrays and graphs as files that the program reads."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy

from .program import Error


def write_raster(array: Any, path: Path) -> None:
    """As ENVI, with cells of size 1. What is masked, NaN or infinite has no data."""
    cells = numpy.array(array, dtype="<f8")
    cells[~numpy.isfinite(cells) | getattr(array, "mask", False)] = numpy.nan
    if cells.ndim != 2:
        raise Error(f"a raster has 2 dimensions, and this array has {cells.ndim}", 2)
    cells.tofile(path)
    rows, columns = cells.shape
    path.with_suffix(".hdr").write_text(
        f"ENVI\nsamples = {columns}\nlines = {rows}\nbands = 1\nheader offset = 0\n"
        "data type = 5\ninterleave = bsq\nbyte order = 0\ndata ignore value = nan\n"
        f"map info = {{Arbitrary, 1, 1, 0, {rows}, 1, 1}}\n"
    )


def write_arcs(size: int, arcs: Iterable[tuple[int, int, Any]], path: Path) -> None:
    """As Matrix Market, which numbers the nodes from 1."""
    lines = [f"{tail + 1} {head + 1} {float(weight)!r}\n" for tail, head, weight in arcs]
    heading = f"%%MatrixMarket matrix coordinate real general\n{size} {size} {len(lines)}\n"
    path.write_text(heading + "".join(lines))


def write_graph(graph: Any, path: Path) -> list[Any]:
    """Of a SciPy sparse matrix or a NetworkX graph. Gives its nodes, in the order of the file."""
    if hasattr(graph, "tocoo"):
        if graph.shape[0] != graph.shape[1]:
            raise Error(f"a graph's matrix is square, and this one is {graph.shape}", 2)
        matrix = graph.tocsr().tocoo()  # SciPy adds up the entries that share a place.
        write_arcs(matrix.shape[0], zip(matrix.row, matrix.col, matrix.data), path)
        return list(range(matrix.shape[0]))
    if not hasattr(graph, "is_directed"):
        raise Error("graph= takes a file, a SciPy sparse matrix or a NetworkX graph", 2)
    number = {node: index for index, node in enumerate(graph.nodes)}
    arcs = [(number[u], number[v], cost) for u, v, cost in graph.edges(data="weight", default=1)]
    if not graph.is_directed():
        arcs += [(head, tail, cost) for tail, head, cost in arcs]
    write_arcs(len(number), arcs, path)
    return list(number)


def is_in_memory(value: Any) -> bool:
    return value is not None and not isinstance(value, (str, os.PathLike))


def with_files(options: dict[str, Any], folder: Path) -> tuple[dict[str, Any], list[Any] | None]:
    """The options as the program takes them, and the nodes of a graph that was in memory."""
    options = dict(options)
    for keyword in ("cost", "terrain", "weight"):
        if is_in_memory(options.get(keyword)):
            write_raster(options[keyword], folder / f"{keyword}.bin")
            options[keyword] = folder / f"{keyword}.bin"
    nodes = None
    if is_in_memory(options.get("graph")):
        nodes = write_graph(options["graph"], folder / "graph.mtx")
        options["graph"] = folder / "graph.mtx"
    numbers = {node: index + 1 for index, node in enumerate(nodes or [])}
    for keyword, name in (("sources", "from"), ("targets", "to")):
        places = options.pop(keyword, None)
        if places is None:
            continue
        if isinstance(places, str) or not isinstance(places, Iterable):
            places = [places]
        options[name] = [place_in_words(place, None if nodes is None else numbers)
                         for place in places]
    return options, nodes


def place_in_words(place: Any, numbers: dict[Any, int] | None) -> str:
    if numbers is None:
        return "cell:{},{}".format(*place) if isinstance(place, tuple) else str(place)
    if place not in numbers:
        raise Error(f"the graph has no node {place!r}", 2)
    return str(numbers[place])
