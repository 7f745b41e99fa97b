/* From the text of a vector to its validated statements. */
#include "harness/vector/inside.h"

#include <string.h>
#include <strings.h>

#include "harness/base/arena.h"
#include "harness/base/error.h"
#include "harness/base/text/textfile.h"
#include "harness/bench/terms/options.h"
#include "harness/bench/terms/rules.h"

/* How many of the line's first words spell the name: all that it has, or none. */
static size_t match_name(const char *name, const lcdc_line *line)
{
    size_t count = 0;
    for (; *name != '\0'; count++) {
        size_t length = strcspn(name, " ");
        const lcdc_word *word = count < line->count ? &line->words[count] : NULL;
        if (word == NULL || word->quoted || word->length != length ||
            strncasecmp(word->text, name, length) != 0) {
            return 0;
        }
        name += length + (name[length] == ' ');
    }
    return count;
}

static const lcdc_verb *table_at(const lcdc_vector_reader *reader, size_t index)
{
    return index == 0 ? lcdc_expectation_verbs : reader->tables != NULL ? reader->tables[index - 1] : NULL;
}

/* Leaves the line after the verb's name, with the context of its table. */
static const lcdc_verb *find_verb(lcdc_vector_reader *reader, lcdc_line *line)
{
    const lcdc_verb *best = NULL;
    for (size_t table = 0; table_at(reader, table) != NULL; table++) {
        for (const lcdc_verb *verb = table_at(reader, table); verb->name != NULL; verb++) {
            size_t words = match_name(verb->name, line);
            if (words > line->next) {
                best = verb;
                line->next = words;
                line->context = table == 0 ? reader : reader->context;
            }
        }
    }
    return best;
}

static bool refuse_verb(const lcdc_vector_reader *reader, const lcdc_line *line, lcdc_error *error)
{
    const lcdc_word *first = &line->words[0];
    char endings[512] = "";
    char starts[2048] = "repeat, end, ";
    for (size_t table = 0; table_at(reader, table) != NULL; table++) {
        for (const lcdc_verb *verb = table_at(reader, table); verb->name != NULL; verb++) {
            int length = (int)strcspn(verb->name, " ");
            char entry[64] = "";
            lcdc_append(entry, sizeof entry, " %.*s,", length, verb->name);
            if (strstr(starts, entry) == NULL) {
                lcdc_append(starts, sizeof starts, "%s ", entry + 1);
            }
            if (first->length == (size_t)length && strncasecmp(first->text, verb->name, first->length) == 0) {
                lcdc_append(endings, sizeof endings, "%s%s", endings[0] != '\0' ? "," : "",
                            verb->name + length);
            }
        }
    }
    if (endings[0] != '\0' && !first->quoted) {
        return lcdc_fail(error, "'%s' must be followed by one of:%s%s", first->text, endings,
                         strcasecmp(first->text, "expect") == 0 ? ", finding" : "");
    }
    return lcdc_fail(error, "unknown statement '%.64s'; there are %sand the check options, such as module",
                     first->text, starts);
}

static bool check_setting_comes_first(const lcdc_vector_reader *reader, const char *name, lcdc_error *error)
{
    return reader->vector->steps.count == 0 ||
           lcdc_fail(error, "'%s' holds for the whole vector: put it before the first action", name);
}

/* "PWEH=450 ns", "PWEH = 450ns" and "PWEH 450ns" all give a value that the option takes. */
static const char *join_option_value(const lcdc_option_info *option, lcdc_line *line)
{
    bool wants_equals = strchr(option->argument, '=') != NULL;
    lcdc_buffer value = {.arena = line->arena};
    for (size_t first = line->next; line->next < line->count; line->next++) {
        const lcdc_word *word = &line->words[line->next];
        bool at_equals = value.length > 0 &&
                         (value.bytes[value.length - 1] == '=' || (!word->quoted && word->text[0] == '='));
        if (line->next > first && !at_equals) {
            lcdc_buffer_add(&value, wants_equals && strchr(lcdc_buffer_text(&value), '=') == NULL ? "=" : " ",
                            1);
        }
        lcdc_buffer_add(&value, word->text, word->length);
    }
    return lcdc_buffer_text(&value);
}

static bool read_option(lcdc_vector_reader *reader, const lcdc_option_info *option, lcdc_line *line,
                        lcdc_error *error)
{
    lcdc_vector *vector = reader->vector;
    const char *value = NULL;
    line->next = 1;
    line->usage = lcdc_arena_format(line->arena, "%s%s%s", option->name, option->argument != NULL ? " " : "",
                                    option->argument != NULL ? option->argument : "");
    if (!check_setting_comes_first(reader, option->name, error)) {
        return false;
    }
    if (option->argument != NULL && strcmp(option->argument, "FILE") == 0) {
        if (!lcdc_line_path(line, &value, error)) {
            return false;
        }
        LCDC_ADD(&vector->arena, vector->inputs, value);
    } else if (option->argument != NULL && line->count == 1) {
        return lcdc_fail(error, "a value is missing; write: %s", line->usage);
    } else if (option->argument != NULL) {
        value = join_option_value(option, line);
    }
    return lcdc_options_set(vector->options, option->name, value, error);
}

static uint64_t current_weight(const lcdc_vector_reader *reader)
{
    return reader->depth > 0 ? reader->repeats[reader->depth - 1].weight : 1;
}

static bool add_step(lcdc_vector_reader *reader, lcdc_flow step, lcdc_error *error)
{
    reader->total_steps += current_weight(reader);
    if (reader->total_steps > LCDC_VECTOR_MAX_STEPS) {
        return lcdc_fail(error, "with its repeats, the vector would run more than the limit of %d statements",
                         LCDC_VECTOR_MAX_STEPS);
    }
    LCDC_ADD(&reader->vector->arena, reader->vector->steps, step);
    return true;
}

static bool read_repeat(lcdc_vector_reader *reader, lcdc_line *line, lcdc_error *error)
{
    uint64_t count = 0;
    line->usage = "repeat N";
    if (reader->depth == LCDC_VECTOR_MAX_NESTING) {
        return lcdc_fail(error, "repeats nest deeper than the limit of %d", LCDC_VECTOR_MAX_NESTING);
    }
    if (!lcdc_line_number(line, LCDC_VECTOR_MAX_REPEAT, &count, error) ||
        !add_step(reader, (lcdc_flow){.kind = LCDC_FLOW_REPEAT, .count = (uint32_t)count}, error)) {
        return false;
    }
    lcdc_open_repeat repeat = {reader->vector->steps.count - 1, reader->line_number,
                               current_weight(reader) * count};
    reader->repeats[reader->depth++] = repeat;
    return true;
}

static bool read_end(lcdc_vector_reader *reader, lcdc_line *line, lcdc_error *error)
{
    line->usage = "end";
    if (reader->depth == 0) {
        return lcdc_fail(error, "'end' without a repeat");
    }
    size_t repeat = reader->repeats[reader->depth - 1].step;
    reader->vector->steps.items[repeat].partner = reader->vector->steps.count;
    bool good = add_step(reader, (lcdc_flow){.kind = LCDC_FLOW_END, .partner = repeat}, error);
    reader->depth--;
    return good;
}

/* It declares something of the whole run, and so may stand anywhere. */
static bool read_required_finding(lcdc_vector_reader *reader, lcdc_line *line, lcdc_error *error)
{
    lcdc_required_finding finding = {.place = line->place};
    const lcdc_word *rule = NULL;
    line->usage = "expect finding RULE [COUNT]";
    if (!lcdc_line_word(line, "a rule", &rule, error) ||
        !lcdc_rule_resolve(rule->text, &finding.rule, error)) {
        return false;
    }
    if (lcdc_line_peek(line) != NULL) {
        if (!lcdc_line_number(line, UINT32_MAX, &finding.count, error)) {
            return false;
        }
        if (finding.count == 0) {
            return lcdc_fail(error, "a finding that must not come needs no statement; leave this one out");
        }
    }
    LCDC_ADD(&reader->vector->arena, reader->vector->findings, finding);
    return true;
}

static bool read_verb(lcdc_vector_reader *reader, const lcdc_verb *verb, lcdc_line *line, lcdc_error *error)
{
    lcdc_vector *vector = reader->vector;
    line->usage = verb->usage;
    if (verb->run == NULL && !check_setting_comes_first(reader, verb->name, error)) {
        return false;
    }
    void *arguments = lcdc_arena_alloc(&vector->arena, verb->size);
    if (verb->parse != NULL && !verb->parse(line, arguments, error)) {
        return false;
    }
    if (verb->run == NULL) {
        return true;
    }
    lcdc_statement statement = {verb, arguments, line->place, line->context == reader};
    LCDC_ADD(&vector->arena, vector->actions, statement);
    return add_step(reader, (lcdc_flow){.kind = LCDC_FLOW_ACTION, .partner = vector->actions.count - 1},
                    error);
}

static bool read_statement(lcdc_vector_reader *reader, lcdc_line *line, lcdc_error *error)
{
    if (++reader->statements > LCDC_VECTOR_MAX_STATEMENTS) {
        return lcdc_fail(error, "more than the limit of %d statements", LCDC_VECTOR_MAX_STATEMENTS);
    }
    line->place = lcdc_arena_format(line->arena, "%s:%zu", reader->name, reader->line_number);
    if (lcdc_line_accept(line, "repeat")) {
        return read_repeat(reader, line, error);
    }
    if (lcdc_line_accept(line, "end")) {
        return read_end(reader, line, error);
    }
    line->next = match_name("expect finding", line);
    if (line->next > 0) {
        return read_required_finding(reader, line, error);
    }
    const lcdc_verb *verb = find_verb(reader, line);
    if (verb != NULL) {
        return read_verb(reader, verb, line, error);
    }
    const lcdc_word *first = &line->words[0];
    const char *name = first->text + (strncmp(first->text, "--", 2) == 0 ? 2 : 0);
    const lcdc_option_info *option = first->quoted ? NULL : lcdc_options_lookup(name);
    return option != NULL ? read_option(reader, option, line, error) : refuse_verb(reader, line, error);
}

static bool read_line(lcdc_vector_reader *reader, const char *text, lcdc_line *line, lcdc_error *error)
{
    if (!lcdc_line_split(line, text, error) || (line->count > 0 && !read_statement(reader, line, error))) {
        return false;
    }
    const lcdc_word *extra = lcdc_line_peek(line);
    if (extra != NULL) {
        return lcdc_fail(error, "'%.64s' is one word too many; write: %s", extra->text, line->usage);
    }
    return true;
}

static bool read_lines(lcdc_vector_reader *reader, const char *path, lcdc_error *error)
{
    lcdc_line line = {.path = lcdc_arena_copy(&reader->vector->arena, path), .arena = &reader->vector->arena};
    for (const char *text = NULL; (text = lcdc_text_cut_line(&reader->rest)) != NULL;) {
        reader->line_number++;
        if (!read_line(reader, text, &line, error)) {
            return lcdc_fail_at(error, "%s:%zu", reader->name, reader->line_number);
        }
    }
    return reader->depth == 0 || lcdc_fail(error, "%s:%zu: this repeat has no end", reader->name,
                                           reader->repeats[reader->depth - 1].line);
}

lcdc_vector *lcdc_vector_read(const char *path, const lcdc_verb *const *tables, void *context,
                              lcdc_error *error)
{
    lcdc_vector *vector = lcdc_allocate(1, sizeof *vector);
    lcdc_buffer text = {0};
    lcdc_vector_reader reader = {.vector = vector,
                                 .tables = tables,
                                 .context = context,
                                 .name = strcmp(path, "-") == 0 ? "standard input" : path};
    vector->options = lcdc_options_new(error);
    bool good = vector->options != NULL && lcdc_text_read(path, LCDC_VECTOR_MAX_BYTES, &text, error);
    reader.rest = text.bytes;
    good = good && read_lines(&reader, path, error);
    lcdc_buffer_free(&text);
    if (!good) {
        lcdc_vector_free(vector);
        return NULL;
    }
    return vector;
}
