# harness/tools/fuzz sets this, in a build by clang with everything instrumented.
option(LCDCHECK_LIBFUZZER "Link the fuzz targets with libFuzzer" OFF)
mark_as_advanced(LCDCHECK_LIBFUZZER)

add_library(lcdc_fuzz_support OBJECT fuzz.c $<$<NOT:$<BOOL:${LCDCHECK_LIBFUZZER}>>:replay.c>)
lcdc_strict(lcdc_fuzz_support)

file(GLOB parsers RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/seeds CONFIGURE_DEPENDS seeds/[a-z]*)
foreach(parser IN LISTS parsers)
    add_executable(fuzz_${parser} ${parser}.c)
    lcdc_strict(fuzz_${parser})
    target_link_libraries(fuzz_${parser} PRIVATE lcdc_fuzz_support lcdc_sources)
    if(LCDCHECK_LIBFUZZER)
        target_link_options(fuzz_${parser} PRIVATE -fsanitize=fuzzer)
    endif()
    file(GLOB seeds CONFIGURE_DEPENDS seeds/${parser}/* ../trace/fixtures/*.${parser})
    add_test(NAME fuzz-seeds-${parser} COMMAND fuzz_${parser} ${seeds})
endforeach()
