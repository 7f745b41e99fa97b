set(here ${CMAKE_CURRENT_LIST_DIR})

file(GLOB vector_entries RELATIVE ${PROJECT_SOURCE_DIR} CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/vectors/*)
foreach(entry IN LISTS vector_entries)
    if(IS_DIRECTORY ${PROJECT_SOURCE_DIR}/${entry} OR entry MATCHES "\\.vec$")
        add_test(NAME ${entry} COMMAND lcdcheck_cli run -j 1 ${entry} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
        set_tests_properties(${entry} PROPERTIES LABELS vectors)
    endif()
endforeach()

foreach(tool verilator icarus yosys)
    add_test(NAME hdl/${tool} COMMAND ${here}/check-hdl ${tool})
    set_tests_properties(hdl/${tool} PROPERTIES LABELS hdl)
endforeach()

# Every set of small counts, then the defaults of the character and SED1520 masters at 200 MHz.
foreach(bus 6800 8080)
    add_test(NAME proof/${bus} COMMAND ${here}/prove ${bus} 5)
    add_test(NAME proof/${bus}-character COMMAND ${here}/prove ${bus} 8 12 96 4 240)
    add_test(NAME proof/${bus}-sed1520 COMMAND ${here}/prove ${bus} 9 8 80 4 400)
    set_tests_properties(proof/${bus} proof/${bus}-character proof/${bus}-sed1520 PROPERTIES LABELS proof)
endforeach()
