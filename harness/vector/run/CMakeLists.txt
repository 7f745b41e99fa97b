# The masters are Verilated now and linked in, so that `lcdcheck run` needs no compiler.
find_package(verilator 5.006 QUIET HINTS $ENV{VERILATOR_ROOT})
if(NOT verilator_FOUND)
    set(found "none")
    if(verilator_CONSIDERED_VERSIONS)
        list(GET verilator_CONSIDERED_VERSIONS 0 found)
    endif()
    message(FATAL_ERROR "lcdcheck needs Verilator 5.006 or later, and found ${found}. Debian 12 and Ubuntu 24.04 "
                        "have it as the package verilator. On an older system, build Verilator from source and "
                        "install it, or set VERILATOR_ROOT to its folder.")
endif()

file(GLOB masters CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/rtl/*.sv)
file(GLOB examples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/rtl/examples/*.sv)

add_library(lcdc_verilated STATIC)
verilate(lcdc_verilated SOURCES ${masters} lcdc_run_top.sv TOP_MODULE lcdc_run_top PREFIX Vlcdc_run_top
         DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/verilated OPT_FAST -O2
         VERILATOR_ARGS -O3 --x-assign 0 --x-initial 0 -Wno-fatal)
target_compile_options(lcdc_verilated PRIVATE -w)

lcdc_add_folder(lcdc_sources)
target_sources(lcdc_sources PRIVATE rtl.cpp)
target_include_directories(lcdc_sources SYSTEM PRIVATE
                           $<TARGET_PROPERTY:lcdc_verilated,INTERFACE_INCLUDE_DIRECTORIES>)
target_link_libraries(lcdc_sources PRIVATE $<LINK_ONLY:lcdc_verilated>)
add_dependencies(lcdc_sources lcdc_verilated)

lcdc_add_data(rtl ${masters} ${PROJECT_SOURCE_DIR}/rtl/lcdcheck.core)
lcdc_add_data(rtl/examples ${examples})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/vectors DESTINATION ${CMAKE_INSTALL_DATADIR}/lcdcheck)
