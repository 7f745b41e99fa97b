#include "harness/sim/verilator/triggers.h"

#include <ctype.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MEMORY_PREFIX "__Vtrig"
#define TRIGGERS "__VactTriggered"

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

static bool listed(const lcdc_shared_edges *edges, const lcdc_shared_edge *edge)
{
    for (size_t index = 0; index < edges->count; index++) {
        if (strcmp(edges->items[index].memory.text, edge->memory.text) == 0) {
            return true;
        }
    }
    return false;
}

/* Whether a process waits for this statement's trigger and no other. Verilator 5.006 gives each process's
 * list of edges a trigger; later ones give each edge a bit, and test for "if((MASK&...word(N)))". */
static bool wakes_by_itself(const char *code, const char *statement)
{
    static const char tested[] = "ULL&__VnbaTriggered.word(";
    enum { WORD_BITS = 64 };
    if (!starts(statement, TRIGGERS ".set(") && !starts(statement, TRIGGERS ".setBit(")) {
        return true;
    }
    unsigned long bit = strtoul(strchr(statement, '(') + 1, NULL, 0);
    for (const char *test = code; (test = strstr(test, "if((")) != NULL;) {
        test += strlen("if((");
        char *end = NULL;
        if (strtoull(test, &end, 0) == UINT64_C(1) << bit % WORD_BITS && starts(end, tested) &&
            strtoul(end + strlen(tested), NULL, 0) == bit / WORD_BITS) {
            return true;
        }
    }
    return false;
}

/* Sorts the edges that one statement tests into the list for its kind. */
static bool read_trigger(const char *code, const char *start, const char *end, lcdc_shared_edges *alone,
                         lcdc_shared_edges *shared)
{
    lcdc_shared_edges edges = {0};
    bool stored = true;
    for (const char *found = start + 3; stored && found < end; found++) {
        lcdc_shared_edge edge = {.falling = starts(found - 2, "&(")};
        if ((edge.falling || starts(found - 3, "(~(")) && take_memory(found, &edge.memory)) {
            stored = LCDC_PUSH(edges, edge);
        }
    }
    lcdc_shared_edges *list = edges.count == 1 && wakes_by_itself(code, start) ? alone : shared;
    for (size_t index = 0; stored && index < edges.count; index++) {
        stored = listed(list, &edges.items[index]) || LCDC_PUSH(*list, edges.items[index]);
    }
    free(edges.items);
    return stored;
}

bool lcdc_triggers_resets(const char *code, lcdc_shared_edges *resets)
{
    lcdc_shared_edges alone = {0};
    lcdc_shared_edges shared = {0};
    bool stored = true;
    for (const char *start = code; stored && (start = strstr(start, TRIGGERS)) != NULL;) {
        const char *end = start + strcspn(start, ";{");
        stored = read_trigger(code, start, end, &alone, &shared);
        start = end;
    }
    for (size_t index = 0; stored && index < shared.count; index++) {
        stored = listed(&alone, &shared.items[index]) || LCDC_PUSH(*resets, shared.items[index]);
    }
    free(alone.items);
    free(shared.items);
    return stored;
}
