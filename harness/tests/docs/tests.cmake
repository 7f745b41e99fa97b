foreach(page tutorial sign-off)
    add_test(NAME ${page} COMMAND ${CMAKE_CURRENT_LIST_DIR}/tutorial ${PROJECT_BINARY_DIR} ${page})
endforeach()
