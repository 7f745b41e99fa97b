lcdc_embed(lcdc_library lcdc_page_style page.css)
foreach(script parts glass diagram page)
    lcdc_embed(lcdc_library lcdc_${script}_script ${script}.js)
endforeach()
