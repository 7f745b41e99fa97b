# It goes into other people's programs, so it is built without sanitizers.
add_library(lcdc_confine MODULE confine.c)
lcdc_strict(lcdc_confine)
target_compile_options(lcdc_confine PRIVATE -fvisibility=default)
set_property(SOURCE confine.c PROPERTY COMPILE_OPTIONS -fno-sanitize=all)
set_property(TARGET lcdc_confine PROPERTY LINK_LIBRARIES lcdc_flags ${CMAKE_DL_LIBS} -fno-sanitize=all)
set_target_properties(lcdc_confine PROPERTIES PREFIX "" OUTPUT_NAME confine
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/lcdcheck)
install(TARGETS lcdc_confine LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/lcdcheck)
add_dependencies(lcdc_sources lcdc_confine)
