# lcdcheck::lcdcheck and lcdcheck::static are the library, and lcdcheck::cli the program.
include(${CMAKE_CURRENT_LIST_DIR}/lcdcheck-targets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/lcdcheck-add-test.cmake)
