// An I2C master for advice.c, of an OLED or a PCF8574 backpack. Outside its set-up and hold times, SDA is
// wrong. Commands follow a STOP and a START, and data a repeated START.
module advice_i2c (
    input  logic clk,
    input  int   chip,
    input  int   reset_low, start_wait, wake_wait, second_wake_wait, clear_wait, step_wait,
    input  int   reads,         // 1 heeds the acknowledges
    input  logic backpack,
    input  int   low, high, data_setup, data_hold, start_setup, start_hold, stop_setup, bus_free,
    input  int   sample_after,  // from the fall before an acknowledge
    output logic lcd_res,
    inout  wire  lcd_scl, lcd_sda
);
  localparam int Acknowledge = 8, Condition = 9;

  logic is_data, unused_read, done, started = 0, scl = 1, sda = 1;
  logic [7:0] value, answer = 0;
  int pause, bytes_sent = 0, slot = Condition, now = 0;  // counts from the last fall
  logic was_data = 0;

  // A backpack takes each nibble three times: with E low, high and low.
  wire [7:0] port = {bytes_sent <= 3 ? value[7:4] : value[3:0], 1'b1, bytes_sent % 3 == 2, 1'b0, is_data};
  wire [7:0] address = backpack ? 8'h4E : 8'h78;
  wire [7:0] control = {1'b0, is_data, 6'b0};
  wire [7:0] octet = bytes_sent == 0 ? address : backpack ? port : bytes_sent == 1 ? control : value;

  // An OLED's data bytes share one transfer.
  wire goes_on = !backpack && was_data && is_data;
  wire condition = slot == Condition;
  wire level = condition ? is_data : slot == Acknowledge || octet[7-slot];
  wire signed [31:0] starts = low + pause + (is_data ? start_setup : stop_setup + bus_free);
  wire signed [31:0] falls = condition ? starts + start_hold : low + high;
  wire advance = now == falls - 1 && slot == Acknowledge && bytes_sent == (backpack ? 6 : 2);

  advice_steps steps (.is_read(unused_read), .*);

  assign lcd_scl = scl ? 'z : 0;
  assign lcd_sda = sda ? 'z : 0;

  always_ff @(posedge clk)
    if (!done || now < pause / 2) begin
      now <= now + 1;
      if (now == 0) scl <= !started;
      if (now == 0 && condition && goes_on) {slot, bytes_sent} <= {32'd0, 32'd2};
      if (now == data_hold && started) sda <= slot == Acknowledge || !level;
      if (now == low - data_setup && started) sda <= level;
      if (now == low) scl <= 1;
      if (now == sample_after && slot == Acknowledge) answer <= answer | 8'(lcd_sda);
      if (now == low + stop_setup && condition && !is_data) sda <= 1;
      if (now == starts && condition) {sda, started} <= 2'b01;
      if (now == falls - 1) begin
        now  <= 0;
        slot <= advance ? Condition : slot >= Acknowledge ? 0 : slot + 1;
        if (slot == Acknowledge) bytes_sent <= advance ? 0 : bytes_sent + 1;
        if (advance) was_data <= is_data;
      end
    end
endmodule
