// A strobe engine with every input free, and its windows asserted on the pins. The four counts are
// free too, and constant. Only Yosys reads this file: see `prove`.
`default_nettype none

module strobe_proof #(
    parameter int BUS  = 6800,
    parameter int BITS = 8,
    // The count that the engine is given one cycle short, to show that the proof can fail:
    // 1 setup, 2 width, 3 hold, 4 period.
    parameter int CUT  = 0
) (
    input wire            clk,
    input wire            valid, read, address, more,
    input wire [     1:0] chips,
    input wire [     7:0] write_data, db_in
);

  // Cycles since something happened. It sticks at its largest value, which no count exceeds.
  typedef logic [BITS-1:0] count_t;
  function automatic logic [BITS-1:0] later(input logic [BITS-1:0] count);
    later = &count ? count : count + 1'b1;
  endfunction

  // These have no initial value, and so take any.
  count_t setup, width, hold, period;
  always_ff @(posedge clk) {setup, width, hold, period} <= {setup, width, hold, period};

  wire [BITS-1:0] setup_cycles = setup - BITS'(CUT == 1);
  wire [BITS-1:0] width_cycles = width - BITS'(CUT == 2);
  wire [BITS-1:0] hold_cycles = hold - BITS'(CUT == 3);
  wire [BITS-1:0] period_cycles = period - BITS'(CUT == 4);

  always_comb begin
    assume (width_cycles != 0 && width_cycles < period_cycles);
    assume (32'(setup_cycles) + 32'(width_cycles) + 32'(hold_cycles) <= 32'(period_cycles));
    assume (setup_cycles <= setup && width_cycles <= width && hold_cycles <= hold && period_cycles <= period);
  end

  wire rst = 1'b0;
  wire ready, closing, db_oe;
  wire [7:0] read_data, db_out;

  // The pins of either family in common terms.
  wire [1:0] strobes;
  wire [2:0] selection;
  wire reading;

  // `prove` connects these two to the engine's own registers, for the lemmas.
  (* keep *) wire will_read;
  (* keep *) wire [BITS-1:0] age;

  if (BUS == 6800) begin : g_6800
    wire rs, rw;
    lcdc_strobe_6800 #(.COUNT_BITS(BITS)) engine (.e(strobes), .*);
    assign selection = {1'b0, rs, rw};
    assign reading   = rw;
  end else begin : g_8080
    wire a0, wr_n, rd_n;
    wire [1:0] cs_n;
    lcdc_strobe_8080 #(.COUNT_BITS(BITS)) engine (.*);
    assign strobes   = {!wr_n, !rd_n};
    assign selection = {cs_n, a0};
    assign reading   = !rd_n;
    always_comb assert (wr_n || rd_n);
  end

  logic [1:0] last_strobes = 0;
  logic [2:0] last_selection = BUS == 6800 ? 3'b000 : 3'b110;
  logic [8:0] last_data = 0;
  logic [7:0] last_db_in;
  logic was_read = 1'b0;  // the latest strobe

  wire [8:0] data = db_oe ? {1'b1, db_out} : '0;
  wire is_open = strobes != 0, was_open = last_strobes != 0;
  wire opens = is_open && !was_open, closes = was_open && !is_open;
  wire selects = selection != last_selection, moves_data = data != last_data;

  count_t since_open = '1, since_close = '1, since_select = '1, since_data = '1;
  wire [BITS-1:0] after_close = closes ? '0 : since_close;

  always_ff @(posedge clk) begin
    {last_strobes, last_selection, last_data, last_db_in} <= {strobes, selection, data, db_in};
    if (is_open) was_read <= reading;
    since_open   <= opens ? 1 : later(since_open);
    since_close  <= closes ? 1 : later(since_close);
    since_select <= selects ? 1 : later(since_select);
    since_data   <= moves_data ? 1 : later(since_data);
  end

  always_comb begin
    if (opens) begin
      assert ((selects ? '0 : since_select) >= setup);  // address-setup
      assert (since_open >= period);  // cycle
      assert (since_close >= period - width);  // pulse-rest
    end
    if (is_open && was_open) begin
      assert (strobes == last_strobes && !selects && !moves_data);  // address-stable
      assert (since_open < width);  // it does close
    end
    if (is_open) assert (db_oe == !reading);  // contention, undefined-level
    if (closes) assert (since_open == width);  // pulse-width
    if (closes && was_read) assert (read_data == last_db_in);  // read-access, read-hold
    if (closes && !was_read) assert (32'(since_data) >= 32'(setup) + 32'(width));  // data-setup
    if (selects) assert (after_close >= hold);  // address-hold
    if (moves_data) assert (after_close >= hold);  // data-hold
    if (db_oe && was_read) assert (32'(after_close) + 32'(setup) + 32'(width) >= 32'(period));  // release
  end

  // Lemmas, proved with the rest, that tie the engine's counter to the pins. They make the
  // induction a few cycles deep instead of a whole period.
  wire [BITS:0] opening_at = {1'b0, setup_cycles}, closing_at = opening_at + width_cycles;
  wire [BITS:0] elapsed = age == 0 ? period_cycles : age - 1'b1;
  wire [BITS:0] after_open = opens ? '0 : since_open;

  always_comb begin
    assert (age <= period_cycles);
    if (is_open) assert (elapsed >= opening_at && elapsed < closing_at && after_open + opening_at == elapsed);
    if (db_oe) assert (elapsed < closing_at + hold_cycles);
    if (elapsed < opening_at) begin
      assert (after_open + opening_at >= period_cycles + elapsed);
      assert (after_close + closing_at >= period_cycles + elapsed);
    end
    if (elapsed < closing_at) begin
      assert ((selects ? '0 : since_select) >= elapsed && (moves_data ? '0 : since_data) >= elapsed);
      assert (db_oe == !will_read);
    end
    assert (after_open + opening_at >= elapsed && after_close + closing_at >= elapsed);
  end

endmodule

`default_nettype wire
