#include "harness/report/wave/lane.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const char *lcdc_temporary_folder(void)
{
    const char *folder = getenv("TMPDIR");
    return folder != NULL && folder[0] != '\0' ? folder : "/tmp";
}

static FILE *open_spool(void)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/lcdcheck-lane-XXXXXX", lcdc_temporary_folder());
    int descriptor = mkostemp(path, O_CLOEXEC);
    if (descriptor < 0) {
        return NULL;
    }
    unlink(path);
    FILE *spool = fdopen(descriptor, "w+");
    if (spool == NULL) {
        close(descriptor);
    }
    return spool;
}

void lcdc_lane_add(lcdc_lane *lane, lcdc_time time, const char *value)
{
    if (lane->failure != 0) {
        return;
    }
    uint16_t length = (uint16_t)strnlen(value, sizeof lane->value - 1);
    lane->time = time > lane->time ? time : lane->time;
    memcpy(lane->value, value, length);
    lane->value[length] = '\0';
    if (lane->spool == NULL) {
        lane->spool = open_spool();
    }
    if (lane->spool == NULL || fwrite(&lane->time, sizeof lane->time, 1, lane->spool) != 1 ||
        fwrite(&length, sizeof length, 1, lane->spool) != 1 ||
        fwrite(value, 1, length, lane->spool) != length) {
        lane->failure = errno;
    }
}

void lcdc_lane_set(lcdc_lane *lane, lcdc_time time, const char *value)
{
    if (lane->spool == NULL || strcmp(lane->value, value) != 0) {
        lcdc_lane_add(lane, time, value);
    }
}

void lcdc_lane_span(lcdc_lane *lane, lcdc_time from, lcdc_time to, const char *value)
{
    if (lane->spool == NULL && from > 0) {
        lcdc_lane_add(lane, 0, lane->rest);
    }
    if (lane->in_span && lane->span_end < from) {
        lcdc_lane_add(lane, lane->span_end, lane->rest);
    }
    lcdc_lane_set(lane, from, value);
    lane->in_span = true;
    lane->span_end = to;
}

void lcdc_lane_rewind(lcdc_lane *lane)
{
    if (lane->in_span) {
        lcdc_lane_add(lane, lane->span_end, lane->rest);
    }
    if (fseek(lane->spool, 0, SEEK_SET) != 0 && lane->failure == 0) {
        lane->failure = errno;
    }
    lcdc_lane_next(lane);
}

void lcdc_lane_next(lcdc_lane *lane)
{
    uint16_t length = 0;
    if (fread(&lane->time, sizeof lane->time, 1, lane->spool) == 1 &&
        fread(&length, sizeof length, 1, lane->spool) == 1 && length < sizeof lane->value &&
        fread(lane->value, 1, length, lane->spool) == length) {
        lane->value[length] = '\0';
        return;
    }
    lane->time = LCDC_NEVER;
    if (ferror(lane->spool) && lane->failure == 0) {
        lane->failure = EIO;
    }
}
