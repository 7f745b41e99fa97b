# Tests of cocotbext-lcdcheck, which must be installed: make -f THIS SIM=icarus, from an empty folder.
HERE := $(dir $(abspath $(lastword $(MAKEFILE_LIST))))
RTL := $(HERE)../../../rtl
export PYTHONPATH := $(HERE):$(PYTHONPATH)

COCOTB_TOPLEVEL := boards
COCOTB_TEST_MODULES := test_boards
VERILOG_SOURCES := $(RTL)/lcdc_bus_pkg.sv $(HERE)boards.sv
COMPILE_ARGS += -y $(RTL) $(if $(filter icarus,$(SIM)),-Y .sv,$(HERE)boards.vlt)

include $(shell cocotb-config --makefiles)/Makefile.sim
