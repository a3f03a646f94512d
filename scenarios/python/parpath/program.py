"""Starts the program, and reads what it says."""

import json
import shutil
import subprocess
import warnings
from collections.abc import Mapping, Sequence
from typing import Any


class Error(Exception):
    """The program's own message. `status` is 1 for a wrong answer, 2 for bad input, 3 otherwise."""

    def __init__(self, message: str, status: int) -> None:
        super().__init__(message)
        self.status = status


def words_of(options: Mapping[str, Any]) -> list[str]:
    words = []
    for keyword, values in options.items():
        name = "--" + keyword.replace("_", "-")
        for value in values if isinstance(values, (list, tuple)) else [values]:
            if value is True:
                words.append(name)
            elif value is not None and value is not False:
                words.append(f"{name}={value}")
    return words


def call(
    command: Sequence[str], options: Mapping[str, Any], after: Sequence[str] = ()
) -> dict[str, Any]:
    """Gives the command's JSON. The program's notes become warnings."""
    program = shutil.which("parpath")
    if program is None:
        raise Error("the parpath program is not on the PATH; see docs/install.md", 3)
    done = subprocess.run(
        [program, *command, "--json", *words_of(options), *after],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        errors="replace",
    )
    lines = done.stderr.splitlines()
    # A failure is what explore looks for, and a study lists the points that failed.
    tells_of_failures = command[0] in ("explore", "study") and done.stdout != ""
    if done.returncode != 0 and not tells_of_failures:
        causes = [line.removeprefix("parpath: ") for line in lines if not line.startswith("note: ")]
        raise Error("\n".join(causes) or f"parpath ended with {done.returncode}", done.returncode)
    for line in lines:
        if line.startswith("note: "):
            warnings.warn(line.removeprefix("note: "), stacklevel=4)
    result: dict[str, Any] = json.loads(done.stdout)
    return result
