"""Tests of cocotbext-lcdcheck on boards.sv."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import cocotb
from cocotb.clock import Clock
from cocotb.handle import HierarchyObject
from cocotb.triggers import ClockCycles, FallingEdge, ReadOnly, Timer
from cocotbext.lcdcheck import Lcd, LcdError

IN_ICARUS = cocotb.SIM_NAME.startswith("Icarus")
HEADER = {"e": "gpio[11]", "rs": "gpio[10]", "rw": "gpio[9]", "db": "gpio[8:1]"}
test = cocotb.test(timeout_time=1, timeout_unit="sec")


@contextmanager
def raises(kind: type[Exception], text: str) -> Iterator[None]:
    try:
        yield
    except kind as raised:
        assert text in str(raised), raised
    else:
        raise AssertionError(f"no {kind.__name__}")


async def strobe(dut: HierarchyObject, rs: int, value: int | None, width_ns: int = 500, clash: bool = False) -> str:
    """Reads where there is no value, and gives what both buses carry at the end of the pulse."""
    dut.rs.value, dut.rw.value, dut.value.value = rs, value is None, value or 0
    dut.driving.value = value is not None or clash
    await Timer(100, "ns")
    dut.e.value = 1
    await Timer(width_ns, "ns")
    heard = f"{dut.heard.value} {dut.heard_on_header.value}"
    dut.e.value = 0
    await Timer(1, "us")
    return heard


async def greet(dut: HierarchyObject, width_ns: int = 500) -> None:
    dut.e.value = 0
    await Timer(50, "ms")
    for rs, value in [*((0, code) for code in b"\x38\x38\x38\x0c\x06\x01"), *((1, code) for code in b"Hi")]:
        await strobe(dut, rs, value, width_ns)
        await Timer(5, "ms")


async def ready(dut: HierarchyObject, bus: str) -> None:
    await FallingEdge(dut.clk)
    while dut[f"ready_{bus}"].value != 1:
        await FallingEdge(dut.clk)


async def reset(dut: HierarchyObject, bus: str) -> None:
    dut.valid_spi.value, dut.valid_two_wire.value, dut.rw.value, dut.rst.value = 0, 0, 0, 1
    Clock(dut.clk, 1, "us", impl="gpi").start()
    await ClockCycles(dut.clk, 2)
    dut.rst.value = 0
    await ready(dut, bus)


async def request(dut: HierarchyObject, bus: str, rs: int, value: int | None) -> None:
    dut.rs.value, dut.rw.value, dut.value.value, dut[f"valid_{bus}"].value = rs, value is None, value or 0, 1
    await FallingEdge(dut.clk)
    dut[f"valid_{bus}"].value = 0
    await ready(dut, bus)


@test
async def shows_its_state_during_the_run_and_after(dut: HierarchyObject) -> None:
    async with Lcd(dut, module="wh1602d", vdd=5, strict=True, expect_row=["1=Hi", "2="]) as lcd:
        await greet(dut)
        assert lcd.rows == ["Hi".ljust(16), " " * 16]
        assert (lcd.ram("ddram", 1, 2), lcd.register("ac"), lcd.transfers, lcd.findings) == (b"i ", 2, 8, [])
        assert any(lcd.dots[3][:5]) and not any(lcd.dots[-1])
        for ending in ("html", "png", "vcd", "json"):
            lcd.save(f"lcd.{ending}")
        assert "Function Set" in Path("lcd.html").read_text()
        assert Path("lcd.png").read_bytes().startswith(b"\x89PNG")
        assert json.loads(Path("lcd.json").read_text())["screen"]["rows"] == lcd.rows
        await strobe(dut, 0, 0xC0)
        await ReadOnly()
    assert lcd.register("ac") == 0x40
    assert "e=lcd_e rs=lcd_rs rw=lcd_rw db=lcd_db" in lcd.report


@test
async def fails_with_the_report(dut: HierarchyObject) -> None:
    with raises(AssertionError, "E was high for 120 ns; WH1602D needs at least 140 ns"):
        async with Lcd(dut, module="wh1602d") as lcd:
            await greet(dut, width_ns=120)
            (found,) = lcd.findings
    assert (found.rule, found.severity, found.symbol, found.count) == ("pulse-width", "error", "PWEH", 8)
    assert (found.at_ns, found.measured_ns, found.limit_ns) == (50_000_220, 120, 140)


@test
async def an_allowed_rule_passes(dut: HierarchyObject) -> None:
    async with Lcd(dut, allow="pulse-width") as lcd:
        await greet(dut, width_ns=120)
    assert [found.severity for found in lcd.findings] == ["allowed"]


@test
async def fails_on_silence_and_on_an_expectation(dut: HierarchyObject) -> None:
    with raises(AssertionError, "lcdcheck:"):
        async with Lcd(dut):
            await Timer(1, "us")
    with raises(AssertionError, "expect"):
        async with Lcd(dut, expect_row="1=Ho"):
            await greet(dut)


@test
async def only_an_error_replaces_the_tests_own_exception(dut: HierarchyObject) -> None:
    for width_ns, kind, text in ((500, KeyError, "own"), (120, AssertionError, "pulse-width")):
        with raises(kind, text):
            async with Lcd(dut, expect_row="1=Not yet"):
                await greet(dut, width_ns)
                raise KeyError("own")


@test
@cocotb.parametrize(on_header=[False, True])
async def answers_on_an_inout(dut: HierarchyObject, on_header: bool) -> None:
    async with Lcd(dut, pins=HEADER if on_header else None) as lcd:
        await greet(dut)
        await strobe(dut, 0, 0x81)
        assert (await strobe(dut, 0, None)).split()[on_header].startswith("1"), "busy"
        await Timer(100, "us")
        assert (await strobe(dut, 1, None)).split()[on_header] == f"{ord('i'):08b}"
        await Timer(100, "us")
        await strobe(dut, 1, ord("!"))
        assert lcd.rows[0].startswith("Hi!")


@cocotb.test(skip=not IN_ICARUS)
async def sees_a_core_that_keeps_the_bus(dut: HierarchyObject) -> None:
    with raises(AssertionError, "contention"):
        async with Lcd(dut):
            await greet(dut)
            await strobe(dut, 0, None, clash=True)


@test
async def takes_handles_and_constants_for_pins(dut: HierarchyObject) -> None:
    async with Lcd(dut, pins={"e": dut.lcd_e, "rs": dut.spi.req_rs, "rw": 0, "db": [dut.heard]}) as lcd:
        await greet(dut)
    assert lcd.rows[0].startswith("Hi")
    assert "rs=spi.req_rs" in lcd.report


@test
async def refuses_what_cannot_be_checked(dut: HierarchyObject) -> None:
    with raises(LcdError, "no option --volts"):
        Lcd(dut, volts=5)
    with raises(LcdError, "no signal 'strobe'"):
        Lcd(dut, module="wh1602d", pins={"e": "strobe"})
    with raises(LcdError, "ends in .json"):
        Lcd(dut).save("lcd.doc")
    with raises(LcdError, "ddram"):
        Lcd(dut).ram("flash")


@test
async def answers_on_spi(dut: HierarchyObject) -> None:
    async with Lcd(
        dut, module="st7789", pins={"sck": dut.tft_sck, "mosi": dut.tft_mosi, "dc": dut.tft_dc}, powered_for="1s"
    ) as lcd:
        await reset(dut, "spi")
        for rs, value in ((0, 0x36), (1, 0x68), (0, 0x0B), (1, None)):  # MADCTL, and reading it back
            await request(dut, "spi", rs, value)
        assert (dut.reply.value, lcd.register("madctl")) == (0x68, 0x68)


@test
async def acknowledges_on_i2c(dut: HierarchyObject) -> None:
    async with Lcd(dut, module="wh1602d", backpack="pcf8574") as lcd:
        await reset(dut, "two_wire")
        await request(dut, "two_wire", 1, ord("A"))
        assert dut.refused.value == 0
        assert lcd.rows[0].startswith("A")
