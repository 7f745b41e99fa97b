#include "harness/pins/signal.h"

#include <string.h>

#include <stdlib.h>

unsigned lcdc_signal_width(const lcdc_signal *signal)
{
    return (unsigned)llabs((long long)signal->left - signal->right) + 1;
}

bool lcdc_scope_encloses(const char *outer, const char *inner)
{
    size_t length = strlen(outer);
    return length == 0 ? inner[0] != '\0' : strncmp(outer, inner, length) == 0 && inner[length] == '.';
}

size_t lcdc_scope_depth(const char *scope)
{
    size_t depth = scope[0] != '\0';
    for (; *scope != '\0'; scope++) {
        depth += *scope == '.';
    }
    return depth;
}
