// A 6800 and 8080 master for advice.c. Outside their set-up and hold times, RS and the data are wrong.
module advice_parallel (
    input  logic       clk,
    input  int         chip,
    input  int         reset_low, start_wait, wake_wait, second_wake_wait, clear_wait, step_wait,
    input  int         reads,
    input  int         width, rest, read_width, read_rest,
    input  int         address_setup, address_hold, data_setup, data_hold, select_hold,
    input  int         sample_after,  // from a read's opening
    input  int         turnaround,    // from a read's closing to driving the bus again
    output logic       lcd_e = 0, lcd_rw = 0, lcd_wr = 1, lcd_rd = 1, lcd_cs = 1, lcd_rs = 0,
    output logic       lcd_res,
    inout  wire  [7:0] lcd_db
);
  logic is_data, is_read, done, was_read = 0, driving = 1;
  logic [7:0] value, driven = 0, answer = 0;
  logic [31:0] read_opened = 0;  // a bit for each cycle since
  int pause, now = 0;  // counts from the last closing

  wire signed [31:0] opens = pause + (is_read ? read_rest : rest) + (was_read && !is_read ? turnaround : 0);
  wire signed [31:0] closes = opens + (is_read ? read_width : width);
  wire advance = now == closes - 1;

  advice_steps steps (.*);

  assign lcd_db = driving ? driven : 'z;

  always_ff @(posedge clk)
    if (!done || now < pause / 2) begin
      now <= advance ? 0 : now + 1;
      if (advance) was_read <= is_read;
      read_opened <= {read_opened[30:0], is_read && now == opens};
      if (read_opened[sample_after-1]) answer <= lcd_db;
      if (now == 0) {lcd_e, lcd_wr, lcd_rd} <= 3'b011;
      if (now == address_hold) lcd_rs <= !lcd_rs;
      if (now == data_hold) {driving, driven} <= {driving && !is_read, ~driven};
      if (now == select_hold && !is_data) lcd_cs <= 1;
      if (now == turnaround && !is_read) driving <= 1;
      if (now == opens - address_setup) {lcd_rs, lcd_rw} <= {is_data, is_read};
      if (now == opens) {lcd_e, lcd_wr, lcd_rd, lcd_cs} <= {1'b1, is_read, !is_read, 1'b0};
      if (now == closes - data_setup) driven <= value;
    end
endmodule
