/* How a long job tells its caller where it is, and learns that it should stop. */
#pragma once

#include "lcdcheck.h"

typedef struct lcdc_progress {
    /* `reached` may be LCDC_NO_TIME, and `fraction` negative, where unknown. False asks the job to
     * stop and report what it has. */
    bool (*update)(void *context, const char *activity, lcdc_time reached, double fraction);
    void *context;
} lcdc_progress;

static inline bool lcdc_progress_update(const lcdc_progress *progress, const char *activity,
                                        lcdc_time reached, double fraction)
{
    return progress == NULL || progress->update(progress->context, activity, reached, fraction);
}
