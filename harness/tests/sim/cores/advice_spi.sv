// A master for advice.c on SPI and the ST7920's serial bus. Outside their set-up and hold times, D/C and
// the data are wrong.
module advice_spi (
    input  logic clk,
    input  int   chip,
    input  int   reset_low, start_wait, wake_wait, second_wake_wait, clear_wait, step_wait,
    input  int   reads,
    input  int   word_bits,     // 8 with four wires, 9 with three, 24 for an ST7920
    input  int   low, high, read_low, read_high,
    input  int   address_setup, address_hold, data_setup, data_hold,
    input  int   select_setup, select_hold, select_rest,
    input  int   sample_after,  // from a fall of the clock
    input  int   turnaround,    // from a read's last rise to driving the line again
    output logic lcd_sck = 0, lcd_dc = 0,
    output logic lcd_cs, lcd_res,
    inout  wire  lcd_mosi
);
  logic is_data, is_read, done, was_read = 0, selected = 0, driving = 1, driven = 0;
  logic [7:0] value, answer = 0;
  logic [31:0] read_fell = 0;  // a bit for each cycle since
  int pause, sent = 0, now = 1;  // counts from the last rise, of which there is none at first

  wire st7920 = word_bits == 24;
  wire [23:0] padded = {6'b111110, is_data, 1'b0, value[7:4], 4'h0, value[3:0], 4'h0};
  wire [23:0] word = st7920 ? padded : 24'({is_data, value});
  wire last_bit = sent == (is_read ? 8 : word_bits) - 1;
  wire new_frame = sent == 0 && (st7920 || !is_data && !is_read);
  wire slow = is_read || !is_data && value == 8'h0A;  // a read's command too
  wire signed [31:0] falls = slow || was_read ? read_high : high;
  wire signed [31:0] selects = select_hold + select_rest + pause;
  wire signed [31:0] rises = new_frame ? selects + select_setup : falls + (slow ? read_low : low);
  wire advance = now == rises - 1 && last_bit;

  advice_steps steps (.*);

  assign lcd_cs   = selected == st7920;
  assign lcd_mosi = driving ? driven : 'z;

  always_ff @(posedge clk)
    if (!done || now < pause / 2) begin
      now <= now + 1;
      read_fell <= {read_fell[30:0], is_read && now == falls};
      if (read_fell[sample_after-1]) answer <= {answer[6:0], lcd_mosi};
      if (now == 0) lcd_sck <= 1;
      if (now == falls) lcd_sck <= 0;
      if (now == falls && is_read) driving <= 0;
      if (now == turnaround && !is_read) driving <= 1;
      if (now == address_hold && sent == 0) lcd_dc <= !lcd_dc;
      if (now == data_hold) driven <= !driven;
      if (now == select_hold && new_frame) selected <= 0;
      if (now == selects && new_frame) selected <= 1;
      if (now == rises - address_setup && last_bit) lcd_dc <= is_data;
      if (now == rises - data_setup) driven <= word[word_bits-1-sent];
      if (now == rises - 1) begin
        now <= 0;
        sent <= last_bit ? 0 : sent + 1;
        was_read <= is_read;
      end
    end
endmodule
