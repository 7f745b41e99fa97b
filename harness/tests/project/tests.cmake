add_test(NAME hdl/vendor-models COMMAND ${CMAKE_CURRENT_LIST_DIR}/lint-models)
set_tests_properties(hdl/vendor-models PROPERTIES LABELS hdl)
