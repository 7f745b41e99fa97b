/* Waveforms for the tests of `lcdcheck trace`. */
#pragma once

#include "harness/tests/support/support.h"

#define FIXTURE(name) SOURCE("harness/tests/trace/fixtures/" name)
#define TRACE(...) LCDCHECK("trace", "--json", "-", __VA_ARGS__)

/* Six lines, in nanoseconds. */
#define HEADER                                                                                  \
    "$timescale 1ns $end\n$var wire 1 e e $end\n$var wire 1 s rs $end\n$var wire 1 w rw $end\n" \
    "$var wire 8 d db [7:0] $end\n$enddefinitions $end\n"

/* Every fixture shows "Hi" on a four-bit bus, and its one fault is a last strobe of 80 ns. */
void assert_greeting(ran result);

/* A legal strobe under HEADER at `microsecond`, with `value` on the bus. */
const char *strobe(unsigned microsecond, unsigned rs, unsigned rw, unsigned value);

/* HEADER and an initialisation that is over by 70 ms. */
const char *initialised(void);

/* The text of a note in a JSON report, or "". */
const char *note_of(ran result, const char *label);

/* Runs a bash script with the program as $0, and the arguments after it. */
#define SHELL(script, ...) RUN("bash", "-c", (script), LCDCHECK_PROGRAM, __VA_ARGS__)
