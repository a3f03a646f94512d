"""What a command gives."""

import html
from dataclasses import dataclass, field
from typing import Any

import numpy
import numpy.typing
import pandas


@dataclass(repr=False)
class Result:
    """Each key of the command's JSON is an attribute too, as in `result.query_s`."""

    json: dict[str, Any]
    #: Of `run` with no targets, and of `all_pairs`. It is infinite where there is no path.
    distances: numpy.typing.NDArray[numpy.float64] | None = None
    #: Of a graph that was in memory, in the order of `distances`.
    nodes: list[Any] | None = None
    #: The page, with `report=True` and for a study.
    report: str | None = None
    frames: dict[str, Any] = field(default_factory=dict)

    def __getattr__(self, key: str) -> Any:
        """`ranks`, `failures` and a study's `runs` are data frames."""
        json, frames = vars(self).get("json", {}), vars(self).get("frames", {})
        if key in frames:
            return frames[key]
        if key not in json:
            raise AttributeError(f"this result has no {key}; it has {', '.join(json)}")
        return pandas.json_normalize(json[key]) if key in ("ranks", "failures") else json[key]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.json, *self.frames]

    def __repr__(self) -> str:
        numbers = {key: value for key, value in self.json.items() if type(value) in (int, float)}
        return "Result({})".format(", ".join(f"{key}={value}" for key, value in numbers.items()))

    def _repr_html_(self) -> str | None:
        if self.report is None:
            return None
        return (f'<iframe sandbox="allow-scripts" srcdoc="{html.escape(self.report)}" '
                'style="width: 100%; height: 720px; border: 0"></iframe>')
