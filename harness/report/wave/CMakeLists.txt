set(waves ${PROJECT_SOURCE_DIR}/waves)
lcdc_embed(lcdc_library lcdc_wave_layout ${waves}/layout.gtkw)
lcdc_add_data(waves ${waves}/driver.txt ${waves}/gtkwaverc)
