/* Parts of the text report, which JUnit quotes. */
#pragma once

#include "harness/bench/bench.h"
#include "harness/report/terminal.h"

void lcdc_text_finding(lcdc_terminal *out, const lcdc_finding *finding);

/* Why a run did not pass: its notes, its findings and its screen. */
void lcdc_text_failure(lcdc_terminal *out, const lcdc_bench *bench);
