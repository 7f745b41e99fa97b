// The SPI shifter or the I2C core with every input free, and its windows asserted on the pins. The four counts
// are free too, and constant. Only Yosys reads this file: see `prove`.
`default_nettype none

module serial_proof #(
    parameter int BUS  = 0,  // SPI, or 1 for I2C
    parameter int BITS = 4,
    parameter int CUT  = 0   // the count that the engine is given one cycle short, from 1
) (
    input wire       clk,
    input wire       valid, read, address, first, last, data_in,
    input wire [3:0] bits,
    input wire [8:0] word
);

  typedef logic [BITS:0] age_t;  // cycles since a change. It sticks at its largest value

  // These have no initial value, and so take any. `given` are the engine's.
  logic [4*BITS-1:0] counts;
  always_ff @(posedge clk) counts <= counts;
  wire [4*BITS-1:0] given = counts - (CUT == 0 ? 0 : 1 << BITS * (4 - CUT));

  wire rst = 1'b0;
  wire clock, data, select;

  // `prove` connects these to the engine's own registers, for the lemmas.
  (* keep *) wire [2:0] state;
  (* keep *) wire [BITS-1:0] left;
  (* keep *) wire ending;

  logic last_clock = 1'b1, last_data = BUS == 1, last_select = 1'b0;
  wire ticks = clock != last_clock, moves = data != last_data, selects = select != last_select;
  age_t since_clock = '1, since_data = '1, since_select = '1;

  always_ff @(posedge clk) begin
    {last_clock, last_data, last_select} <= {clock, data, select};
    since_clock  <= ticks ? 1 : since_clock + (~&since_clock);
    since_data   <= moves ? 1 : since_data + (~&since_data);
    since_select <= selects ? 1 : since_select + (~&since_select);
  end

  // The same ages when the engine next acts. Lemmas on these make the induction a few cycles deep.
  wire [31:0] ahead = left == 0 ? 1 : left;
  wire [31:0] clock_then = ahead + (ticks ? 0 : since_clock);
  wire [31:0] data_then = ahead + (moves ? 0 : since_data);
  wire [31:0] select_then = ahead + (selects ? 0 : since_select);

  if (BUS == 0) begin : g_spi
    wire [BITS-1:0] low, high, slow, gap, low_cycles, high_cycles, read_cycles, select_cycles;
    assign {low, high, slow, gap} = counts;
    assign {low_cycles, high_cycles, read_cycles, select_cycles} = given;
    wire ready, done, was_read, dc, mosi_oe;
    wire [7:0] read_data;
    lcdc_spi_shifter #(.COUNT_BITS(BITS)) engine (.sck(clock), .mosi(data), .selected(select), .miso(data_in), .*);

    logic [1:0] last_mode = 2'b01;
    always_ff @(posedge clk) last_mode <= {dc, mosi_oe};

    always_comb begin
      assume (low_cycles <= low && high_cycles <= high && read_cycles <= slow && select_cycles <= gap);
      assume (!(read && last));  // no master ends a frame with a read

      if (ticks) assert (since_clock >= (!last_mode[0] ? slow : clock ? low : high));  // pulse-width, pulse-rest
      if (moves || {dc, mosi_oe} != last_mode) assert (ticks && !clock);  // set-up and hold of data and D/C
      if (ticks) assert (select && !selects && since_select >= gap);  // select-setup
      if (selects) assert (clock && since_clock >= gap);  // select-hold
      if (selects) assert (since_select >= gap);  // select-rest

      assert (state <= 5 && clock == (state != 4) && (select || state == 0 || state == 2));
      assert (clock_then >= (!mosi_oe ? read_cycles : clock ? high_cycles : low_cycles));
      if (state == 4) assert (mosi_oe == !was_read);
      assert (!(was_read && ending));
      if (state == 2) assert (!select);
      if (state == 1 || state == 5) assert (clock_then >= select_cycles);
      if (!select) assert (!ticks && since_clock >= select_cycles);
      assert (select_then >= select_cycles);
      if (state == 4 || (select && state != 3)) assert (!selects && since_select >= select_cycles);
    end
  end else begin : g_i2c
    wire [BITS-1:0] hold, setup, high, free, hold_cycles, setup_cycles, high_cycles, free_cycles;
    assign {hold, setup, high, free} = counts;
    assign {hold_cycles, setup_cycles, high_cycles, free_cycles} = given;
    wire lcd_scl_oe, lcd_sda_oe;
    assign {clock, data, select} = {!lcd_scl_oe, !lcd_sda_oe, 1'b0};
    lcdc_i2c_core #(.COUNT_BITS(BITS), .WAIT_BITS(2)) engine (
        .address(word[6:0]), .reset_cycles(2'd0), .wake_cycles(2'd0), .req_valid(valid), .req_ready(),
        .req_read(read), .req_rs(address), .req_data(word[7:0]), .rsp_valid(), .rsp_data(), .nack(), .resetting(),
        .lcd_sda_in(data_in), .*);

    always_comb begin
      assume (hold_cycles <= hold && setup_cycles <= setup && high_cycles <= high && free_cycles <= free);

      assert (!(ticks && moves));
      if (ticks && !clock) assert (since_clock >= high && since_data >= high);  // pulse-rest, start-hold
      if (moves && !clock) assert (since_clock >= hold);  // data-hold
      if (ticks && clock) assert (since_data >= setup);  // data-setup
      if (ticks && clock) assert (since_clock >= 32'(hold) + setup);  // pulse-width
      if (moves && clock) assert (since_clock >= high);  // stop-setup
      if (moves && clock && !data) assert (since_data >= free);  // bus-free

      assert (state <= 4 && clock == (state != 2 && state != 3));
      if (state == 0) assert (data && data_then >= free_cycles && !ticks && since_clock >= high_cycles);
      if (state == 1 || state == 4) assert (clock_then >= high_cycles && data_then >= high_cycles);
      if (state == 2) assert (clock_then >= hold_cycles);
      if (state == 3) assert (data_then >= setup_cycles && clock_then >= 32'(hold_cycles) + setup_cycles);
    end
  end

endmodule

`default_nettype wire
