project:
  top_module: tt_um_sign
  clock_hz: 1000
  source_files: [project.v]
pinout:
  uo[0]: "RS (LCD)"
  uo[1]: "E (LCD)"
  uio[0]: "lcd_data[0]"
  uio[1]: "lcd_data[1]"
  uio[2]: "lcd_data[2]"
  uio[3]: "lcd_data[3]"
  uio[4]: "lcd_data[4]"
  uio[5]: "lcd_data[5]"
  uio[6]: "lcd_data[6]"
  uio[7]: "lcd_data[7]"
