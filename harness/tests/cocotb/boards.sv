// Several displays on one top. The test moves the parallel buses itself; masters drive the serial ones.
module boards (
    input  wire       clk,
    input  wire       rst,

    input  wire       e,           // these three have the names of pins, and are told from them by direction
    input  wire       rs,
    input  wire       rw,
    input  wire       driving,
    input  wire [7:0] value,
    output wire [7:0] heard,
    output wire       lcd_e,
    output wire       lcd_rs,
    output wire       lcd_rw,
    inout  wire [7:0] lcd_db,
    inout  wire [11:1] gpio,       // the same bus on a header
    output wire [7:0] heard_on_header,

    input  wire       valid_spi,
    input  wire       valid_two_wire,
    output wire       ready_spi,
    output wire       ready_two_wire,
    output wire [7:0] reply,
    output wire       replied,
    output wire       refused,
    output wire       tft_cs_n,
    output wire       tft_sck,
    output wire       tft_dc,
    output wire       tft_mosi,
    input  wire       tft_miso,
    output wire       tft_res_n,
    inout  wire       lcd_scl,
    inout  wire       lcd_sda
);
    assign {lcd_e, lcd_rs, lcd_rw} = {e, rs, rw};
    assign lcd_db = driving ? value : 'z;
    assign heard = lcd_db;
    assign gpio[11:9] = {e, rs, rw};
    assign gpio[8:1] = driving ? value : 'z;
    assign heard_on_header = gpio[8:1];

    lcdc_spi_master #(.CLK_HZ(1_000_000), .T_WAKE_NS(6_000_000)) spi (
        .clk, .rst, .req_valid(valid_spi), .req_ready(ready_spi), .req_read(rw), .req_rs(rs), .req_data(value),
        .rsp_valid(replied), .rsp_data(reply), .lcd_cs_n(tft_cs_n), .lcd_sck(tft_sck), .lcd_dc(tft_dc),
        .lcd_mosi(tft_mosi), .lcd_mosi_oe(), .lcd_miso(tft_miso), .lcd_res_n(tft_res_n)
    );

    wire scl_low, sda_low;
    assign lcd_scl = scl_low ? 1'b0 : 1'bz;
    assign lcd_sda = sda_low ? 1'b0 : 1'bz;
`ifdef VERILATOR
    pullup (lcd_scl);
    pullup (lcd_sda);
`endif

    lcdc_pcf8574_master #(.CLK_HZ(1_000_000)) backpack (
        .clk, .rst, .req_valid(valid_two_wire), .req_ready(ready_two_wire), .req_rs(rs), .req_data(value),
        .nack(refused), .lcd_scl_oe(scl_low), .lcd_sda_oe(sda_low), .lcd_sda_in(lcd_sda)
    );
endmodule
