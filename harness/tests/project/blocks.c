/* Vendor cells and memories, and blocks that have no model. */
#include "harness/design/memory_files.h"
#include "harness/tests/project/project_support.h"

/* Shows the first four words of a memory whose `q` follows `address` within two cycles. */
static const char *reader_of(const char *memory)
{
    return write_text(
        "top.v", format("module top(input clk_1khz, " LCD_PORTS ");\n  wire clk = clk_1khz; wire [7:0] q;\n"
                        "  reg [6:0] count = 0; always @(posedge clk) count <= count + (count < 96);\n"
                        "  wire [1:0] address = count[3:2];\n%s\n  assign lcd_rs = count[4];\n"
                        "  assign lcd_e = count[6:5] == 2 && count[1:0] == 2 && !clk;\n"
                        "  assign lcd_db = lcd_rs ? q : 32'h06_01_0C_38 >> 8 * address;\nendmodule\n",
                        memory));
}

#define MIF                                                                                                  \
    "-- text\nWIDTH = 8; DEPTH = 4;\nADDRESS_RADIX = UNS; DATA_RADIX = HEX;\nCONTENT BEGIN\n0 : 42; [1..2] " \
    ": 6F; 3 : %02X;\nEND;\n"
#define BOOK "256'h6B6F6F42"

Test(blocks, each_memory_shows_its_contents)
{
    write_text("data/text.mif", format(MIF, 'k'));
    write_text("data/text.coe",
               "; text\nmemory_initialization_radix=10;\nmemory_initialization_vector=66, 111,\n111 107;\n");
    write_text("data/text.hex", ":0100000042BD\n:010001006F8F\n:010002006F8E\n:010003006B91\n:00000001FF\n");
    write_text("data/plain.txt", "42 6f 6f 6b\n");
    write_text("ip/block.xci",
               "<d xmlns:s=\"urn:s\"><s:configurableElementValue "
               "s:referenceId=\"PARAM_VALUE.Write_Depth_A\">4</s:configurableElementValue>"
               "<s:configurableElementValue "
               "s:referenceId=\"PARAM_VALUE.Write_Width_A\">8</s:configurableElementValue>"
               "<s:configurableElementValue "
               "s:referenceId=\"PARAM_VALUE.Coe_File\">c:/x/text.coe</s:configurableElementValue></d>");
    write_text("ip/spread.xco", "# ISE\nCSET coefficient_file=..\\data\\text.coe\nCSET data_width=8\nCSET "
                                "depth=4\nCSET output_options=non_registered\n");
    static const char *const memories[] = {
        "altsyncram #(.operation_mode(\"ROM\"), .width_a(8), .widthad_a(2), .init_file(\"../text.mif\"), "
        ".outdata_reg_a(\"CLOCK0\"), "
        ".lpm_type(\"altsyncram\")) m(.clock0(clk), .address_a(address), .q_a(q), .aclr0(1'b0), "
        ".eccstatus());",
        "lpm_rom #(.lpm_width(8), .lpm_widthad(2), .lpm_file(\"text.hex\"), .lpm_outdata(\"UNREGISTERED\")) "
        "m(.inclock(clk), .address(address), .q(q));",
        "(* ram_init_file = \"text.mif\" *) reg [7:0] m [0:3]; assign q = m[address];",
        "`define IN(name) \"elsewhere\"\n(* ram_init_file = `IN(lab/text.mif) *) reg [7:0] m [0:3]; "
        "assign q = m[address];",
        "`define FILE \"text.mif\"\n(* ram_init_file = `FILE *) reg [7:0] m [0:3]; assign q = m[address];",
        "reg [7:0] m [0:3] /* synthesis ram_init_file = \"text.mif\" */; assign q = m[address];",
        "reg [7:0] m [0:3]; initial $readmemh(\"E:\\\\lab\\\\Plain.TXT\", m); assign q = m[address];",
        "block m(.clka(clk), .addra(address), .douta(q));",
        "spread m(.a(address), .spo(q));",
        "RAMB16_S9 #(.INIT_00(" BOOK
        ")) m(.CLK(clk), .EN(1'b1), .SSR(1'b0), .WE(1'b0), .ADDR({9'd0, address}), .DO(q));",
        "pROM #(.BIT_WIDTH(8), .INIT_RAM_00(" BOOK
        ")) m(.CLK(clk), .CE(1'b1), .OCE(1'b1), .RESET(1'b0), .AD({9'd0, address, 3'd0}), .DO(q));",
        "wire [15:0] wide; assign q = wide[7:0];\nSB_RAM40_4K #(.INIT_0(256'h006B006F006F0042)) "
        "m(.RCLK(clk), .RE(1'b1), .RADDR({9'd0, address}), .RDATA(wide));",
        "lpm_mux #(.lpm_width(8), .lpm_size(4), .lpm_widths(2)) m(.data(32'h6B6F6F42), .sel(address), "
        ".result(q));",
    };
    for (size_t index = 0; index < LCDC_COUNT(memories); index++) {
        reader_of(memories[index]);
        ran result = SIM(".");
        cr_expect_str_eq(row_of(result.json, 1), "Book", "%s: %s%s", memories[index], result.err,
                         row_of(result.json, 1));
    }
}

Test(blocks, of_a_simulation_folder_only_the_memory_files_are_taken)
{
    reader_of("(* ram_init_file = \"E:/lab/text.mif\" *) reg [7:0] m [0:3]; assign q = m[address];");
    write_text("simulation/mif/text.mif", format(MIF, 'k'));
    write_text("simulation/top.v", "module top(input clk_1khz, " LCD_PORTS "); endmodule\n");
    ran result = SIM(".");
    assert_shows(result, "Book");
    cr_assert_null(strstr(result.out, "simulation/top.v"));
}

Test(blocks, an_edited_memory_file_is_seen_through_the_cache_and_open_ports_keep_their_defaults)
{
    reader_of("altsyncram #(.operation_mode(\"ROM\"), .width_a(8), .widthad_a(2), .init_file(\"text.mif\")) "
              "m(.clock0(clk), .address_a(address), .q_a(q));");
    write_text("text.mif", format(MIF, 'k'));
    assert_shows(SIM("top.v"), "Book");
    write_text("text.mif", format(MIF, 't'));
    assert_shows(SIM("top.v"), "Boot");
    write_text("text.mif", format(MIF, 0x100));
    assert_refused(SIM("top.v"), "text.mif:5: '100' is no number of this radix and of at most 8 bits");
}

/* The clear comes in the cycles before the third word is strobed, or ends early enough for it to return. */
Test(blocks, a_clear_zeroes_the_output_of_an_intel_memory)
{
    write_text("text.mif", format(MIF, 'k'));
    static const char *const rows[][3] = {{".outdata_aclr_a(\"CLEAR0\")", "count == 90", "Bo?k"},
                                          {".outdata_aclr_a(\"CLEAR0\")", "count == 88", "Book"},
                                          {".address_aclr_a(\"CLEAR0\")", "count == 88", "Bo?k"},
                                          {".outdata_aclr_a(\"CLEAR1\")", "count == 90", "Book"}};
    for (size_t index = 0; index < LCDC_COUNT(rows); index++) {
        reader_of(format("wire [7:0] word; assign q = word != 0 ? word : \"?\";\n"
                         "altsyncram #(.operation_mode(\"ROM\"), .width_a(8), .widthad_a(2), "
                         ".init_file(\"text.mif\"), .outdata_reg_a(\"CLOCK0\"), %s) "
                         "m(.clock0(clk), .address_a(address), .q_a(word), .aclr0(%s));",
                         rows[index][0], rows[index][1]));
        cr_expect_str_eq(row_of(SIM("top.v").json, 1), rows[index][2], "row %zu", index);
    }
}

static const char *translated(const char *text)
{
    lcdc_arena arena = {0};
    lcdc_memory_file memory = {.words.arena = &arena};
    lcdc_error error;
    const char *result = format(
        "%s", lcdc_memory_translate(text, &memory, &error) ? lcdc_buffer_text(&memory.words) : error.message);
    lcdc_arena_free(&arena);
    return result;
}

Test(blocks, memory_files_at_their_limits)
{
    cr_expect_str_eq(
        translated("% a\nb % depth=4;width=4;data_radix=dec; content begin [0..2]: -1 2; 3:-8; end;"),
        "\n@0 f\n@1 2\n@2 f\n@3 8\n");
    cr_expect_str_eq(translated("depth=4194305;width=40; content begin 3FFFFF: 1200000034; end;"),
                     "\n@3fffff 1200000034\n");
    assert_contains(translated("depth=4194305;width=1; content begin 400000: 1; end;"),
                    "at most 4194304 words");
    assert_contains(translated("depth=4;width=8; content begin\n4: 1; end;"),
                    "2: an address is beyond DEPTH");
    assert_contains(translated("depth=4;width=8; content begin 0: 1;"), "END is missing");
    assert_contains(translated(":0100000042BE\n"), "checksum");
    assert_contains(translated(":020000004142"
                               "7B\n:020002004142"
                               "79\n:00000001FF\n"),
                    "several words");
    cr_expect_str_eq(translated("0101\n1100\n"), "");
    cr_expect_str_eq(
        translated("memory_initialization_radix=16;\nmemory_initialization_vector=1,\n; two\n2;\n3"),
        "\n@0 1\n@1 2\n");
}

Test(blocks, families_that_share_a_name_are_told_apart_by_their_ports)
{
    static const char *const cells[] = {
        "LUT4 #(.INIT(16'hAAAA)) c(.I0(clk_1khz), .I1(1'b0), .I2(1'b0), .I3(1'b0), .O(made));",
        "LUT4 #(.INIT(16'hAAAA)) c(.A(clk_1khz), .B(1'b0), .C(1'b0), .D(1'b0), .Z(made));",
        "LUT4 #(.INIT(16'hAAAA)) c(.I0(clk_1khz), .I1(1'b0), .I2(1'b0), .I3(1'b0), .F(made));",
        "wire pad; IOBUF #(.SLEW(\"FAST\")) c(.I(clk_1khz), .T(1'b0), .IO(pad), .O(made));",
        "wire pad; IOBUF c(.I(clk_1khz), .OEN(1'b0), .IO(pad), .O(made));",
        "SB_IO #(.PIN_TYPE(6'b011001)) c(.PACKAGE_PIN(made), .D_OUT_0(clk_1khz));",
        "wire pad; OB c(.I(clk_1khz), .O(pad)); IB d(.I(pad), .O(made));",
    };
    for (size_t index = 0; index < LCDC_COUNT(cells); index++) {
        write_text("top.v",
                   format(BOARD("top", "input clk_1khz, ", "wire made; %s", "made", ""), cells[index]));
        ran result = SIM("top.v", WRITER);
        cr_expect_str_eq(row_of(result.json, 1), "Text", "%s: %s", cells[index], result.err);
    }
}

Test(blocks, a_module_of_the_users_wins)
{
    write_text("top.v",
               BOARD("top", "input clk_1khz, ", "wire made; BUFG b(.I(clk_1khz), .O(made));", "made", ""));
    write_text("BUFG.v", "module BUFG(input I, output reg O = 0); always @(posedge I) O <= !O; endmodule\n");
    assert_cycle(SIM("top.v", WRITER), 2e6, "found by its name");
}

#define WITH_MYSTERY(run)                                                                          \
    "module top(input clk_1khz, output led, " LCD_PORTS ");\n  wire [3:0] level; reg ready = 0;\n" \
    "  mystery #(.GAIN(2)) adc(.clock(clk_1khz), .probe(lcd_db), .level(level), .done(led));\n"    \
    "  always @(posedge clk_1khz) ready <= level > 3;\n  writer core(.clk(clk_1khz), .run(" run    \
    "), " LCD_WIRES ");\nendmodule\n"

Test(blocks, an_unknown_block_is_left_out_unless_it_can_reach_the_lcd)
{
    write_text("top.v", WITH_MYSTERY("1'b1"));
    ran result = SIM("top.v", WRITER);
    assert_shows(result, "Text");
    assert_contains(note_of(result, "left out"), "adc (mystery)");
    write_text("top.v", WITH_MYSTERY("!ready"));
    ran refused = SIM("top.v", WRITER);
    assert_refused(refused, "top.v:3: module mystery is missing, and its instance adc can reach");
    assert_contains(refused.err, "input clock,\n    input [7:0] probe,\n    output [3:0] level,\n    output "
                                 "done);\n    parameter GAIN = 0;");
    write_text("stub.v", strstr(refused.err, "  module mystery ("));
    assert_shows(SIM("top.v", WRITER, "stub.v", "--simulator", "verilator"), "Text");
}

Test(blocks, it_reaches_through_a_task_a_function_an_enable_or_a_name_of_another_module)
{
    static const char *const ways[] = {
        "reg run = 1; task take; run <= !level; endtask always @(posedge clk_1khz) take;",
        "function peek(input a); peek = a ^ level; endfunction wire run = peek(1'b1);",
        "wire run = level ? 1'bz : 1'b1;",
        "reg run = 1; always @(posedge level) run <= 0;",
        "reg [0:0] m [0:1]; always @(posedge clk_1khz) m[level] <= 1; wire run = m[0];",
        "wire run; spy s(run);",
        "assign level = clk_1khz ? 1'b1 : 1'bz; wire run = level;",
    };
    for (size_t index = 0; index < LCDC_COUNT(ways); index++) {
        write_text("top.v",
                   format("module top(input clk_1khz, " LCD_PORTS ");\n  wire level; mystery m1(level);\n%s\n"
                          "  writer core(.clk(clk_1khz), .run(run), " LCD_WIRES ");\nendmodule\n"
                          "module spy(output o); assign o = top.level; endmodule\n",
                          ways[index]));
        assert_refused(SIM("top.v", WRITER, "--top", "top"), "can reach the LCD's pins");
    }
}

Test(blocks, a_constant_in_a_generate_block_hides_nothing)
{
    write_text("top.v",
               BOARD("top", "input clk_1khz, output led, ",
                     "if (1) begin : g wire one; assign one = 1; mystery m(one, led); end", "clk_1khz", ""));
    assert_contains(note_of(SIM("top.v", WRITER), "left out"), "m (mystery)");
}
