# A folder per job; each says which layer it belongs to.
file(GLOB jobs RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS */CMakeLists.txt)
list(TRANSFORM jobs REPLACE "/CMakeLists.txt" "")
list(REMOVE_ITEM jobs tests examples package)
foreach(job IN LISTS jobs ITEMS package)
    add_subdirectory(${job})
endforeach()
