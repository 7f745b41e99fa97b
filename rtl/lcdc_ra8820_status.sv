// The RA8820's BUSY and INT pins, synchronised and active high. Their polarity is set by a
// register, so this follows the host's register writes.
`default_nettype none

module lcdc_ra8820_status (
    input  wire        clk,
    input  wire        rst,
    input  wire        taken,   // the master takes the request below at the coming edge
    input  wire        req_read,
    input  wire        req_rs,
    input  wire  [7:0] req_data,
    input  wire        rested,  // the last write has had time to reach the pins
    input  wire        lcd_busy,
    input  wire        lcd_int,
    output wire        busy,
    output logic       irq = 1'b0
);

  localparam logic [7:0] Lcr = 8'h00, Mir = 8'h08;
  localparam int SoftwareReset = 5, ActiveHigh = 4;  // bits of LCR and of MIR

  (* ASYNC_REG = "TRUE" *) logic [1:0] busy_sync = 0;
  (* ASYNC_REG = "TRUE" *) logic [1:0] int_sync = 0;
  logic active_high = 1'b1;
  logic addressed = 1'b0;  // a register's address was written, and its value comes next
  logic is_lcr, is_mir;

  assign busy = busy_sync[1] == active_high;

  always_ff @(posedge clk) begin
    busy_sync <= {busy_sync[0], lcd_busy};
    int_sync  <= {int_sync[0], lcd_int};
    if (rested) irq <= int_sync[1] == active_high;

    if (taken && !req_rs) addressed <= !req_read && !addressed;
    if (taken && !req_rs && !req_read) begin
      is_lcr <= req_data == Lcr;
      is_mir <= req_data == Mir;
      if (addressed && is_mir) active_high <= req_data[ActiveHigh];
      if (addressed && is_lcr && req_data[SoftwareReset]) active_high <= 1'b1;
    end

    if (rst) begin
      active_high <= 1'b1;
      addressed   <= 1'b0;
      irq         <= 1'b0;
    end
  end

endmodule

`default_nettype wire
