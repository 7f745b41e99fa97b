target_sources(lcdc_library PRIVATE cable.c endings.c ticks.c)

# The libraries that simulators load. Each holds its own copy of the checker and exports only its glue.
function(lcdc_add_glue target file_name)
    add_library(${target} MODULE dropin.c ${ARGN})
    lcdc_strict(${target})
    target_link_libraries(${target} PRIVATE lcdcheck_static)
    # It must outlast dlclose(), because it sets the exit status.
    target_link_options(${target} PRIVATE LINKER:--exclude-libs,ALL LINKER:-z,nodelete)
    set_target_properties(${target} PROPERTIES PREFIX "" SUFFIX "" OUTPUT_NAME ${file_name}
                          LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/lcdcheck)
    install(TARGETS ${target} LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/lcdcheck)
    add_dependencies(lcdc_sources ${target})
endfunction()

# A module has no soname, so a user's program records its full path and needs no rpath.
lcdc_add_glue(lcdc_dpi liblcdcheck_dpi.so dpi.c)

find_path(LCDC_VPI_INCLUDE_DIR vpi_user.h
          HINTS ENV VERILATOR_ROOT
          PATHS /usr /usr/local
          PATH_SUFFIXES include/vltstd share/verilator/include/vltstd iverilog include/iverilog
                        lib/ghdl/include/ghdl include/ghdl)
if(LCDC_VPI_INCLUDE_DIR)
    lcdc_add_glue(lcdc_vpi lcdcheck.vpi access.c attach.c describe.c serve.c)
    target_include_directories(lcdc_vpi SYSTEM PRIVATE ${LCDC_VPI_INCLUDE_DIR})
else()
    message(STATUS "No vpi_user.h: lcdcheck will not work with Icarus or GHDL")
endif()

file(GLOB dropin_hdl CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/rtl/sim/*.sv ${PROJECT_SOURCE_DIR}/rtl/sim/*.vhd)
lcdc_add_data(rtl/sim ${dropin_hdl})
