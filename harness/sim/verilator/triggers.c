#include "harness/sim/verilator/triggers.h"

#include <ctype.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MEMORY_PREFIX "__Vtrig"

static bool in_name(char letter)
{
    return isalnum((unsigned char)letter) || letter == '_';
}

static bool starts(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

/* The end of what starts here and means nothing to us; `source` itself if it does mean something. */
static const char *skip_noise(const char *source)
{
    static const char *const noise[] = {"vlSelf->", "vlSelfRef.", "(IData)"};
    if (starts(source, "#ifdef VL_DEBUG\n")) {
        const char *end = strstr(source, "\n#endif");
        return end != NULL ? end + 1 : source;
    }
    if (*source == '#' || starts(source, "//")) {
        return source + strcspn(source, "\n");
    }
    if (*source == '"') {
        for (source++; *source != '\0' && *source != '"'; source++) {
            source += source[0] == '\\' && source[1] != '\0';
        }
        return source + (*source == '"');
    }
    for (size_t index = 0; index < LCDC_COUNT(noise); index++) {
        if (*source == noise[index][0] && starts(source, noise[index])) {
            return source + strlen(noise[index]);
        }
    }
    return source + strspn(source, " \t\n");
}

void lcdc_triggers_distil(const char *source, lcdc_buffer *code)
{
    char last = ';';
    while (*source != '\0') {
        const char *end = skip_noise(source);
        if (end == source) {
            end++;
            while (in_name(*source) && in_name(*end)) {
                end++;
            }
            if (in_name(last) && in_name(*source)) {
                lcdc_buffer_add(code, " ", 1);
            }
            lcdc_buffer_add(code, source, (size_t)(end - source));
            last = end[-1];
        }
        source = end;
    }
}

/* The next use of exactly this name at or after `from`, or NULL. */
static const char *find_name(const char *code, const char *from, const char *name)
{
    for (const char *found = from; (found = strstr(found, name)) != NULL; found++) {
        if ((found == code || !in_name(found[-1])) && !in_name(found[strlen(name)])) {
            return found;
        }
    }
    return NULL;
}

static bool take_memory(const char *start, lcdc_memory_name *memory)
{
    size_t length = 0;
    while (in_name(start[length])) {
        length++;
    }
    snprintf(memory->text, sizeof memory->text, "%.*s", (int)length, start);
    return length < sizeof memory->text && starts(start, MEMORY_PREFIX) &&
           strstr(memory->text, "prev") != NULL;
}

/* Whether `pattern` is what stands around the name at `found`. */
static bool stands_in(const char *code, const char *found, const char *name, const char *pattern)
{
    size_t before = (size_t)(find_name(pattern, pattern, name) - pattern);
    return (size_t)(found - code) >= before && starts(found - before, pattern);
}

bool lcdc_triggers_memory(const char *code, const char *input, lcdc_memory_name *memory)
{
    for (const char *found = code; (found = strstr(found, MEMORY_PREFIX)) != NULL; found++) {
        if (take_memory(found, memory)) {
            const char *value = found + strlen(memory->text);
            if (value[0] == '=' && starts(value + 1, input) && value[1 + strlen(input)] == ';') {
                return true;
            }
        }
    }
    return false;
}

bool lcdc_triggers_rising_only(const char *code, const char *input, const lcdc_memory_name *memory)
{
    char rises[2 * sizeof *memory];
    char remembers[2 * sizeof *memory];
    snprintf(rises, sizeof rises, "((%s)&(~(%s)))", input, memory->text);
    snprintf(remembers, sizeof remembers, "%s=%s;", memory->text, input);
    const char *const names[] = {input, memory->text};
    for (size_t index = 0; index < LCDC_COUNT(names); index++) {
        const char *name = names[index];
        for (const char *found = code; (found = find_name(code, found, name)) != NULL; found++) {
            const char *after = found + strlen(name);
            bool constructs = starts(after, "=0;") || starts(after, "=VL_");
            if (!constructs && !stands_in(code, found, name, rises) &&
                !stands_in(code, found, name, remembers)) {
                return false;
            }
        }
    }
    return true;
}
