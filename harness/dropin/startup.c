#include <stdlib.h>

#include "harness/dropin/access.h"
#include "harness/dropin/protocol.h"
#include "lcdcheck.h"

static void start(void)
{
    lcdc_vpi_attach_dropins();
    if (getenv(LCDC_LINK_VARIABLE) != NULL) {
        lcdc_vpi_serve();
    }
}

/* The simulator calls these when it loads the library. */
LCDC_API void (*vlog_startup_routines[])(void) = {start, NULL};
