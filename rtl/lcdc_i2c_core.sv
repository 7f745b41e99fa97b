// What lcdc_i2c_master does, with its address and cycle counts on ports. A count of 0 lasts one cycle.
//
//   scl   """"""""""""""\______________/""""""\_____ ... ________/""""""""""""""""""
//   sda   """""""\____________X=====================X ... _______________/""""""""""
//                |-high-|hold-|-setup-|-high-|                   |-high-|--free--|
`default_nettype none

module lcdc_i2c_core #(
    parameter int COUNT_BITS = 8,
    parameter int WAIT_BITS  = 24,
    parameter bit CONTROL    = 1   // 0: no control byte, and no reads
) (
    input  wire                   clk,
    input  wire                   rst,

    input  wire  [           6:0] address,
    input  wire  [COUNT_BITS-1:0] hold_cycles,
    input  wire  [COUNT_BITS-1:0] setup_cycles,
    input  wire  [COUNT_BITS-1:0] high_cycles,
    input  wire  [COUNT_BITS-1:0] free_cycles,
    input  wire  [ WAIT_BITS-1:0] reset_cycles,
    input  wire  [ WAIT_BITS-1:0] wake_cycles,

    input  wire                   req_valid,
    output wire                   req_ready,
    input  wire                   req_read,
    input  wire                   req_rs,
    input  wire  [           7:0] req_data,
    output wire                   rsp_valid,
    output wire  [           7:0] rsp_data,
    output logic                  nack = 1'b0,

    output wire                   resetting,
    output logic                  lcd_scl_oe = 1'b0,
    output logic                  lcd_sda_oe = 1'b0,
    input  wire                   lcd_sda_in
);

  // What the end of the present wait brings.
  localparam logic [2:0] Start = 0, Fall = 1, Move = 2, Rise = 3, Stop = 4;
  // The byte on the bus. A read first writes its control byte, in a transfer of its own.
  localparam logic [2:0] Address = 0, Control = 1, Written = 2, ReadAddress = 3, Answer = 4;

  logic [2:0] state = Start, stage = Address;
  logic [COUNT_BITS-1:0] left = 0;
  logic [3:0] bits_left = 0;
  logic [8:0] shift = 0;  // a byte and its acknowledge
  logic [7:0] kept_data = 0;
  logic kept_read = 1'b0, kept_rs = 1'b0, pending = 1'b0, stopping = 1'b0, done = 1'b0;

  wire awake;
  wire waited = left <= COUNT_BITS'(1);
  wire idle = state == Start && !pending;
  wire between_bytes = state == Move && bits_left == 0;
  wire taken = req_valid && req_ready;
  wire sampling = waited && state == Fall && lcd_sda_oe == 1'b0 && (stage == Answer) == (bits_left != 0);

  // After a byte, a transfer goes on only with another write of its kind.
  wire stops = stage == Answer || (stage == Control && kept_read) ||
               (stage == Written && !(taken && !req_read && req_rs == kept_rs));
  wire [7:0] next_byte = stage == Address ? {1'b0, kept_rs, 6'b0} :
                         stage == Control ? kept_data : stage == Written ? req_data : 8'hFF;
  wire [8:0] word = !between_bytes ? shift : stops ? 9'b0 : {next_byte, 1'b1};

  assign req_ready = awake && waited && (idle || (between_bytes && stage == Written));
  assign rsp_valid = done && stage == Answer;
  assign rsp_data  = shift[8:1];

  lcdc_reset_pulse #(.WAIT_BITS(WAIT_BITS)) pulse (.*);

  always_ff @(posedge clk) begin
    done <= 1'b0;
    if (taken) {kept_read, kept_rs, kept_data, pending} <= {req_read, req_rs, req_data, 1'b1};
    if (!waited) begin
      left <= left - 1'b1;
    end else begin
      case (state)
        Start:
        if (pending) begin
          lcd_sda_oe <= 1'b1;
          shift      <= {address, stage == Control, 1'b1};
          stage      <= stage == Control ? ReadAddress : CONTROL ? Address : Control;
          bits_left  <= 9;
          left       <= high_cycles;
          state      <= Fall;
        end
        Fall: begin
          lcd_scl_oe <= 1'b1;
          if (sampling && bits_left == 0) nack <= nack || lcd_sda_in;
          if (sampling && bits_left != 0) shift[0] <= lcd_sda_in;
          left  <= hold_cycles;
          state <= Move;
        end
        Move: begin
          lcd_sda_oe <= !word[8];
          shift      <= word;
          stopping   <= between_bytes && stops;
          if (between_bytes && !stops) begin
            bits_left <= 9;
            stage     <= stage == Written ? Written : stage + 1'b1;
            if (stage != Address) pending <= 1'b0;
          end
          left  <= setup_cycles;
          state <= Rise;
        end
        Rise: begin
          lcd_scl_oe <= 1'b0;
          left       <= high_cycles;
          state      <= stopping ? Stop : Fall;
          if (!stopping) begin
            shift     <= {shift[7:0], 1'b0};
            bits_left <= bits_left - 1'b1;
            done      <= bits_left == 1 && (stage == Written || stage == Answer);
          end
        end
        default: begin
          lcd_sda_oe <= 1'b0;
          left       <= free_cycles;
          state      <= Start;
        end
      endcase
    end
    if (rst) begin
      {lcd_scl_oe, lcd_sda_oe, pending, done, nack} <= '0;
      {state, stage} <= {Start, Address};
      left <= free_cycles;
    end
  end

endmodule

`default_nettype wire
