# A folder per job; each says which layer it belongs to.
file(GLOB jobs RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS */CMakeLists.txt)
list(TRANSFORM jobs REPLACE "/CMakeLists.txt" "")
list(REMOVE_ITEM jobs tests examples)
foreach(job IN LISTS jobs)
    add_subdirectory(${job})
endforeach()
