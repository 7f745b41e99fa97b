"""The module as a test sees it."""

import ctypes
import os
import tempfile
import weakref
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from types import TracebackType
from typing import Any

import cocotb
from cocotb import simtime
from cocotb.handle import HierarchyObject
from cocotb.task import Task
from cocotb.triggers import ReadWrite, Timer, ValueChange

from ._library import FAIL, FED, NO_TIME, PASS, READ, ROW_SIZE, SHARED, LcdError, Port, call, library
from ._ports import Signal, Wire, in_verilator, signals_of

Pin = Signal | str | int
Option = str | float | bool | None


@dataclass(frozen=True)
class Finding:
    """The first breach of a rule, and how often it happened. A time is None where it does not apply."""

    rule: str
    severity: str
    symbol: str
    message: str
    during: str
    fix: str
    count: int
    at_ns: float | None
    measured_ns: float | None
    limit_ns: float | None


class Lcd:
    """An LCD module on the pins of `dut`, powered from the start of an `async with` block to its end.

    `pins` names those that are not found by their names, as --pin does. The keywords are the check options, with
    `_` for `-`: True sets a flag, and a list repeats an option.
    """

    def __init__(
        self,
        dut: HierarchyObject,
        module: str | None = None,
        pins: Mapping[str, Pin | list[Pin]] | None = None,
        **options: Option | Sequence[Option],
    ) -> None:
        signals = signals_of(dut)

        def name_of(pin: Pin) -> str:
            if isinstance(pin, str | int):
                return str(pin)
            name = pin._path.removeprefix(f"{dut._path}.")
            if name.partition("[")[0] not in signals:
                signals[name] = (pin, 0)
            return name

        choices = [f"{role}={','.join(map(name_of, _each(pin)))}".encode() for role, pin in (pins or {}).items()]
        self._ports = (Port * (len(signals) + 1))()
        wires = [Wire(dut, name, *signals[name], port) for name, port in zip(signals, self._ports, strict=False)]
        chosen = call("lcdc_options_new")
        try:
            for name, values in {"module": module, **options}.items():
                for value in _each(values):
                    if value is not None and value is not False:
                        text = None if value is True else str(value).encode()
                        call("lcdc_options_set", chosen, name.replace("_", "-").encode(), text)
            self._cable = call(
                "lcdc_cable_open",
                dut._name.encode(),
                self._ports,
                (ctypes.c_char_p * (len(choices) + 1))(*choices),
                chosen,
                simtime.time_precision,
                in_verilator(),
            )
        finally:
            library().lcdc_options_free(chosen)
        weakref.finalize(self, library().lcdc_cable_close, self._cable)
        self._read = [wire for wire in wires if wire.port.use & READ]
        self._answered = [wire for wire in wires if wire.port.use & FED]
        self._shared = [wire for wire in wires if wire.port.use == SHARED]
        self._watchers: dict[Wire, Task[None]] = {}
        self._timers: list[Task[None]] = []
        self._start = self._due = -1

    async def __aenter__(self) -> "Lcd":
        if self._start >= 0:
            raise LcdError("an Lcd serves one block; make another")
        self._start = int(simtime.get_sim_time())
        self._release()  # a block that was cancelled could not
        self._watchers = {wire: cocotb.start_soon(self._watch(wire)) for wire in self._read}
        self._answer()
        return self

    async def __aexit__(
        self, kind: type[BaseException] | None, raised: BaseException | None, trace: TracebackType | None
    ) -> None:
        self._step()
        for task in (*self._watchers.values(), *self._timers):
            task.cancel()
        self._watchers = {}
        if self._shared and isinstance(raised, Exception | None):
            await Timer(1, "step")  # for the watchers to end, and to leave a read-only phase
            self._release()
        if raised is None:
            call("lcdc_cable_finish", self._cable)
        # An error of ours is the likely cause of whatever else ended the block.
        verdict = library().lcdc_bench_verdict(self._bench)
        if verdict == FAIL or (verdict != PASS and raised is None):
            raise AssertionError(f"lcdcheck:\n{self.report}") from raised

    def _release(self) -> None:
        for wire in self._shared:
            wire.force(release=True)

    def _step(self) -> int:
        for wire in self._read:
            wire.read()
        due = ctypes.c_int64()
        call("lcdc_cable_step", self._cable, int(simtime.get_sim_time()) - self._start, due)
        return self._start + due.value if due.value >= 0 else -1

    def _answer(self) -> None:
        now, due = int(simtime.get_sim_time()), self._step()
        for wire in self._answered:
            if wire.answer():
                self._watchers[wire] = cocotb.start_soon(self._watch(wire, self._watchers[wire]))
        if due > now and due != self._due:
            self._due = due
            self._timers = [task for task in self._timers if not task.done()]
            self._timers.append(cocotb.start_soon(self._wake(due - now)))

    async def _watch(self, wire: Wire, before_force: Task[None] | None = None) -> None:
        if before_force is not None:
            # A force is not watched. Verilator calls nobody back for it, and Icarus twice, which crashes cocotb.
            before_force.cancel()
            await ReadWrite()
            wire.force()
            await ReadWrite()
            self._answer()
        change = ValueChange(wire.signal)  # type: ignore[arg-type]
        while True:
            await change
            self._answer()

    async def _wake(self, steps: int) -> None:
        await Timer(steps, "step")
        self._answer()

    @property
    def _bench(self) -> int:
        """Brought up to the present."""
        if self._watchers:
            self._step()
        return int(library().lcdc_cable_bench(self._cable))

    @property
    def rows(self) -> list[str]:
        """The text of a character module."""
        bench, text, rows = self._bench, ctypes.create_string_buffer(ROW_SIZE), list[str]()
        call("lcdc_bench_row", bench, 1, text, ROW_SIZE)  # refuses a module without text
        while library().lcdc_bench_row(bench, len(rows) + 1, text, ROW_SIZE, None):
            rows.append(text.value.decode())
        return rows

    @property
    def dots(self) -> list[bytes]:
        """The glass of any module: dots[y][x] is 1 where it is on, or not black."""
        width, height = ctypes.c_uint(), ctypes.c_uint()
        library().lcdc_bench_dots(self._bench, None, 0, width, height, None)
        dots = ctypes.create_string_buffer(width.value * height.value)
        call("lcdc_bench_dots", self._bench, dots, len(dots), width, height)
        return [dots.raw[first : first + width.value] for first in range(0, len(dots), width.value)]

    @property
    def transfers(self) -> int:
        """How many bytes have crossed the bus, in either direction."""
        return int(library().lcdc_bench_transfers(self._bench))

    @property
    def findings(self) -> list[Finding]:
        """Errors and warnings so far, the earliest first."""
        bench, found = self._bench, list[Finding]()
        while pointer := library().lcdc_bench_finding(bench, len(found)):
            raw = pointer.contents
            names = library().lcdc_rule_name(raw.rule), library().lcdc_severity_name(raw.severity)
            texts = [text.decode(errors="replace") for text in (*names, raw.symbol, raw.message, raw.during, raw.fix)]
            times = [None if time == NO_TIME else time / 1000 for time in (raw.at, raw.measured, raw.limit)]
            found.append(Finding(*texts, raw.count, *times))  # type: ignore[call-arg]
        return found

    @property
    def report(self) -> str:
        """The text report, as if the run ended now."""
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "report.txt")
            self.save(path)
            return path.read_text("utf-8", "replace")

    def ram(self, memory: str, address: int = 0, count: int = 1, chip: int = 0) -> bytes:
        """`lcdcheck modules NAME` lists the names of the memories and the registers."""
        content = ctypes.create_string_buffer(count)
        call("lcdc_bench_ram", self._bench, chip, memory.encode(), address, content, count)
        return content.raw

    def register(self, name: str, chip: int = 0) -> int:
        value = ctypes.c_uint()
        call("lcdc_bench_register", self._bench, chip, name.encode(), value)
        return value.value

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the report or picture that the ending stands for, as if the run ended now."""
        if self._watchers:
            self._step()
        call("lcdc_cable_write", self._cable, os.fsencode(path))


def _each(value: object) -> Sequence[Any]:
    return value if isinstance(value, list | tuple) else [value]
