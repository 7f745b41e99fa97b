module top (input clk_1khz, output lcd_e, lcd_rs, output [7:0] lcd_db);
  reg [7:0] m [0:0], again [0:0];
  integer file;
  initial begin
    $readmemh("word.hex", m);
    m[0] = m[0] + 1;
    $writememh("word.hex", m);
    $readmemh("word.hex", again);
    file = $fopen("notes.txt", "w");
    $fclose(file);
    file = $fopen("/proc/self/cwd/../../../../../../../no-such-folder/deep.txt", "a");
    $fdisplay(file, "text");
    $dumpfile("notes.txt");
    $dumpvars;
  end
  writer #("Text") core (clk_1khz, again[0] == 8 && file != 0, lcd_e, lcd_rs, lcd_db);
endmodule
