/* The cores in cores/, and the faults that their input `fault` plants. */
#pragma once

#include "harness/tests/sim/sim_support.h"

#define CORE(name) format("%s/%s.v", SOURCE("harness/tests/hosts/cores"), name)
#define MODULE_OF(name) (strcmp(name, "pixels") == 0 ? "st7789" : "wh1602d")
#define PLANTED(command, name, fault, ...)                                                             \
    LCDCHECK(command, CORE(name), CORE("engine"), "--top", name, "--module", MODULE_OF(name), "--set", \
             format("fault=%d", fault), "--json", "-", __VA_ARGS__)

static const struct {
    const char *core, *bus;
} right_cores[] = {{"stream", "stream"}, {"wishbone", "wishbone"}, {"pipelined", "wishbone"},
                   {"avalon", "avalon"}, {"apb", "apb"},           {"ahb", "ahb"},
                   {"axi", "axi-lite"},  {"text", "avalon"},       {"pixels", "stream"}};

static const struct planted {
    const char *core;
    int fault;
    const char *rule, *what;
} planted[] = {
    {"stream", 1, "busy", "03h gets the short wait"},
    {"stream", 3, "host-data", "a byte is taken during the start-up"},
    {"stream", 6, "host-data", "FFh is dropped"},
    {"stream", 10, "host-data", "the data is taken a cycle late"},
    {"stream", 11, "host-data", "the side signal is"},
    {"stream", 12, "host-stall", "ready stays low after 200 bytes"},
    {"wishbone", 2, "pulse-width", "a write in a wait's last cycle takes a short cut"},
    {"wishbone", 4, "host-data", "some reads give the byte before"},
    {"wishbone", 5, "address-hold", "a waiting write moves RS as E falls"},
    {"wishbone", 10, "host-data", "CYC counts as STB"},
    {"pipelined", 10, "host-data", "STALL rises a cycle late"},
    {"pipelined", 11, "host-stall", "STALL never falls"},
    {"avalon", 2, "pulse-width", "the short cut again"},
    {"avalon", 10, "host-data", "waitrequest rises a cycle late"},
    {"apb", 1, "busy", "03h again"},
    {"apb", 10, "host-data", "PSEL is ignored"},
    {"ahb", 10, "host-data", "HTRANS is ignored"},
    {"ahb", 11, "host-data", "the next address is taken during a wait state"},
    {"axi", 10, "host-data", "data that comes first goes to the old address"},
    {"axi", 11, "host-data", "data that comes first is taken again"},
    {"axi", 12, "host-stall", "BVALID does not wait for BREADY"},
    {"axi", 13, "host-data", "RDATA does not wait for RREADY"},
    {"axi", 14, "host-data", "a read changes the address of a write"},
    {"text", 10, "host-data", "a write during a strobe is lost"},
    {"pixels", 10, "host-data", "a pixel's second byte comes straight from the port"},
};
