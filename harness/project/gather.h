/* The stage `gather`: from what the command line names to the project. */
#pragma once

#include "harness/bench/terms/options.h"
#include "harness/project/project.h"

/* `options` are the command's own, of which f, I, D, G and top count here. An operand is a source, a folder,
 * a project file or a constraint file. */
typedef struct lcdc_source_request {
    const lcdc_setting *options;
    size_t option_count;
    const char *const *operands;
    size_t operand_count;
} lcdc_source_request;

bool lcdc_gather(const lcdc_source_request *request, lcdc_store *store, lcdc_project *project,
                 lcdc_error *error);
