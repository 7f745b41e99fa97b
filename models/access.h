/* What many chips do with an access: decode it, stay busy after it, and read through a latch. */
#pragma once

#include "models/common.h"

/* A row of a chip's one-byte commands. The last has the operand FFh and no words, and takes all others. */
typedef struct lcdc_opcode {
    unsigned feature;
    uint8_t code, operand; /* the fixed bits, and the mask of the others */
    const char *words[2];  /* by operand where that is one bit; else what precedes the number */
} lcdc_opcode;

/* Names the outcome's transfer, and returns its feature. */
unsigned lcdc_opcode_describe(const lcdc_opcode *table, const lcdc_feature *features, lcdc_outcome *outcome);

/* What a chip is working on, or last was. */
typedef struct lcdc_operation {
    const char *name; /* NULL before the first */
    unsigned wait;    /* index into the timing's waits */
    lcdc_time began, ends;
    lcdc_time practice; /* a shorter wait with which published drivers work, or 0 */
    bool seen_ready;
    bool internal_reset; /* after power-on, which is none of the waits */
} lcdc_operation;

/* Starts with the transfer that `outcome` has just named. */
void lcdc_operation_begin(lcdc_operation *operation, const lcdc_chip_setup *setup, unsigned wait,
                          const lcdc_outcome *outcome);

/* A status read. One that shows D7 low ends the wait, since a recorded chip may be faster than the model. */
void lcdc_operation_poll(lcdc_operation *operation, const lcdc_strobe *status);

/* Judges any other access by its first strobe. True if the chip loses it. */
bool lcdc_operation_refuses(const lcdc_operation *operation, const lcdc_chip_setup *setup,
                            const lcdc_strobe *strobe, lcdc_outcome *outcome);

/* The first data read after an address or a write is a dummy. */
typedef struct lcdc_dummy {
    bool done; /* the next read gives data */
    bool lone; /* no read has followed it yet */
    lcdc_time at;
} lcdc_dummy;

/* Names a data read or write. */
void lcdc_dummy_describe(const lcdc_dummy *dummy, const char *name, lcdc_outcome *outcome);

void lcdc_dummy_read(lcdc_dummy *dummy, lcdc_time opened);

/* Raises stale-read if the master has moved on after reading only the dummy byte. */
void lcdc_dummy_judge(const lcdc_dummy *dummy, lcdc_outcome *outcome);

/* The same, after which another dummy is due. */
void lcdc_dummy_restart(lcdc_dummy *dummy, lcdc_outcome *outcome);

/* Neither zero nor the wanted byte, so that a master cannot be right by luck. */
static inline lcdc_reply lcdc_dummy_reply(uint8_t wanted)
{
    return (lcdc_reply){wanted == 0xFF ? 0x5A : (uint8_t)~wanted, 0};
}
