# The examples build against an installed tree; compiling them here too lets the linters read them.
set(examples ${PROJECT_SOURCE_DIR}/harness/examples)
add_executable(example_firmware ${examples}/firmware/driver.c ${examples}/firmware/driver_test.c)
target_link_libraries(example_firmware PRIVATE lcdcheck::lcdcheck PkgConfig::CRITERION)
add_test(NAME example_firmware COMMAND example_firmware)

find_package(verilator REQUIRED HINTS $ENV{VERILATOR_ROOT})
add_library(example_core STATIC)
verilate(example_core SOURCES ${PROJECT_SOURCE_DIR}/rtl/examples/faulty_core.sv PREFIX Vfaulty_core)
target_compile_options(example_core PRIVATE -w -O0 -g0)
set_target_properties(example_core PROPERTIES UNITY_BUILD ON INTERFACE_SYSTEM_INCLUDE_DIRECTORIES
                      $<TARGET_PROPERTY:example_core,INTERFACE_INCLUDE_DIRECTORIES>)
add_executable(example_verilator_bench ${examples}/verilator_bench/bench.cpp)
target_link_libraries(example_verilator_bench PRIVATE lcdcheck::lcdcheck example_core)

add_test(NAME exported_symbols COMMAND ${CMAKE_CURRENT_LIST_DIR}/symbols $<TARGET_FILE:lcdcheck_shared>
                                       $<TARGET_FILE:lcdcheck_static> $<TARGET_FILE:lcdc_sources>)

# A sanitized library cannot be linked into the examples' plain programs.
if(NOT LCDCHECK_SANITIZE)
    add_test(NAME moved_installation COMMAND ${CMAKE_CURRENT_LIST_DIR}/route moved ${PROJECT_BINARY_DIR})
endif()
