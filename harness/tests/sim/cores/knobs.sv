// A core whose habits and faults are chosen with --set, so that one build serves many tests.
module knobs (
    input  wire         clk_20mhz,
    input  wire         rst_n,
    input  wire  [63:0] text,
    input  wire  [11:0] start_ms,     // waits this much longer at the start
    input  wire         asleep,       // never starts
    input  wire         poll,         // reads the busy flag instead of waiting for 2 ms
    input  wire  [ 3:0] sample_at,    // cycles after E rises; it falls after 10
    input  wire         ignore_busy,  // reads the status once, and waits all the same
    input  wire         fight,        // takes the bus back in the middle of a read
    input  wire         hasty,        // waits as long as a chip at 270 kHz needs
    input  wire         no_wake_up,   // starts with one Function Set instead of four
    input  wire         no_clear,
    input  wire  [ 1:0] again,        // 1 rewrites the text, 2 clears first, 3 counts in its place
    input  wire  [ 2:0] ending,       // see the last process
    output logic        lcd_e,
    output logic        lcd_rs,
    output logic        lcd_rw,
    inout  wire  [ 7:0] lcd_db,
    output logic [ 7:0] status,
    output logic [ 7:0] echo          // follows the bus, as the input register of a bridge would
);

  localparam int Ms = 20_000, Clear = 5, Home = 7, FirstCharacter = 8, Done = 16;

  int step, pause, age;
  logic reading, driving;
  logic [31:0] rounds;
  logic [ 7:0] value;

  assign lcd_db = driving ? value : 'z;
  always_ff @(posedge clk_20mhz) echo <= lcd_db;

  wire [2:0] place = ~3'(step);
  wire [7:0] digit = "0" + 8'(rounds[{place, 2'b00}+:4]);
  always_comb
    case (step)
      0, 1, 2, 3: value = 8'h38;
      4: value = 8'h0C;
      Clear: value = no_clear ? 8'h0C : 8'h01;
      6: value = 8'h06;
      Home: value = 8'h80;
      default: value = again == 3 ? digit : text[{place, 3'b000}+:8];
    endcase

  wire trusts_flag = poll && !ignore_busy && step >= 3;
  wire [31:0] usual_pause = !hasty || step < 2 ? 5 * Ms : step == Clear ? 32_000 : 1000;

  always_ff @(posedge clk_20mhz) begin
    if (!rst_n) begin
      step  <= no_wake_up ? 3 : 0;
      pause <= (45 + int'(start_ms)) * Ms;
      {age, rounds, reading, driving, lcd_e, lcd_rs, lcd_rw} <= '0;
    end else if (pause > 0) begin
      pause <= pause - 1;
    end else if (!asleep && step != Done) begin
      age <= age + 1;
      if (age == 0) {lcd_rs, lcd_rw, driving} <= {!reading && step >= FirstCharacter, reading, !reading};
      if (age == 2) lcd_e <= 1;
      if (age == 8 && fight) driving <= 1;
      if (age == 12) lcd_e <= 0;
      if (age == 2 + int'(sample_at) && reading) status <= lcd_db;
      if (age == 30) begin
        age <= 0;
        reading <= reading ? trusts_flag && status[7] : poll && step >= 3;
        if (reading ? !(trusts_flag && status[7]) : !(poll && step >= 3)) begin
          pause <= trusts_flag ? 0 : step < 2 || hasty ? usual_pause : 2 * Ms + Ms / 4;
          step  <= step + 1 != Done || again == 0 ? step + 1 : again == 2 ? Clear : Home;
          if (step + 1 == Done) rounds <= rounds + 1;
        end
      end
    end
  end

  /* verilator lint_off UNOPTFLAT */
  wire ring = step == Done && ending == 4 && !ring;
  /* verilator lint_on UNOPTFLAT */

  int spins;
  always @(posedge clk_20mhz)
    if (step == Done && pause == 1) begin
      if (ending == 1) $finish;
      if (ending == 2) $fatal(1, "out of <text>");
      /* verilator lint_off BLKSEQ */
      while (ending == 3) spins = spins + int'(ring);
      /* verilator lint_on BLKSEQ */
      if (ending == 5) begin
        $display("done at %0d ns, %0d", $time, spins);
        $fdisplay(32'h8000_0001, "by descriptor");
      end
    end

  always @(posedge ring) $display("ring");

endmodule
