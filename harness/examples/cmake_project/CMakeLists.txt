# A project that checks its core, its vectors and its firmware through CTest.
cmake_minimum_required(VERSION 3.22)
project(lcd_project LANGUAGES C)

set(LCDCHECK_URL "" CACHE STRING "Build lcdcheck from this git URL instead of finding it installed")
if(LCDCHECK_URL)
    include(FetchContent)
    FetchContent_Declare(lcdcheck GIT_REPOSITORY ${LCDCHECK_URL} GIT_TAG main)
    FetchContent_MakeAvailable(lcdcheck)
else()
    find_package(lcdcheck 1.0 REQUIRED)
endif()

enable_testing()
lcdcheck_add_test(NAME core SOURCES greeter.v CLOCK 12MHz OPTIONS --expect-row "1=Hi" --junit core.xml)
lcdcheck_add_test(NAME vector VECTORS greeting.vec)

foreach(library lcdcheck static)
    add_executable(driver_test_${library} ../firmware/driver.c ../firmware/driver_test.c)
    target_link_libraries(driver_test_${library} PRIVATE lcdcheck::${library} criterion)
    add_test(NAME firmware_${library} COMMAND driver_test_${library})
endforeach()
