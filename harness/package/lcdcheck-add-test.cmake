# lcdcheck_add_test(NAME name
#                   SOURCES file... | TRACE file | VECTORS file-or-folder...
#                   [MODULE name] [TOP name] [CLOCK [port=]frequency...] [SCRIPT file]
#                   [OPTIONS argument...])
#
# Adds a CTest test that runs `lcdcheck sim`, `trace` or `run`. Files are relative to the current
# source folder; the test runs, and writes any outputs, in the current binary folder.
function(lcdcheck_add_test)
    cmake_parse_arguments(PARSE_ARGV 0 arg "" "NAME;TRACE;MODULE;TOP;SCRIPT" "SOURCES;VECTORS;CLOCK;OPTIONS")
    if(NOT DEFINED arg_NAME OR DEFINED arg_UNPARSED_ARGUMENTS)
        message(FATAL_ERROR "lcdcheck_add_test needs NAME, and a keyword before: ${arg_UNPARSED_ARGUMENTS}")
    endif()

    set(command)
    set(keywords SOURCES TRACE VECTORS)
    set(commands sim trace run)
    foreach(keyword name IN ZIP_LISTS keywords commands)
        if(DEFINED arg_${keyword})
            list(APPEND command ${name})
        endif()
    endforeach()
    if(NOT "${command}" MATCHES "^[a-z]+$")
        message(FATAL_ERROR "lcdcheck_add_test(NAME ${arg_NAME}) needs one of SOURCES, TRACE and VECTORS")
    endif()

    foreach(file IN LISTS arg_SOURCES arg_TRACE arg_VECTORS)
        get_filename_component(file "${file}" ABSOLUTE)
        list(APPEND command "${file}")
    endforeach()
    if(DEFINED arg_SCRIPT)
        get_filename_component(arg_SCRIPT "${arg_SCRIPT}" ABSOLUTE)
    endif()
    foreach(keyword MODULE TOP CLOCK SCRIPT)
        string(TOLOWER ${keyword} option)
        foreach(value IN LISTS arg_${keyword})
            list(APPEND command --${option} "${value}")
        endforeach()
    endforeach()
    add_test(NAME ${arg_NAME} COMMAND lcdcheck::cli ${command} ${arg_OPTIONS})
endfunction()
