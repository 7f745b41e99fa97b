# A cocotb bench for one of lcdcheck's own masters: make SIM=icarus, or make SIM=verilator
HERE := $(dir $(abspath $(lastword $(MAKEFILE_LIST))))
RTL := $(HERE)../../../rtl
export PYTHONPATH := $(HERE):$(PYTHONPATH)

SIM ?= icarus
COCOTB_TOPLEVEL := lcdc_char_master
COCOTB_TEST_MODULES := test_master
VERILOG_SOURCES := $(RTL)/lcdc_bus_pkg.sv $(RTL)/lcdc_char_master.sv
COMPILE_ARGS += -y $(RTL)

PARAMETERS := CLK_HZ=1000000 POLL=1
ifeq ($(SIM),icarus)
COMPILE_ARGS += -Y .sv $(addprefix -P$(COCOTB_TOPLEVEL).,$(PARAMETERS))
else
COMPILE_ARGS += $(addprefix -G,$(PARAMETERS))
endif

include $(shell cocotb-config --makefiles)/Makefile.sim
