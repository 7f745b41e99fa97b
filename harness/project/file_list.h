/* The file lists of -f, as Verilator takes them. Their paths may also be relative to the list itself. */
#pragma once

#include "harness/project/project.h"

bool lcdc_project_add_list(lcdc_project *project, const char *path, lcdc_error *error);
