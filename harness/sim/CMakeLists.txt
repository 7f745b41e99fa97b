lcdc_add_folder(lcdc_sources)
add_subdirectory(verilator)
