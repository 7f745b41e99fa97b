# liblcdcheck as users link it, and everything that an installation adds to the program.
include(CMakePackageConfigHelpers)

add_library(lcdcheck_shared SHARED $<TARGET_OBJECTS:lcdc_library>)
target_link_libraries(lcdcheck_shared PRIVATE PNG::PNG ZLIB::ZLIB PkgConfig::LCDC_JANSSON m)
target_link_options(lcdcheck_shared PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
set_target_properties(lcdcheck_shared PROPERTIES OUTPUT_NAME lcdcheck LINKER_LANGUAGE C
                      VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

foreach(kind shared static)
    target_include_directories(lcdcheck_${kind} INTERFACE
                               $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/harness/include>
                               $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endforeach()

# The same names whether the project is installed or pulled in with FetchContent.
set(targets lcdcheck_cli lcdcheck_shared lcdcheck_static)
set(names cli lcdcheck static)
foreach(target name IN ZIP_LISTS targets names)
    set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
endforeach()
add_executable(lcdcheck::cli ALIAS lcdcheck_cli)
add_library(lcdcheck::lcdcheck ALIAS lcdcheck_shared)
add_library(lcdcheck::static ALIAS lcdcheck_static)
include(lcdcheck-add-test.cmake)

set(cmake_folder ${CMAKE_INSTALL_LIBDIR}/cmake/lcdcheck)
write_basic_package_version_file(lcdcheck-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS ${targets} EXPORT lcdcheck-targets)
install(EXPORT lcdcheck-targets NAMESPACE lcdcheck:: DESTINATION ${cmake_folder})
install(FILES lcdcheck-config.cmake lcdcheck-add-test.cmake ${CMAKE_CURRENT_BINARY_DIR}/lcdcheck-config-version.cmake
        DESTINATION ${cmake_folder})
install(FILES ../include/lcdcheck.h TYPE INCLUDE)

file(RELATIVE_PATH pc_to_include ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(lcdcheck.pc.in lcdcheck.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/lcdcheck.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

# The manual page comes from the same tables as --help.
add_custom_command(OUTPUT lcdcheck.1 DEPENDS lcdcheck_cli COMMAND lcdcheck_cli help --man > lcdcheck.1)
add_custom_target(lcdc_manual ALL DEPENDS lcdcheck.1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/lcdcheck.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES completion.bash RENAME lcdcheck DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

set(doc_folder ${CMAKE_INSTALL_DATADIR}/doc/lcdcheck)
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/CHANGELOG.md ${PROJECT_SOURCE_DIR}/CONTRIBUTING.md
        DESTINATION ${doc_folder})
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE RENAME copyright DESTINATION ${doc_folder})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${doc_folder})
# Beside rtl/ as in the source tree, because the examples use the cores there.
install(DIRECTORY ../examples DESTINATION ${CMAKE_INSTALL_DATADIR}/lcdcheck/harness USE_SOURCE_PERMISSIONS)

# For pip, since cocotb lives in a user's own environment.
install(DIRECTORY ../python DESTINATION ${CMAKE_INSTALL_DATADIR}/lcdcheck/harness PATTERN __pycache__ EXCLUDE)

if(PROJECT_IS_TOP_LEVEL)
    include(debian.cmake)
endif()
