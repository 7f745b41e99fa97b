#include "harness/simulators/setback.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

bool lcdc_setback_at(lcdc_setback *setback, lcdc_setback_kind kind, const char *line)
{
    setback->kind = kind;
    snprintf(setback->cause, sizeof setback->cause, "%.*s", (int)strcspn(line, "\n"), line);
    size_t length = strcspn(line, ":\n");
    bool placed = line[length] == ':' && isdigit((unsigned char)line[length + 1]);
    snprintf(setback->file, sizeof setback->file, "%.*s", placed ? (int)length : 0, line);
    return false;
}
