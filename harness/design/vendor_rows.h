/* In a model, a name such as INIT_00_to_3F stands for the list INIT_3F, INIT_3E, ... INIT_00. */
#pragma once

#include "harness/base/buffer.h"
#include "harness/hdl/tokens.h"

/* 0 for any other token. */
unsigned lcdc_rows_count(lcdc_token token);

bool lcdc_rows_include(lcdc_token token, const char *name);

/* In a declaration, each row but the last gets the default that follows the name. */
const char *lcdc_rows_write(const lcdc_tokens *tokens, size_t index, lcdc_arena *arena);
