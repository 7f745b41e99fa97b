// What the cores of advice.c send, and how many cycles they pause before each step.
module advice_steps (
    input  logic       clk,
    input  int         chip,
    input  int         reset_low, start_wait, wake_wait, second_wake_wait, clear_wait, step_wait,
    input  int         reads,    // how many bytes; the last is the answer
    input  logic       advance,
    input  logic [7:0] answer,   // what the core has read
    output logic       lcd_res = 1,
    output logic       is_data, is_read, done,
    output logic [7:0] value,
    output int         pause
);
  // The values of `chip`. NibbleText is a character module on four lines.
  localparam int Text = 0, NibbleText = 1, Ssd1306 = 2, Sh1106 = 3, St7735 = 4;
  localparam int PageSteps = 3 + 128, FirstPixel = 20, SleepOut = FirstPixel + 80 * 160 * 12 / 8;
  localparam logic [9:0] Data = 'h100, Read = 'h200, Done = 'h300;
  localparam logic [47:0] Greeting = "Advice";
  // Inversion, orientation, 12 bits a pixel, the window of the 80x160 glass, Display On, Memory Write.
  localparam logic [16:0][9:0] ColourSetup = {
    10'h21, 10'h36, Data | 10'hC8, 10'h3A, Data | 10'h03,
    10'h2A, Data, Data | 10'd26, Data, Data | 10'd105,
    10'h2B, Data, Data | 10'd1, Data, Data | 10'd160,
    10'h29, 10'h2C
  };

  int next = 0, planned_pause = 0, age = 0;
  logic [9:0] word = 0;

  // A wrong answer spoils the picture, so that the picture vouches for the read too.
  wire misread = reads > 0 && answer != (chip == St7735 ? 8'h08 : 8'h00);

  function automatic logic [9:0] picture(int index);
    return Data | 10'(misread ? 0 : index % 251);
  endfunction

  function automatic logic [9:0] text_step(int index);
    case (index)
      0: return chip == NibbleText ? 'h33 : 'h38;
      1: return chip == NibbleText ? 'h32 : 'h38;
      2: return chip == NibbleText ? 'h28 : 'h38;
      3: return reads > 0 && chip == Text ? Read : 'h06;
      4: return 'h0C;
      5: return 'h01;
      default: return index == 12 ? Done : Data | {2'b00, misread ? "?" : Greeting[8*(11-index)+:8]};
    endcase
  endfunction

  function automatic logic [9:0] page_step(int page, int index);
    case (index)
      0: return page < 8 ? 'hB0 | 10'(page) : Done;
      1: return chip == Sh1106 ? 'h02 : 'h00;
      2: return 'h10;
      default: return picture(128 * page + index - 3);
    endcase
  endfunction

  function automatic logic [9:0] oled_step(int index);
    case (index)
      0: return chip == Ssd1306 ? 'h8D : 'hAD;
      1: return chip == Ssd1306 ? 'h14 : 'h8B;
      2: return 'hA1;
      3: return 'hAF;
      4: return reads > 0 ? Read : 'hE3;
      5: return 'hC8;
      default: return page_step((index - 6) / PageSteps, (index - 6) % PageSteps);
    endcase
  endfunction

  // Sleep Out comes last, which spares each run the 120 ms after it.
  function automatic logic [9:0] colour_step(int index);
    if (index < 3) return reads == 0 || index > reads ? 'h00 : index == 0 ? 'h0A : Read;
    if (index < FirstPixel) return ColourSetup[FirstPixel-1-index];
    if (index < SleepOut) return picture(index - FirstPixel);
    return index == SleepOut ? 'h11 : Done;
  endfunction

  function automatic int pause_before(int index);
    if (index == 0) return reset_low + start_wait;
    if (chip == St7735) return index == SleepOut ? wake_wait : 0;
    case (index)
      1: return wake_wait;
      2: return second_wake_wait;
      4: return reads > 0 ? 0 : step_wait;  // the only strobes that an HD44780 takes back to back
      6: return clear_wait;
      default: return step_wait;
    endcase
  endfunction

  assign {is_data, is_read, done} = {word[9:8] == Data[9:8], word == Read, word == Done};
  assign value = word[7:0];
  assign pause = done ? 1000 : planned_pause;  // half-way through that, a core comes to rest

  always_ff @(posedge clk) begin
    if (advance || next == 0) begin
      next <= next + 1;
      word <= chip == St7735 ? colour_step(next) : chip >= Ssd1306 ? oled_step(next) : text_step(next);
      planned_pause <= pause_before(next);
    end
    if (age <= reset_low) age <= age + 1;
    lcd_res <= age >= reset_low;
  end
endmodule
