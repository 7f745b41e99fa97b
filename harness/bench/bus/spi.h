/* SPI and its kin, between their files. */
#pragma once

#include "harness/bench/bus/serial.h"

/* From a read command to the end of its frame. */
typedef struct lcdc_spi_answer {
    lcdc_answer_plan rest;
    lcdc_reply reply;
    uint32_t line; /* that the chip drives now, or 0 */
    bool shifting, bit, earlier_bit, had_bit;
    bool fought;      /* or there is no need to look for that any more */
    lcdc_time let_go; /* its last rise on the shared line, until the master drives that again */
} lcdc_spi_answer;

/* Frames that begin with five ones. */
typedef struct lcdc_spi_sync {
    enum { LCDC_SYNC_HUNTING, LCDC_SYNC_HEADER, LCDC_SYNC_PAYLOAD } phase;
    unsigned ones, strays;
    bool data, owed; /* a start byte has come, and no payload yet */
} lcdc_spi_sync;

typedef struct lcdc_spi {
    lcdc_serial serial;
    uint32_t select, address; /* the pins; 0 where there is none */
    uint32_t held;            /* those that the latest rise took, until they change */
    bool selected, clock_moved, ran_free;
    bool framed; /* a byte has come since the select */
    lcdc_time selected_at, deselected_at, first_rise;
    lcdc_spi_answer answer;
    lcdc_spi_sync sync;
} lcdc_spi;

/* spi_read.c */
void lcdc_spi_begin_answer(lcdc_bus *bus, lcdc_spi *self);
void lcdc_spi_shift_answer(lcdc_bus *bus, lcdc_spi *self, lcdc_time now);
void lcdc_spi_clock_answer(lcdc_bus *bus, lcdc_spi *self, lcdc_time now);
void lcdc_spi_end_answer(lcdc_spi *self);
void lcdc_spi_sample(lcdc_bus *bus, lcdc_time now);
lcdc_drive lcdc_spi_drive(const lcdc_bus *bus, lcdc_time now);

/* spi_sync.c: after each bit, and as the select ends. */
void lcdc_spi_sync_bit(lcdc_bus *bus, lcdc_spi *self, lcdc_time now);
void lcdc_spi_sync_end(lcdc_bus *bus, lcdc_spi *self, lcdc_time now);
