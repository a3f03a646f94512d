"""Drives the `parpath` program, which must be on the PATH.

Each keyword is an option of the command, with `_` for `-`: `cores_per_node=16` is
`--cores-per-node 16`. `True` gives a flag, and a list repeats an option. The program checks them
all, so `parpath run --help` lists the keywords of `run`.
"""

from .commands import all_pairs, explore, paths, run, study
from .program import Error
from .result import Result

__all__ = ["Error", "Result", "all_pairs", "explore", "paths", "run", "study"]
