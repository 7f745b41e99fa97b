"""lcdcheck's model of an LCD module on the pins of a cocotb test."""

from ._lcd import Finding, Lcd
from ._library import LcdError

__all__ = ["Finding", "Lcd", "LcdError"]
