lcdc_add_folder(lcdc_library)

file(RELATIVE_PATH to_data ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/lcdcheck)
file(RELATIVE_PATH to_library ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
file(RELATIVE_PATH to_include ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
set_source_files_properties(installed.c TARGET_DIRECTORY lcdc_library PROPERTIES COMPILE_DEFINITIONS
    "LCDC_BIN_TO_DATA=\"${to_data}\";LCDC_BIN_TO_LIBRARY=\"${to_library}\";LCDC_BIN_TO_INCLUDE=\"${to_include}\"")
