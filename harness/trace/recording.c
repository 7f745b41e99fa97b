#include "harness/trace/recording.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "harness/trace/limits.h"

enum { MAX_INDEX = 1 << 29 };

bool lcdc_recording_keep(lcdc_recording *recording, const char *text, const char **copy, lcdc_error *error)
{
    recording->name_bytes += strlen(text) + 1;
    if (recording->name_bytes > LCDC_TRACE_MAX_NAME_BYTES) {
        return lcdc_fail(error, "the header's names take more than the limit of %d MB; dump fewer scopes",
                         LCDC_TRACE_MAX_NAME_BYTES >> 20);
    }
    *copy = lcdc_arena_copy(&recording->arena, text);
    return true;
}

/* Whether a slash after `path` parts two levels, and is not that of /WR, R/W or LCD_RD/WR. */
static bool slash_parts_levels(const char *path, size_t length)
{
    size_t word = 0;
    while (word < length && isalnum((unsigned char)path[length - 1 - word])) {
        word++;
    }
    if (word == 0) {
        return length > 0 && strchr("])", path[length - 1]) != NULL;
    }
    if (length > 2 && strncmp(path + length - 2, "_i", 2) == 0) { /* as Vivado names each block design */
        return true;
    }
    return !(word == 1 && isalpha((unsigned char)path[length - 1])) &&
           !(word == 2 && strncasecmp(path + length - 2, "rd", 2) == 0);
}

/* Netlist tools write a whole path as one name. This drops its escapes, and puts dots between its levels. */
static void flatten(const char *reference, char *path)
{
    size_t length = 0;
    const char *at = reference + strspn(reference, "\\");
    at += at[0] == '/' && strchr(at + 1, '/') != NULL;
    for (; *at != '\0'; at++) {
        bool parts = *at == '|' || (*at == '/' && slash_parts_levels(path, length)) ||
                     (*at == '\\' && isalpha((unsigned char)at[1]) && length > 0 && path[length - 1] != '.');
        if (parts) {
            path[length++] = '.';
        } else if (*at != '\\') {
            path[length++] = *at;
        }
    }
    path[length] = '\0';
}

/* Cuts "[7:4]" or "[3]" off the name, if that is a range of this width and not the index of an array. */
static void cut_range(char *name, unsigned width, lcdc_signal *signal)
{
    signal->left = (int)width - 1;
    char *opening = strrchr(name, '[');
    if (opening == NULL || opening == name) {
        return;
    }
    char *end = NULL;
    long left = strtol(opening + 1, &end, 10);
    long right = left;
    bool is_range = *end == ':';
    if (end == opening + 1) {
        return;
    }
    if (is_range) {
        right = strtol(end + 1, &end, 10);
    }
    if (strcmp(end + strspn(end, " "), "]") != 0 || left < -MAX_INDEX || left > MAX_INDEX ||
        right < -MAX_INDEX || right > MAX_INDEX) {
        return;
    }
    if (labs(left - right) + 1 == (long)width) {
        signal->left = (int)left;
        signal->right = (int)right;
    } else if (!is_range) {
        return;
    }
    while (opening > name && opening[-1] == ' ') {
        opening--;
    }
    *opening = '\0';
}

static bool keep_scope(lcdc_recording *recording, const char *outer, const char *inner, const char **scope,
                       lcdc_error *error)
{
    char path[2 * LCDC_TRACE_MAX_NAME + 2];
    snprintf(path, sizeof path, "%s%s%s", outer, outer[0] != '\0' ? "." : "", inner);
    const char *last =
        recording->signals.count > 0 ? recording->signals.items[recording->signals.count - 1].scope : "";
    *scope = last;
    return strcmp(path, last) == 0 || lcdc_recording_keep(recording, path, scope, error);
}

bool lcdc_recording_add_signal(lcdc_recording *recording, const char *scope, const char *reference,
                               unsigned width, size_t net, lcdc_error *error)
{
    if (strlen(scope) + strlen(reference) > LCDC_TRACE_MAX_NAME) {
        return lcdc_fail(error, "a name with its scopes is longer than the limit of %d bytes",
                         LCDC_TRACE_MAX_NAME);
    }
    char path[LCDC_TRACE_MAX_NAME + 1];
    lcdc_signal signal = {.scope = scope, .net = net};
    flatten(reference, path);
    cut_range(path, width, &signal);
    char *name = path;
    char *dot = strrchr(path, '.');
    if (dot != NULL && dot > path && dot[1] != '\0') {
        *dot = '\0';
        name = dot + 1;
        if (!keep_scope(recording, scope, path, &signal.scope, error)) {
            return false;
        }
    }
    bool kept = lcdc_recording_keep(recording, name, &signal.name, error);
    LCDC_ADD(&recording->arena, recording->signals, signal);
    return kept;
}

void lcdc_recording_close(lcdc_recording *recording)
{
    lcdc_scanner_close(&recording->scanner);
    lcdc_arena_free(&recording->arena);
}
