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
file(GLOB runners CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/rtl/run/*_run.sv)
file(GLOB examples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/rtl/examples/*.sv)

add_library(lcdc_verilated STATIC)
set(includes "")
set(rows "")
foreach(runner IN LISTS runners)
    cmake_path(GET runner STEM top)
    verilate(lcdc_verilated SOURCES ${masters} ${runner} TOP_MODULE ${top} PREFIX V${top}
             INCLUDE_DIRS ${PROJECT_SOURCE_DIR}/rtl/run DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/verilated/${top}
             VERILATOR_ARGS -O3 --x-assign 0 --x-initial 0 -Wno-fatal)
    # As one file, since Verilator's headers take longer to compile than a master does.
    get_target_property(parts lcdc_verilated SOURCES)
    list(FILTER parts INCLUDE REGEX "/V${top}[^/]*\\.cpp$")
    set_source_files_properties(${parts} PROPERTIES UNITY_GROUP ${top})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${runner})
    file(STRINGS ${runner} settings REGEX "^// Settings:")
    string(REGEX REPLACE ";?// Settings:" "" settings "${settings}")
    string(REGEX REPLACE "_run$" "" name ${top})
    string(APPEND includes "#include \"V${top}.h\"\n")
    string(APPEND rows " ROW(\"${name}\", \"${settings} \", V${top})")
endforeach()
file(CONFIGURE OUTPUT verilated/masters.h CONTENT "${includes}#define LCDC_MASTERS(ROW)${rows}\n")
target_include_directories(lcdc_verilated PUBLIC ${CMAKE_CURRENT_BINARY_DIR}/verilated)
target_compile_options(lcdc_verilated PRIVATE -w -O2 -g0)
set_target_properties(lcdc_verilated PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)

target_sources(lcdc_sources PRIVATE rtl.cpp)
target_include_directories(lcdc_sources SYSTEM PRIVATE
                           $<TARGET_PROPERTY:lcdc_verilated,INTERFACE_INCLUDE_DIRECTORIES>)
target_link_libraries(lcdc_sources PRIVATE $<LINK_ONLY:lcdc_verilated>)
add_dependencies(lcdc_sources lcdc_verilated)

lcdc_add_data(rtl ${masters} ${PROJECT_SOURCE_DIR}/rtl/lcdcheck.core)
lcdc_add_data(rtl/examples ${examples})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/vectors DESTINATION ${CMAKE_INSTALL_DATADIR}/lcdcheck)
