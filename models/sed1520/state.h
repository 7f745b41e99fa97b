/* Shared by the two halves of the SED1520 model: the bus and glass (chip.c), and the commands. */
#pragma once

#include "models/access.h"
#include "models/sed1520/sed1520.h"
#include "models/unseen.h"

enum { PAGES = 4, COLUMNS = 80, LINES = 32, SEGMENTS = 61, RAM_SIZE = PAGES * COLUMNS };
enum { STATUS_BUSY = 0x80, STATUS_FORWARD = 0x40, STATUS_OFF = 0x20, STATUS_RESETTING = 0x10 };

typedef enum sed1520_feature {
    DISPLAY_ON_OFF,
    DISPLAY_START_LINE,
    SET_PAGE,
    SET_COLUMN,
    SELECT_ADC,
    STATIC_DRIVE,
    SELECT_DUTY,
    READ_MODIFY_WRITE,
    END,
    RESET,
    READ_STATUS,
    WRITE_DATA,
    READ_DATA,
    MODE_REVERSED,
    MODE_SCROLLED,
    MODE_STATIC,
    MODE_HALF_DUTY,
    MODE_POWER_SAVE,
    MODE_RES_PIN,
    FEATURE_COUNT
} sed1520_feature;

typedef struct sed1520 {
    lcdc_chip_setup setup;

    uint8_t ram[RAM_SIZE];
    bool ram_known[RAM_SIZE]; /* a real chip must hold the same */
    bool written[RAM_SIZE];
    uint8_t page, column, saved_column, start_line;
    bool page_set, column_set;
    bool reversed, static_drive, half_duty, modifying;
    uint8_t status_known;
    lcdc_showing showing;
    lcdc_unseen unseen;
    uint8_t marks[RAM_SIZE];

    lcdc_dummy dummy;
    uint8_t latched; /* by the last read */
    bool latched_known;
    bool latched_outside; /* from beyond the last column */

    bool was_reset;           /* in this run, so that an unset address is the master's fault */
    bool res_seen, res_high;  /* the pin's level, once it has had one */
    lcdc_operation resetting; /* from its last edge until an access is taken */
    lcdc_time reset_command_ends;
} sed1520;

extern const lcdc_feature lcdc_sed1520_features[];

/* Names a complete transfer, whether or not the chip takes it. FEATURE_COUNT if it is undefined. */
sed1520_feature lcdc_sed1520_describe(const sed1520 *chip, lcdc_outcome *outcome);

/* Carries out a complete transfer other than a status read. */
void lcdc_sed1520_execute(sed1520 *chip, sed1520_feature what, lcdc_outcome *outcome);

/* What both the Reset command and the RES pin do. */
void lcdc_sed1520_reset_addresses(sed1520 *chip);

/* ---- unseen.c ---- */

/* Each after the chip has changed. */
void lcdc_sed1520_follow_write(sed1520 *chip, size_t address, lcdc_time closed);
void lcdc_sed1520_follow_view(sed1520 *chip);

void lcdc_sed1520_judge_unseen(const sed1520 *chip, lcdc_time now, lcdc_outcome *outcome);
