"""The part of lcdcheck.h that the package uses."""

import ctypes
import shutil
from ctypes import POINTER, c_bool, c_char_p, c_int, c_int64, c_size_t, c_uint, c_uint64, c_void_p
from functools import cache
from pathlib import Path
from typing import Any

NO_TIME = -(2**63)
PASS, FAIL = 0, 1
READ, FED, SHARED = 1, 2, 3
ROW_SIZE = 161
ERROR_SIZE = 4096


class LcdError(Exception):
    """The check could not be made: a bad option, pins that were not found, a file that cannot be written."""


class Port(ctypes.Structure):
    _fields_ = (
        ("name", c_char_p),
        *((name, c_int) for name in ("left", "right", "direction", "use")),
        ("levels", c_char_p),
        ("answer", c_char_p),
    )


class RawFinding(ctypes.Structure):
    _fields_ = (
        ("rule", c_int),
        ("severity", c_int),
        ("symbol", c_char_p),
        *((name, c_uint64) for name in ("count", "checked")),
        *((name, c_int64) for name in ("since", "at", "measured", "limit")),
        ("assumed", c_bool),
        *((name, c_char_p) for name in ("message", "during", "fix")),
    )


# The result, then the arguments. A last c_char_p is the lcdc_error.
SIGNATURES: dict[str, tuple[Any, ...]] = {
    "options_new": (c_void_p, c_char_p),
    "options_free": (None, c_void_p),
    "options_set": (c_bool, c_void_p, c_char_p, c_char_p, c_char_p),
    "cable_open": (c_void_p, c_char_p, POINTER(Port), POINTER(c_char_p), c_void_p, c_int, c_bool, c_char_p),
    "cable_close": (None, c_void_p),
    "cable_bench": (c_void_p, c_void_p),
    "cable_step": (c_bool, c_void_p, c_uint64, POINTER(c_int64), c_char_p),
    "cable_finish": (c_bool, c_void_p, c_char_p),
    "cable_write": (c_bool, c_void_p, c_char_p, c_char_p),
    "bench_verdict": (c_int, c_void_p),
    "bench_transfers": (c_uint64, c_void_p),
    "bench_finding": (POINTER(RawFinding), c_void_p, c_size_t),
    "bench_row": (c_bool, c_void_p, c_uint, c_char_p, c_size_t, c_char_p),
    "bench_ram": (c_bool, c_void_p, c_uint, c_char_p, c_size_t, c_char_p, c_size_t, c_char_p),
    "bench_register": (c_bool, c_void_p, c_uint, c_char_p, POINTER(c_uint), c_char_p),
    "bench_dots": (c_bool, c_void_p, c_char_p, c_size_t, POINTER(c_uint), POINTER(c_uint), c_char_p),
    "rule_name": (c_char_p, c_int),
    "severity_name": (c_char_p, c_int),
}


@cache
def library() -> ctypes.CDLL:
    """The one that belongs to the lcdcheck on the PATH, in a build tree or installed."""
    program = shutil.which("lcdcheck")
    if program is None:
        raise LcdError("there is no lcdcheck on the PATH; install it, or add its build folder")
    folder = Path(program).resolve().parent
    paths = [path for place in ("lib", "../lib*", "../lib/*") for path in folder.glob(f"{place}/liblcdcheck.so.1")]
    if not paths:
        raise LcdError(f"{program} has no liblcdcheck.so.1 beside it; install lcdcheck again")
    loaded = ctypes.CDLL(str(paths[0]))
    for name, (result, *arguments) in SIGNATURES.items():
        if not hasattr(loaded, f"lcdc_{name}"):
            raise LcdError(f"{program} is older than this package")
        function = getattr(loaded, f"lcdc_{name}")
        function.restype, function.argtypes = result, arguments
    return loaded


def call(name: str, *arguments: object) -> int:
    """Calls a function that can fail, and raises its message."""
    error = ctypes.create_string_buffer(ERROR_SIZE)
    result: int = getattr(library(), name)(*arguments, error)
    if not result:
        raise LcdError(error.value.decode(errors="replace"))
    return result
