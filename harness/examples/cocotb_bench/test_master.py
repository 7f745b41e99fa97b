"""Sends text through a master that polls the busy flag, with lcdcheck's module on its pins."""

import cocotb
from cocotb.clock import Clock
from cocotb.handle import HierarchyObject
from cocotb.triggers import ClockCycles, FallingEdge
from cocotbext.lcdcheck import Lcd


async def ready(dut: HierarchyObject) -> None:
    await FallingEdge(dut.clk)
    while dut.req_ready.value != 1:
        await FallingEdge(dut.clk)


async def reset(dut: HierarchyObject) -> None:
    for port in (dut.req_valid, dut.req_read, dut.req_chip, dut.req_both):
        port.value = 0
    dut.rst.value = 1
    Clock(dut.clk, 1, "us").start()
    await ClockCycles(dut.clk, 2)
    dut.rst.value = 0
    await ready(dut)


async def write_text(dut: HierarchyObject, text: str) -> None:
    for character in text.encode():
        dut.req_rs.value, dut.req_data.value, dut.req_valid.value = 1, character, 1
        await FallingEdge(dut.clk)
        dut.req_valid.value = 0
        await ready(dut)


@cocotb.test(timeout_time=1, timeout_unit="sec")
async def greets(dut: HierarchyObject) -> None:
    async with Lcd(dut, module="wh1602d") as lcd:
        await reset(dut)
        await write_text(dut, "Hi")
        assert lcd.rows[0].startswith("Hi")
        assert lcd.ram("ddram", 0, 2) == b"Hi"
        lcd.save("lcd.html")
