/* The JSON netlist of the newest Verilators, whichever one is installed. */
#include "harness/simulators/verilator/netlist.h"
#include "harness/tests/sim/sim_support.h"

static const char files[] = "{\"files\": {\n  \"d\": {\"filename\":\"other.v\"},\n"
                            "  \"e\": {\"filename\":\"core.sv\"}\n }}\n";

static bool read_netlist(const char *text, lcdc_arena *arena, lcdc_netlist *netlist, lcdc_error *error)
{
    return lcdc_netlist_read((char *)format("%s", text), files, arena, netlist, error);
}

Test(netlist, json_gives_the_ports_and_a_register_with_z)
{
    static const struct {
        const char *name;
        lcdc_direction direction;
        int left, right;
        unsigned elements;
    } ports[] = {{"clk", LCDC_INPUT, 0, 0, 0},
                 {"a\"\\b", LCDC_OUTPUT, -1, 6, 0},
                 {"order", LCDC_INPUT, 8, 0, 0},
                 {"words", LCDC_OUTPUT, 23, 0, 3}};
    lcdc_arena arena = {0};
    lcdc_netlist netlist = {.top = "core"};
    cr_assert(
        read_netlist(read_text(SOURCE("harness/tests/fuzz/seeds/netlist/json")), &arena, &netlist, NULL));
    cr_assert_eq(netlist.ports.count, LCDC_COUNT(ports));
    for (size_t index = 0; index < LCDC_COUNT(ports); index++) {
        const lcdc_signal *port = &netlist.ports.items[index];
        cr_expect_str_eq(port->name, ports[index].name);
        cr_expect_eq(port->direction, ports[index].direction, "%s", port->name);
        cr_expect(port->left == ports[index].left && port->right == ports[index].right, "%s", port->name);
        cr_expect_eq(netlist.elements.items[index], ports[index].elements, "%s", port->name);
    }
    cr_assert(netlist.tristate);
    cr_assert_str_eq(netlist.pitfall, "core.sv:12: procedural code assigns z");

    lcdc_arena_free(&arena);
}

Test(netlist, an_unknown_layout_is_an_error)
{
    lcdc_arena arena = {0};
    lcdc_netlist netlist = {.top = "core"};
    lcdc_error error = {0};
    cr_assert_not(read_netlist("{\"modules\": [{\"kind\": \"MODULE\"}]}\n", &arena, &netlist, &error));
    assert_contains(error.message, "cannot find the ports of core");
    lcdc_arena_free(&arena);
}
