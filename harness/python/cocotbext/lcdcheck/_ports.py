"""The core's signals: which there are, and how the module's answers get onto them."""

import ctypes
from typing import Any

import cocotb
from cocotb.handle import ArrayObject, Force, HierarchyObject, Release, ValueObjectBase
from cocotb.simtime import get_sim_time
from cocotb.types import Logic, LogicArray

from ._library import FED, LcdError, Port

VPI_NAME, VPI_DIRECTION, VPI_PORT = 2, 20, 44
INPUT, OUTPUT, INOUT = 1, 2, 3
Signal = ValueObjectBase[Any, Any]


def in_verilator() -> bool:
    return cocotb.SIM_NAME.startswith("Verilator")


def signals_of(dut: HierarchyObject) -> dict[str, tuple[Signal, int]]:
    """The ports with their directions; or every signal, where the top is a bench that has no outputs."""
    signals = {
        handle._name: handle
        for handle in dut
        if isinstance(handle, ValueObjectBase)
        and not (handle.is_const or isinstance(handle, ArrayObject) or "__Vforce" in handle._name)
        and isinstance(handle.value, Logic | LogicArray)
    }
    directions = _directions(dut, signals)
    if not {OUTPUT, INOUT} & set(directions.values()):
        directions = dict.fromkeys(signals, 0)
    return {name: (signals[name], directions[name]) for name in sorted(signals) if name in directions}


def _directions(dut: HierarchyObject, signals: dict[str, Signal]) -> dict[str, int]:
    """cocotb does not tell them, so the simulator that has loaded us is asked."""
    if not (in_verilator() or cocotb.SIM_NAME.startswith("Icarus")):
        return {}
    vpi = ctypes.CDLL(None)
    vpi.vpi_handle_by_name.restype = vpi.vpi_iterate.restype = vpi.vpi_scan.restype = ctypes.POINTER(ctypes.c_uint)
    vpi.vpi_get_str.restype = ctypes.c_char_p
    if in_verilator():
        ports = {name: vpi.vpi_handle_by_name(signal._path.encode(), None) for name, signal in signals.items()}
    else:
        ports, scan = {}, vpi.vpi_iterate(VPI_PORT, vpi.vpi_handle_by_name(dut._path.encode(), None))
        while scan and (port := vpi.vpi_scan(scan)):
            ports[vpi.vpi_get_str(VPI_NAME, port).decode()] = port
    found = {name: vpi.vpi_get(VPI_DIRECTION, port) for name, port in ports.items() if port}
    return {name: direction for name, direction in found.items() if direction in (INPUT, OUTPUT, INOUT)}


class Wire:
    """One signal, and its entry in the library's list of ports."""

    def __init__(self, dut: HierarchyObject, name: str, signal: Signal, direction: int, port: Port) -> None:
        self.signal, self.port = signal, port
        self._dut, self._name = dut, name
        self._levels = str(signal.value)
        self._given = "-" * len(self._levels)
        self._answer = ctypes.create_string_buffer(self._given.encode())
        self._deposited_at = -1.0
        port.name, port.direction = name.encode(), direction
        port.answer = ctypes.cast(self._answer, ctypes.c_char_p)
        span = getattr(signal, "range", None)
        if span is not None and len(self._levels) > 1:
            port.left, port.right = (
                (span.left, span.right) if len(span) == len(self._levels) else (len(self._levels) - 1, 0)
            )

    def read(self) -> None:
        self._levels = str(self.signal.value)
        self.port.levels = self._levels.encode()

    def answer(self) -> bool:
        """Puts the module's answer on the signal, or gives True if that takes a call of force()."""
        answer, given = self._answer.value.decode(), self._given
        if self.port.use == FED:
            if answer != given:
                levels = str(self.signal.value)
                self.signal.value = "".join(old if new == "-" else new for new, old in zip(answer, levels, strict=True))
        elif (_drives(answer) or _drives(given)) and (in_verilator() or "-" not in answer):
            return answer != given
        elif not in_verilator():
            self._deposit(answer, given)
        self._given = answer
        return False

    def force(self, release: bool = False) -> None:
        """Unlike a deposit, a force gives the core's own drive back when it ends."""
        answer = self._given = "Z" * len(self._given) if release else self._answer.value.decode()
        if not in_verilator():
            self.signal.value = Force(answer) if _drives(answer) else Release()
        elif hasattr(self._dut, f"{self._name}__VforceEn"):
            for control, ones in (("En", "01"), ("Val", "1")):
                handle: Any = self._dut[f"{self._name}__Vforce{control}"]
                handle.value = "".join("1" if bit in ones else "0" for bit in answer)
        elif not release:
            raise LcdError(
                f"the module cannot answer on {self._name} until Verilator is given a file lcd.vlt with these lines:\n"
                f'`verilator_config\nforceable -module "{self._dut._name}" -var "{self._name}"'
            )

    def _deposit(self, answer: str, given: str) -> None:
        """For a pull-up, and for a part of a port. It lasts until the core's drive next changes."""
        bits = list(self._levels)
        for index, (new, old) in enumerate(zip(answer, given, strict=True)):
            if new in "01":
                bits[index] = new
            elif bits[index] == "Z" or (old in "01" and bits[index] == old):
                bits[index] = "1" if new == "H" else "Z"
        # A write of this time step may still be waiting, and be out of date.
        if "".join(bits) != self._levels or self._deposited_at == get_sim_time():
            self.signal.value, self._deposited_at = "".join(bits), get_sim_time()


def _drives(answer: str) -> bool:
    return "0" in answer or "1" in answer
