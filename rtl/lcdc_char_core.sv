// The logic of lcdc_char_master, with its modes and cycle counts on ports. Instantiate that module
// unless you need to change them at run time.
`default_nettype none

module lcdc_char_core #(
    parameter int COUNT_BITS = 8,
    parameter int WAIT_BITS  = 24
) (
    input  wire                  clk,
    input  wire                  rst,

    input  wire                  four_bit,
    input  wire                  two_chips,
    input  wire                  poll,
    input  wire                  init,
    input  wire                  two_lines,
    input  wire                  tall_font,
    input  wire [COUNT_BITS-1:0] setup_cycles,
    input  wire [COUNT_BITS-1:0] width_cycles,
    input  wire [COUNT_BITS-1:0] hold_cycles,
    input  wire [COUNT_BITS-1:0] period_cycles,
    input  wire [ WAIT_BITS-1:0] power_on_cycles,
    input  wire [ WAIT_BITS-1:0] wake1_cycles,
    input  wire [ WAIT_BITS-1:0] wake2_cycles,
    input  wire [ WAIT_BITS-1:0] short_cycles,
    input  wire [ WAIT_BITS-1:0] long_cycles,
    input  wire [ WAIT_BITS-1:0] poll_cycles,
    input  wire [ WAIT_BITS-1:0] settle_cycles,

    input  wire                  req_valid,
    output wire                  req_ready,
    input  wire                  req_read,
    input  wire                  req_rs,
    input  wire                  req_chip,
    input  wire                  req_both,
    input  wire [           7:0] req_data,
    output wire                  rsp_valid,
    output wire [           7:0] rsp_data,

    output wire [           1:0] lcd_e,
    output wire                  lcd_rs,
    output wire                  lcd_rw,
    output wire [           7:0] lcd_db_out,
    output wire                  lcd_db_oe,
    input  wire [           7:0] lcd_db_in
);

  // Three lone 3h nibbles reach 8-bit mode from any state. Where half a byte was pending, the
  // first completes it, at worst as Return Home.
  localparam logic [3:0] Wake1 = 0, Wake2 = 1, Wake3 = 2, Narrow = 3, FunctionSet = 4;
  localparam logic [3:0] DisplayOff = 5, Clear = 6, EntryMode = 7, DisplayOn = 8, Running = 9;

  logic [3:0] step = Wake1;
  logic [1:0] unready = 0;  // chips whose busy flag has yet to be seen clear

  wire polling = unready != '0;
  wire hosting = !polling && step == Running;
  wire waking = step < FunctionSet;  // the busy flag cannot be read yet

  logic [7:0] instruction;
  always_comb begin
    case (step)
      Narrow:      instruction = 8'h20;
      FunctionSet: instruction = {3'b001, !four_bit, two_lines, tall_font, 2'b00};
      DisplayOff:  instruction = 8'h08;
      Clear:       instruction = 8'h01;
      EntryMode:   instruction = 8'h06;
      DisplayOn:   instruction = 8'h0C;
      default:     instruction = 8'h30;
    endcase
  end

  // A host's Function Set keeps the width that the board is wired for.
  wire sets_function = !req_rs && req_data[7:5] == 3'b001;
  wire [7:0] host_data = {req_data[7:5], sets_function ? !four_bit : req_data[4], req_data[3:0]};
  wire [1:0] host_chips = req_both && !req_read ? 2'b11 : {req_chip, !req_chip};
  wire [1:0] polled_chip = unready[0] ? 2'b01 : 2'b10;

  wire ready, done, was_read;
  wire valid = polling ? !done : !hosting || req_valid;
  wire read = polling || (hosting && req_read);
  wire address = hosting && req_rs;
  wire [1:0] chips = !two_chips ? 2'b01 : polling ? polled_chip : hosting ? host_chips : 2'b11;
  wire [7:0] write_data = hosting ? host_data : instruction;

  wire reads_status = read && !address;
  wire clears_or_homes = !read && !address && write_data[7:2] == '0;

  logic [WAIT_BITS-1:0] wait_cycles;
  always_comb begin
    if (polling) wait_cycles = settle_cycles;
    else if (reads_status) wait_cycles = '0;
    else if (step == Wake1) wait_cycles = wake1_cycles;
    else if (step == Wake2) wait_cycles = wake2_cycles;
    else if (poll && !waking) wait_cycles = poll_cycles;
    else if (clears_or_homes) wait_cycles = long_cycles;
    else wait_cycles = short_cycles;
  end

  logic answering = 1'b0;  // the transfer under way is the host's
  assign req_ready = hosting && ready;
  assign rsp_valid = done && was_read && answering;

  always_ff @(posedge clk) begin
    if (done && was_read && !answering && !rsp_data[7]) unready <= unready & ~polled_chip;
    if (valid && ready) begin
      answering <= hosting;
      if (poll && !waking && !reads_status) unready <= chips;
      if (!polling && !hosting) step <= step == Wake3 && !four_bit ? FunctionSet : step + 1'b1;
    end
    if (rst) begin
      step    <= init ? Wake1 : Running;
      unready <= '0;
    end
  end

  wire strobe_valid, strobe_ready, strobe_read, strobe_address, strobe_closing, unused_more;
  wire [1:0] strobe_chips;
  wire [7:0] strobe_write_data, strobe_read_data;

  lcdc_transfer #(
      .WAIT_BITS(WAIT_BITS)
  ) transfer (
      .start_cycles(power_on_cycles),
      .lone        (waking),
      .read_data   (rsp_data),
      .strobe_more (unused_more),
      .*
  );

  lcdc_strobe_6800 #(
      .COUNT_BITS(COUNT_BITS)
  ) strobe (
      .valid     (strobe_valid),
      .ready     (strobe_ready),
      .read      (strobe_read),
      .address   (strobe_address),
      .chips     (strobe_chips),
      .write_data(strobe_write_data),
      .closing   (strobe_closing),
      .read_data (strobe_read_data),
      .e         (lcd_e),
      .rs        (lcd_rs),
      .rw        (lcd_rw),
      .db_out    (lcd_db_out),
      .db_oe     (lcd_db_oe),
      .db_in     (lcd_db_in),
      .*
  );

endmodule

`default_nettype wire
