"""Run by scripts/wheel: the installed module and program must load the wheel's own libraries."""

import os
import re
import subprocess
import sys
import sysconfig
from pathlib import Path

ALWAYS_BUNDLED = {"flint", "gmp", "ntl", "primesieve"}


def check(what, command):
    """The loader names each library as it initialises it."""
    run = subprocess.run(
        command, env={**os.environ, "LD_DEBUG": "libs"}, capture_output=True, text=True, check=True
    )
    assert "36" in run.stdout.split(), run.stdout
    paths = [Path(path).resolve() for path in re.findall(r"calling init: (\S+)", run.stderr)]
    bundle = (Path(sysconfig.get_path("platlib")) / "igusa.libs").resolve()
    bundled = {library_name(path) for path in paths if path.parent == bundle}
    outside = {library_name(path) for path in paths if path.parent != bundle}
    carried = {library_name(path) for path in bundle.iterdir()}
    assert bundled >= ALWAYS_BUNDLED, f"{what} loads only {bundled} from the wheel"
    assert not outside & carried, f"{what} loads the system's {outside & carried}"
    print(f"igusa: {what} loads the wheel's {', '.join(sorted(bundled))}")


def library_name(path):
    return re.split(r"[-.]", path.name.removeprefix("lib"))[0]


if __name__ == "__main__":
    f = "x^2*(x - 3)"
    program = Path(sysconfig.get_path("scripts")) / "igusa"
    check("the module", [sys.executable, "-c", f"import igusa; print(igusa.count({f!r}, 3, 5))"])
    check("the program", [program, "count", f, "-p", "3", "-k", "5"])
