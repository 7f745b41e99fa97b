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

# Every set of small counts.
foreach(bus 6800 8080)
    add_test(NAME proof/${bus} COMMAND ${here}/prove ${bus} 5)
    set_tests_properties(proof/${bus} PROPERTIES LABELS proof)
endforeach()
foreach(bus spi i2c)
    add_test(NAME proof/${bus} COMMAND ${here}/prove ${bus} 4)
    set_tests_properties(proof/${bus} PROPERTIES LABELS proof)
endforeach()
