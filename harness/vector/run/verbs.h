/* The actions of `lcdcheck run`. Each runs with an lcdc_driver as its context. */
#pragma once

#include "harness/vector/vector.h"

extern const lcdc_verb lcdc_transfer_verbs[]; /* bytes through the master */
extern const lcdc_verb lcdc_control_verbs[];  /* time, the master itself, and the module's own pins */
extern const lcdc_verb lcdc_raw_verbs[];      /* pins without the master */
extern const lcdc_verb lcdc_i2c_verbs[];      /* and I2C transfers on them */
