add_test(NAME layers COMMAND ${PROJECT_SOURCE_DIR}/harness/tools/layers)
