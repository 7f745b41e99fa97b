/* All that comes from the user here is whole tokens of their own source, or a checked literal. */
#include <stdio.h>

#include "harness/simulators/board.h"
#include "harness/simulators/ghdl/vhdl.h"

/* The user's packages and generics may well have a PS or an FS of their own. */
#define PS "std.standard.ps"

typedef struct writer {
    const lcdc_top *top;
    const lcdc_board *board;
    lcdc_buffer *declarations;
    lcdc_buffer statements, associations;
} writer;

static void begin_architecture(const lcdc_vhdl_entity *entity, lcdc_buffer *text)
{
    lcdc_buffer_format(text,
                       "library ieee;\nuse ieee.std_logic_1164.all;\n%s\n"
                       "entity " LCDC_LINK_TESTBENCH " is\nend;\n"
                       "architecture lcdc_generated of " LCDC_LINK_TESTBENCH " is\n",
                       entity->context);
    LCDC_EACH (generic, entity->generics) {
        lcdc_buffer_format(text, "constant %s : %s := %s;\n", generic->name, generic->subtype,
                           generic->initial);
    }
}

void lcdc_vhdl_probe_testbench(const lcdc_vhdl_entity *entity, lcdc_buffer *text)
{
    begin_architecture(entity, text);
    for (size_t port = 0; port < entity->ports.count; port++) {
        const lcdc_vhdl_item *item = &entity->ports.items[port];
        /* VPI cannot see a string, so a vector of its size stands in. */
        lcdc_buffer_format(
            text,
            item->is_text ? "signal lcdc_text_%1$zu : %2$s;\n"
                            "signal lcdc_port_%1$zu : bit_vector(8 * lcdc_text_%1$zu'length - 1 downto 0);\n"
                          : "signal lcdc_port_%1$zu : %2$s;\n",
            port, item->subtype);
    }
    lcdc_buffer_format(text, "begin\nend;\n");
}

static void add_clock(writer *out, size_t number)
{
    const lcdc_clock *clock = &out->board->clocks[number];
    lcdc_half_period half = lcdc_half_period_of(clock);
    char signal[48];
    if (lcdc_port_is_clock(out->top, out->board, clock->tap.port)) {
        snprintf(signal, sizeof signal, "lcdc_port_%zu", clock->tap.port);
    } else {
        snprintf(signal, sizeof signal, "lcdc_clock_%zu", number);
        lcdc_buffer_format(out->declarations, "signal %s : std_logic := '0';\n", signal);
    }
    if (half.rest == 0) {
        lcdc_buffer_format(&out->statements, "%1$s <= not %1$s after %2$llu " PS ";\n", signal, half.whole);
        return;
    }
    /* The remainder is kept as a time, because an integer has only 32 bits. */
    lcdc_buffer_format(&out->statements,
                       "process (%1$s)\n"
                       "  variable lcdc_owed : time := 0 " PS ";\n"
                       "begin\n"
                       "  lcdc_owed := lcdc_owed + %3$llu " PS ";\n"
                       "  if lcdc_owed < %4$llu " PS " then\n"
                       "    %1$s <= not %1$s after %2$llu " PS ";\n"
                       "  else\n"
                       "    %1$s <= not %1$s after %2$llu " PS " + 1 " PS ";\n"
                       "    lcdc_owed := lcdc_owed - %4$llu " PS ";\n"
                       "  end if;\n"
                       "end process;\n",
                       signal, half.whole, half.rest, half.hz);
}

/* Drives lcdc_TARGET_N with what is set, and the clocks in their bits. */
static void merge_clocks(writer *out, const lcdc_vhdl_item *port, size_t number, const char *target)
{
    lcdc_buffer *text = &out->statements;
    lcdc_buffer_format(text, "process (lcdc_set_%zu", number);
    for (size_t index = 0; index < out->board->clock_count; index++) {
        if (out->board->clocks[index].tap.port == number) {
            lcdc_buffer_format(text, ", lcdc_clock_%zu", index);
        }
    }
    lcdc_buffer_format(text, ")\nbegin\n  lcdc_%s_%zu <= lcdc_set_%zu;\n", target, number, number);
    for (size_t index = 0; index < out->board->clock_count; index++) {
        lcdc_tap tap = out->board->clocks[index].tap;
        if (tap.port == number) {
            char bit[64];
            snprintf(bit, sizeof bit, port->kind == LCDC_LINK_VECTOR ? "lcdc_%s_%zu(%d)" : "lcdc_%s_%zu",
                     target, number, lcdc_signal_index(&out->top->ports[number], tap.bit));
            lcdc_buffer_format(text, "  if lcdc_clock_%zu = '1' then %s <= '1'; else %s <= '0'; end if;\n",
                               index, bit, bit);
        }
    }
    lcdc_buffer_format(text, "end process;\n");
}

/* lcdc_port_N has the core as its only real driver, so it shows who drives. The conversion on the way
 * back in fills the released bits with what the testbench gives. */
static void add_shared(writer *out, const lcdc_vhdl_item *port, size_t number)
{
    const lcdc_signal *signal = &out->top->ports[number];
    bool vector = port->kind == LCDC_LINK_VECTOR;
    bool clocked = lcdc_port_has_clock(out->board, number);
    const char *given = clocked ? "given" : "set";
    const char *released = vector ? "(others => 'Z')" : "'Z'";
    const char *each = vector ? "for lcdc_i in lcdc_own'range loop" : "";
    const char *at = vector ? "(lcdc_i)" : "";
    const char *done = vector ? "end loop;" : "";
    lcdc_buffer_format(out->declarations, "subtype lcdc_net_%zu is std_logic", number);
    if (vector) {
        lcdc_buffer_format(out->declarations, "_vector(%d %s %d)", signal->left,
                           signal->left < signal->right ? "to" : "downto", signal->right);
    }
    lcdc_buffer_format(
        out->declarations,
        ";\nsignal lcdc_port_%1$zu, lcdc_set_%1$zu, lcdc_given_%1$zu : lcdc_net_%1$zu := %2$s;\n"
        "function lcdc_out_%1$zu (lcdc_own : lcdc_type_%1$zu) return lcdc_net_%1$zu is\n"
        "  variable lcdc_net : lcdc_net_%1$zu;\n"
        "begin\n  %3$s lcdc_net%4$s := lcdc_own%4$s; %5$s\n  return lcdc_net;\nend;\n"
        "impure function lcdc_in_%1$zu (lcdc_own : lcdc_net_%1$zu) return lcdc_type_%1$zu is\n"
        "  variable lcdc_seen : lcdc_type_%1$zu;\n"
        "begin\n  %3$s lcdc_seen%4$s := lcdc_level(lcdc_own%4$s, lcdc_%6$s_%1$zu%4$s); %5$s\n"
        "  return lcdc_seen;\nend;\n",
        number, released, each, at, done, given);
    /* A transaction has the conversion called again. GHDL drops one that nothing waits for. */
    lcdc_buffer_format(&out->statements,
                       "process (lcdc_%2$s_%1$zu) begin lcdc_port_%1$zu <= %3$s; end process;\n"
                       "process (lcdc_port_%1$zu'transaction) begin end process;\n",
                       number, given, released);
    if (clocked) {
        merge_clocks(out, port, number, given);
    }
    lcdc_buffer_format(&out->associations, "lcdc_out_%1$zu(%2$s) => lcdc_in_%1$zu(lcdc_port_%1$zu)", number,
                       port->formal);
}

/* An array of characters or of vectors is fed from one flat vector, with its left element on top. */
static void add_array(writer *out, const lcdc_vhdl_item *port, size_t number)
{
    bool text = port->is_text;
    lcdc_buffer_format(out->declarations,
                       "signal lcdc_port_%1$zu : std_logic_vector(0 to %2$u) := (others => '0');\n"
                       "signal lcdc_array_%1$zu : lcdc_type_%1$zu := %3$s;\n",
                       number, port->width - 1,
                       text ? "(others => character'val(0))" : "(others => (others => '0'))");
    lcdc_buffer_format(&out->statements,
                       "process (lcdc_port_%1$zu)\n"
                       "  variable lcdc_at : natural;\n"
                       "  variable lcdc_all : lcdc_type_%1$zu;\n"
                       "begin\n"
                       "  lcdc_at := 0;\n"
                       "  for lcdc_i in lcdc_all'range loop\n",
                       number);
    lcdc_buffer_format(
        &out->statements,
        text ? "    lcdc_all(lcdc_i) := lcdc_character(lcdc_port_%zu(lcdc_at to lcdc_at + 7));\n"
               "    lcdc_at := lcdc_at + 8;\n"
             : "    for lcdc_j in lcdc_all(lcdc_i)'range loop\n"
               "      lcdc_all(lcdc_i)(lcdc_j) := '0';\n"
               "      if lcdc_port_%zu(lcdc_at) = '1' then lcdc_all(lcdc_i)(lcdc_j) := '1'; end if;\n"
               "      lcdc_at := lcdc_at + 1;\n"
               "    end loop;\n",
        number);
    lcdc_buffer_format(&out->statements, "  end loop;\n  lcdc_array_%zu <= lcdc_all;\nend process;\n",
                       number);
    lcdc_buffer_format(&out->associations, "%s => lcdc_array_%zu", port->formal, number);
}

static void add_plain(writer *out, const lcdc_vhdl_item *port, size_t number)
{
    bool input = port->direction == LCDC_INPUT;
    bool merged =
        input && lcdc_port_has_clock(out->board, number) && !lcdc_port_is_clock(out->top, out->board, number);
    lcdc_buffer_format(out->declarations, "signal lcdc_port_%zu", number);
    if (merged) {
        lcdc_buffer_format(out->declarations, ", lcdc_set_%zu", number);
        merge_clocks(out, port, number, "port");
    }
    lcdc_buffer_format(out->declarations, " : lcdc_type_%zu", number);
    if (input && port->kind == LCDC_LINK_VECTOR) {
        lcdc_buffer_format(out->declarations, " := (others => '0')");
    } else if (input && port->nine_valued) {
        lcdc_buffer_format(out->declarations, " := '0'");
    } else if (input) {
        lcdc_buffer_format(
            out->declarations,
            " := lcdc_type_%1$zu'val(lcdc_nearest_zero(lcdc_type_%1$zu'pos(lcdc_type_%1$zu'low), "
            "lcdc_type_%1$zu'pos(lcdc_type_%1$zu'high)))",
            number);
    }
    lcdc_buffer_format(out->declarations, ";\n");
    lcdc_buffer_format(&out->associations, "%s => lcdc_port_%zu", port->formal, number);
}

static void add_ports(writer *out, const lcdc_vhdl_entity *entity)
{
    size_t number = 0;
    for (size_t index = 0; index < entity->ports.count; index++) {
        const lcdc_vhdl_item *port = &entity->ports.items[index];
        lcdc_buffer_format(&out->associations, "%s\n  ", index > 0 ? "," : "");
        if (port->kind == LCDC_LINK_OPAQUE) {
            lcdc_buffer_format(out->declarations, "signal lcdc_other_%zu : %s%s%s;\n", index, port->subtype,
                               port->initial != NULL ? " := " : "",
                               port->initial != NULL ? port->initial : "");
            lcdc_buffer_format(&out->associations, "%s => lcdc_other_%zu", port->formal, index);
            continue;
        }
        lcdc_buffer_format(out->declarations, "subtype lcdc_type_%zu is %s;\n", number, port->subtype);
        if (port->is_text || port->kind == LCDC_LINK_VECTORS) {
            add_array(out, port, number);
        } else if (port->direction == LCDC_INOUT) {
            add_shared(out, port, number);
        } else {
            add_plain(out, port, number);
        }
        number++;
    }
}

static const char helpers[] =
    "function lcdc_nearest_zero (lcdc_low, lcdc_high : integer) return integer is\n"
    "begin\n"
    "  if lcdc_low > 0 then return lcdc_low; elsif lcdc_high < 0 then return lcdc_high; end if;\n"
    "  return 0;\n"
    "end;\n"
    "function lcdc_level (lcdc_own, lcdc_given : std_ulogic) return std_ulogic is\n"
    "begin\n"
    "  if lcdc_given = 'Z' or lcdc_own = '0' or lcdc_own = '1' or lcdc_own = 'X' then return lcdc_own; end "
    "if;\n"
    "  return lcdc_given;\n"
    "end;\n"
    "function lcdc_character (lcdc_bits : std_logic_vector) return character is\n"
    "  variable lcdc_code : natural := 0;\n"
    "begin\n"
    "  for lcdc_i in lcdc_bits'range loop\n"
    "    lcdc_code := 2 * lcdc_code + boolean'pos(lcdc_bits(lcdc_i) = '1');\n"
    "  end loop;\n"
    "  return character'val(lcdc_code);\n"
    "end;\n";

void lcdc_vhdl_instantiate(const lcdc_vhdl_entity *entity, const char *associations, lcdc_buffer *text)
{
    lcdc_buffer_format(text, LCDC_LINK_CORE " : entity work.%s", entity->name);
    for (size_t index = 0; index < entity->generics.count; index++) {
        lcdc_buffer_format(text, "%1$s%2$s => %2$s%3$s", index == 0 ? "\ngeneric map (" : "",
                           entity->generics.items[index].name,
                           index + 1 < entity->generics.count ? ", " : ")");
    }
    lcdc_buffer_format(text, "\nport map (%s);\nend;\n", associations);
}

void lcdc_vhdl_testbench(const lcdc_vhdl_entity *entity, const lcdc_top *top, const lcdc_board *board,
                         lcdc_buffer *text)
{
    writer out = {.top = top,
                  .board = board,
                  .declarations = text,
                  .statements.arena = text->arena,
                  .associations.arena = text->arena};
    begin_architecture(entity, text);
    lcdc_buffer_add(text, helpers, sizeof helpers - 1);
    for (size_t index = 0; index < board->clock_count; index++) {
        add_clock(&out, index);
    }
    add_ports(&out, entity);
    lcdc_buffer_format(text, "begin\n%s", lcdc_buffer_text(&out.statements));
    lcdc_vhdl_instantiate(entity, lcdc_buffer_text(&out.associations), text);
}
