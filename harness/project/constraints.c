#include "harness/project/constraints.h"

#include <ctype.h>
#include <string.h>

#include "harness/base/matching.h"
#include "harness/base/units.h"
#include "harness/project/project.h"
#include "harness/project/tcl.h"

enum { MAX_STATED = 1000, PLACEHOLDER_HZ = 1000000000 };

typedef struct reader {
    lcdc_project *project;
    lcdc_arena *arena;
    const char *path;
    lcdc_strings groups; /* UCF: a timing group and a net of it, in turn */
} reader;

/* A period or a frequency; 0 for anything else. `unit` is for a bare number. */
static uint64_t hz_of(const reader *from, const char *amount, const char *unit)
{
    bool bare = amount[0] != '\0' && !isalpha((unsigned char)amount[strlen(amount) - 1]);
    const char *text = bare ? lcdc_arena_format(from->arena, "%s%s", amount, unit) : amount;
    lcdc_time period = 0;
    uint64_t hz = 0;
    if (lcdc_parse_time(text, &period, NULL)) {
        hz = period > 0 ? lcdc_frequency_meant((uint64_t)((LCDC_S + period / 2) / period)) : 0;
    } else if (!lcdc_parse_frequency(text, &hz, NULL)) {
        hz = 0;
    }
    return hz <= LCDC_MAX_HZ ? hz : 0;
}

static void state(const reader *from, const char *name, uint64_t hz, unsigned line)
{
    char port[256] = "";
    for (size_t length = 0; *name != '\0' && length + 1 < sizeof port; name++) {
        if (*name != '\\') {
            port[length++] = (char)(strchr("<(", *name) != NULL   ? '['
                                    : strchr(">)", *name) != NULL ? ']'
                                                                  : *name);
        }
    }
    lcdc_stated_clock clock = {lcdc_arena_copy(from->arena, port), hz,
                               lcdc_arena_format(from->arena, "%s:%u", from->path, line)};
    if (from->project->clocks.count < MAX_STATED) {
        LCDC_ADD(from->arena, from->project->clocks, clock);
    }
}

/* ---- SDC, XDC and PCF, which are Tcl ---- */

/* A number, or the [expr A / B] that is common for a period. */
static uint64_t hz_of_period(const reader *from, const lcdc_tcl *script, const char *word, const char *unit)
{
    lcdc_tcl_command inner = lcdc_tcl_split(script, word);
    if (word[0] != '[' || inner.count < 2 || strcmp(inner.words[0], "expr") != 0) {
        return hz_of(from, word, unit);
    }
    inner = lcdc_tcl_split(script, inner.count == 2 ? inner.words[1] : strstr(word, "expr") + strlen("expr"));
    char text[128] = "";
    for (size_t index = 0; index < inner.count; index++) {
        lcdc_append(text, sizeof text, "%.*s", (int)strcspn(inner.words[index], "]"), inner.words[index]);
    }
    uint64_t over = 0;
    uint64_t under = 0;
    const char *slash = lcdc_scan_decimal(text, 6, UINT64_MAX / 2, &over);
    const char *end =
        slash != NULL && *slash == '/' ? lcdc_scan_decimal(slash + 1, 6, UINT64_MAX / 2, &under) : NULL;
    /* Tcl divides whole numbers without a remainder. */
    bool exact = end != NULL && *end == '\0' && over > 0 && under > 0 &&
                 (strchr(text, '.') != NULL || over % under == 0);
    uint64_t hz = exact ? lcdc_scale_down(hz_of(from, "1", unit), under, over) : 0;
    return hz <= LCDC_MAX_HZ ? hz : 0;
}

static void create_clock(const reader *from, const lcdc_tcl *script, const lcdc_tcl_command *command,
                         const char *unit)
{
    size_t period = lcdc_tcl_option(command, "-period");
    uint64_t hz = period > 0 ? hz_of_period(from, script, command->words[period], unit) : 0;
    /* Quartus writes 1 ns for every clock that nobody has constrained. */
    if (hz == PLACEHOLDER_HZ) {
        return;
    }
    for (size_t index = 1; index < command->count; index++) {
        const char *word = command->words[index];
        if (word[0] == '-') {
            index += strcmp(word, "-add") != 0;
            continue;
        }
        lcdc_tcl_command query = {{"get_ports", word}, 2, 0};
        query = word[0] == '[' ? lcdc_tcl_split(script, word) : query;
        for (size_t list = 1;
             list < query.count && lcdc_word_among(query.words[0], "get_ports get_port get_nets"); list++) {
            lcdc_tcl_command names = lcdc_tcl_split(script, query.words[list]);
            for (size_t name = 0; name < names.count; name++) {
                state(from, names.words[name], hz, command->line);
            }
        }
    }
}

static void read_tcl(const reader *from, const char *text)
{
    lcdc_tcl script = {.rest = text, .arena = from->arena};
    const char *unit = "ns";
    for (lcdc_tcl_command command; lcdc_tcl_next(&script, &command);) {
        size_t option = lcdc_tcl_option(&command, "-unit") + lcdc_tcl_option(&command, "-time");
        if (strcmp(command.words[0], "create_clock") == 0) {
            create_clock(from, &script, &command, unit);
        } else if (strcmp(command.words[0], "set_frequency") == 0 && command.count >= 3) {
            state(from, command.words[1], hz_of(from, command.words[2], "MHz"), command.line);
        } else if (lcdc_word_among(command.words[0], "set_time_format set_units") && option > 0 &&
                   option < command.count) {
            unit = command.words[option] + strspn(command.words[option], "1.0");
        }
    }
}

/* ---- UCF and LPF, whose statements end with a semicolon ---- */

static bool next_statement(lcdc_tcl *text, lcdc_tcl_command *statement)
{
    statement->count = 0;
    while (*text->rest != '\0' && (*text->rest != ';' || statement->count == 0)) {
        const char *start = text->rest;
        bool quoted = *start == '"';
        size_t length = quoted ? strcspn(++start, "\"\n") : strcspn(start, " \t\n;=|\"#");
        const char *close = strncmp(start, "/*", 2) == 0 && !quoted ? strstr(start + 2, "*/") : NULL;
        if (close != NULL) {
            length = (size_t)(close + 2 - start);
        } else if (!quoted && (*start == '#' || strncmp(start, "//", 2) == 0)) {
            length = strcspn(start, "\n");
        } else if (length > 0 && statement->count < LCDC_TCL_WORDS) {
            statement->line = statement->count == 0 ? text->lines + 1 : statement->line;
            statement->words[statement->count++] = lcdc_arena_slice(text->arena, start, length);
        }
        const char *end = start + length + (quoted ? start[length] == '"' : length == 0);
        while (text->rest < end) {
            text->lines += *text->rest++ == '\n';
        }
    }
    return statement->count > 0;
}

static const char *word_of(const lcdc_tcl_command *statement, size_t index)
{
    return index < statement->count ? statement->words[index] : "";
}

static bool is_word(const lcdc_tcl_command *statement, size_t index, const char *word)
{
    return strcasecmp(word_of(statement, index), word) == 0;
}

static uint64_t amount_at(const reader *from, const lcdc_tcl_command *statement, size_t index,
                          const char *unit)
{
    const char *next = word_of(statement, index + 1);
    return hz_of(from, word_of(statement, index), lcdc_is_unit(next) ? next : unit);
}

static void note_group(reader *from, const lcdc_tcl_command *statement)
{
    size_t group = lcdc_tcl_option(statement, "TNM_NET");
    group = group > 0 ? group : lcdc_tcl_option(statement, "TNM");
    if (is_word(statement, 0, "NET") && group > 0 && from->groups.count < MAX_STATED) {
        LCDC_ADD(from->arena, from->groups, word_of(statement, group));
        LCDC_ADD(from->arena, from->groups, word_of(statement, 1));
    }
}

static void take_statement(reader *from, const lcdc_tcl_command *statement)
{
    size_t period = lcdc_tcl_option(statement, "PERIOD");
    bool frequency = is_word(statement, 0, "FREQUENCY");
    if (is_word(statement, 0, "NET") && period > 0) {
        state(from, word_of(statement, 1), amount_at(from, statement, period, "ns"), statement->line);
    } else if (is_word(statement, 0, "TIMESPEC") && period > 0) {
        for (size_t index = 0; index + 1 < from->groups.count; index += 2) {
            if (is_word(statement, period, from->groups.items[index])) {
                state(from, from->groups.items[index + 1], amount_at(from, statement, period + 1, "ns"),
                      statement->line);
            }
        }
    } else if ((frequency || is_word(statement, 0, "PERIOD")) &&
               (is_word(statement, 1, "PORT") || is_word(statement, 1, "NET"))) {
        /* Diamond names the net behind an input pad after the port, with _c. */
        const char *name = word_of(statement, 2);
        size_t length = strlen(name);
        length -= is_word(statement, 1, "NET") && length > 2 && strcmp(name + length - 2, "_c") == 0 ? 2 : 0;
        state(from, lcdc_arena_slice(from->arena, name, length),
              amount_at(from, statement, 3, frequency ? "MHz" : "ns"), statement->line);
    }
}

static void read_statements(reader *from, const char *content)
{
    lcdc_tcl_command statement;
    for (lcdc_tcl text = {.rest = content, .arena = from->arena}; next_statement(&text, &statement);) {
        note_group(from, &statement);
    }
    for (lcdc_tcl text = {.rest = content, .arena = from->arena}; next_statement(&text, &statement);) {
        take_statement(from, &statement);
    }
}

void lcdc_constraints_take(lcdc_project *project, const char *path, const char *text)
{
    reader from = {project, &project->store->arena, path, {0}};
    if (lcdc_has_extension(path, "ucf lpf")) {
        read_statements(&from, text);
    } else {
        read_tcl(&from, text);
    }
}

bool lcdc_constraints_read(lcdc_project *project, const char *path, lcdc_error *error)
{
    const char *text = lcdc_store_text(project->store, path, error);
    if (text != NULL) {
        lcdc_constraints_take(project, path, text);
    }
    return text != NULL;
}

bool lcdc_constraints_are_a_cores(const lcdc_project *project, const char *path)
{
    static const char *const signs[] = {"_ooc.",         "_in_context.",  "ipcore_dir/", ".gen/",
                                        "sources_1/ip/", "sources_1/bd/", "/submodules/"};
    if (!lcdc_has_extension(path, LCDC_CONSTRAINT_FILES)) {
        return false;
    }
    bool generated = false;
    for (size_t index = 0; index < LCDC_COUNT(signs); index++) {
        generated |= strstr(path, signs[index]) != NULL;
    }
    /* ila_0.xdc or ila_0/ila_0_impl.xdc, beside ila_0.xci */
    LCDC_EACH (other, project->search.nearby) {
        generated |= lcdc_has_extension(*other, LCDC_WIZARD_FILES) &&
                     strncmp(path, *other, strlen(*other) - strlen(".xci")) == 0;
    }
    return generated;
}
