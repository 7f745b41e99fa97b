set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The lcdcheck authors")
set(CPACK_PACKAGE_DESCRIPTION
    "Simulates a Verilog or VHDL core with a model of a character or graphic LCD
module on its pins, checks every timing window and the read-back state, shows
the screen and opens the fault in GTKWave.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
# `sim` compiles the user's core. Each other tool serves one feature, which names it when it is missing.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "verilator (>= 5.006), g++, iverilog, yosys")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "gtkwave, ghdl, unifont, unzip, make")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "sigrok-cli, libjansson-dev, libpng-dev")
include(CPack)
