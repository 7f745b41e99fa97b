# What all chips share is here; each controller, with its modules' tables, has a folder.
file(GLOB sources CONFIGURE_DEPENDS *.c */*.c)
list(FILTER sources EXCLUDE REGEX "/tests/[^/]*$")
target_sources(lcdc_library PRIVATE ${sources})
lcdc_embed(lcdc_library lcdc_font_text font.txt)
