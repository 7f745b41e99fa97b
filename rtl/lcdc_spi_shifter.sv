// One word on an SPI bus, most significant bit first. SCK rests high, data moves as it falls and is
// taken as it rises. Every pin comes straight from a flip-flop.
//
//   selected  ______/""""""""""""""""""""""""""""""""""""""""""""""\______
//   sck       """"""""""""""""\_____/""""""\_____/""""""""""""""""""""""""
//            |select|-select-|-low-|-high-|-low-|-high-|- select -|select|
//
// A word that starts a frame first ends the one before. A count of 0 lasts one cycle.
`default_nettype none

module lcdc_spi_shifter #(
    parameter int WORD_BITS  = 9,
    parameter int COUNT_BITS = 8
) (
    input  wire                            clk,
    input  wire                            rst,
    input  wire  [         COUNT_BITS-1:0] low_cycles,
    input  wire  [         COUNT_BITS-1:0] high_cycles,
    input  wire  [         COUNT_BITS-1:0] read_cycles,    // both of those, in a read
    input  wire  [         COUNT_BITS-1:0] select_cycles,

    input  wire                            valid,          // a word is taken at an edge with valid and ready
    output wire                            ready,
    input  wire                            read,
    input  wire                            address,
    input  wire                            first,          // of a frame
    input  wire                            last,           // of a frame, so that the select ends after it
    input  wire  [$clog2(WORD_BITS+1)-1:0] bits,           // at least 1
    input  wire  [          WORD_BITS-1:0] word,           // from the top
    output logic                           done = 1'b0,    // for one cycle after the last rise of SCK
    output logic                           was_read = 1'b0,
    output wire  [                    7:0] read_data,      // the last bits that were taken

    output logic                           selected = 1'b0,
    output logic                           sck = 1'b1,
    output logic                           dc = 1'b0,
    output logic                           mosi = 1'b0,
    output logic                           mosi_oe = 1'b1,
    input  wire                            miso
);

  // What the end of the present wait brings.
  localparam logic [2:0] Take = 0, Deselect = 1, Select = 2, Fall = 3, Rise = 4, Linger = 5;

  logic [2:0] state = Take;
  logic [COUNT_BITS-1:0] left = 0;
  logic [$clog2(WORD_BITS+1)-1:0] bits_left = 0;
  logic [WORD_BITS-1:0] shift = 0;
  logic kept_address = 1'b0, kept_last = 1'b0;

  wire waited = left <= COUNT_BITS'(1);
  wire sampling = waited && state == Rise && was_read;

  assign ready     = !rst && waited && state == Take;
  assign read_data = shift[7:0];

  always_ff @(posedge clk) begin
    done <= 1'b0;
    if (!waited) begin
      left <= left - 1'b1;
    end else begin
      case (state)
        Take:
        if (valid) begin
          {was_read, kept_address, kept_last} <= {read, address, last};
          bits_left <= bits;
          shift     <= word;
          left      <= select_cycles;
          if (!selected) begin
            selected <= 1'b1;
            state    <= Fall;
          end else if (first) begin
            state <= Deselect;
          end else begin
            {sck, dc, mosi, mosi_oe} <= {1'b0, address, word[WORD_BITS-1], !read};
            left  <= read ? read_cycles : low_cycles;
            state <= Rise;
          end
        end
        Deselect, Linger: begin
          selected <= 1'b0;
          left     <= select_cycles;
          state    <= state == Linger ? Take : Select;
        end
        Select: begin
          selected <= 1'b1;
          left     <= select_cycles;
          state    <= Fall;
        end
        Fall: begin
          {sck, dc, mosi, mosi_oe} <= {1'b0, kept_address, shift[WORD_BITS-1], !was_read};
          left  <= was_read ? read_cycles : low_cycles;
          state <= Rise;
        end
        default: begin
          sck       <= 1'b1;
          shift     <= {shift[WORD_BITS-2:0], sampling && miso};
          bits_left <= bits_left - 1'b1;
          left      <= was_read ? read_cycles : high_cycles;
          state     <= Fall;
          if (bits_left == 1) begin
            done  <= 1'b1;
            state <= kept_last ? Linger : Take;
            if (kept_last && select_cycles > high_cycles) left <= select_cycles;
          end
        end
      endcase
    end
    if (rst) begin
      {selected, sck, mosi_oe, done} <= 4'b0110;
      state <= Take;
      left  <= select_cycles;
    end
  end

endmodule

`default_nettype wire
