function(lcdc_add_bench_example name)
    add_test(NAME ${name} COMMAND ${ARGN})
    set_tests_properties(${name} PROPERTIES ENVIRONMENT_MODIFICATION PATH=path_list_prepend:${PROJECT_BINARY_DIR})
endfunction()

set(examples ${PROJECT_SOURCE_DIR}/harness/examples)
lcdc_add_bench_example(example_sv_bench_verilator ${examples}/sv_bench/run.sh verilator)
lcdc_add_bench_example(example_sv_bench_icarus ${examples}/sv_bench/run.sh icarus)
lcdc_add_bench_example(example_vhdl_bench ${examples}/vhdl_bench/run.sh)

foreach(connector lcdc_char_lcd lcdc_wg12232a lcdc_wg240128r5)
    foreach(timing timing no-timing)
        add_test(NAME lint_${connector}_${timing} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}/rtl/sim
                 COMMAND verilator --lint-only -Wall --${timing} ${connector}.sv)
        set_tests_properties(lint_${connector}_${timing} PROPERTIES LABELS hdl)
    endforeach()
endforeach()
