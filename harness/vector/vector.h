/* The vector language, which `run` and `sim --script` share and each extend with their own verbs.
 *
 * A statement is a line of words, in any case. # starts a comment. Blanks, tabs and commas separate
 * words, except for a comma between digits, which could be a decimal one and is refused. A number is 40,
 * 0x28, 28h or 0b101000; a quantity is 40us or 40 us. A "string" has the escapes \" \\ \n \t \xNN.
 *
 *     module wh1602d                  any check option without its dashes, before the first action
 *     limit PWEH=450 ns
 *     repeat 16                       may nest
 *     end
 *     expect row 1 "Hello"            trailing blanks are ignored
 *     expect ram [chip 2] ddram 40h "Hi" 21h     chips count from 1
 *     expect register [chip 2] ac 43h
 *     expect image logo.pbm           the whole glass; the file is relative to the vector
 *     expect image at 10 4            part of it, with its top left dot at x 10, y 4, counted from 0
 *         .##.                        (no comments on these rows)
 *         #..#
 *     end
 *     expect finding pulse-width [3]  the run must provoke this rule or symbol [exactly 3 times]
 *
 * A whole file is read and validated before any of it runs. Messages are "file:line: cause". */
#pragma once

#include "harness/vector/words.h"

enum {
    LCDC_VECTOR_MAX_BYTES = 16 << 20,
    LCDC_VECTOR_MAX_WORD = 16384, /* bytes, of a string too */
    LCDC_VECTOR_MAX_STATEMENTS = 1000000,
    LCDC_VECTOR_MAX_IMAGES = 4096,
    LCDC_VECTOR_MAX_NESTING = 16,
    LCDC_VECTOR_MAX_REPEAT = 10000000,
    LCDC_VECTOR_MAX_STEPS = 100000000 /* statements run, with every repeat counted */
};

typedef struct lcdc_statement lcdc_statement;

typedef struct lcdc_verb {
    const char *name;  /* one word or two: "wait", "expect port"; the longer match wins. NULL ends a table */
    const char *usage; /* "wait TIME" */
    size_t size;       /* of its arguments, which the reader allocates zeroed */
    /* Takes the words after the name; any that it leaves are an error. NULL if it has none. */
    bool (*parse)(lcdc_line *line, void *arguments, lcdc_error *error);
    /* For lcdc_statement_run(). NULL makes the verb a setting: parse() does all its work, and it must
     * come before the first action and outside any repeat. */
    bool (*run)(void *context, const lcdc_statement *statement, lcdc_error *error);
} lcdc_verb;

struct lcdc_statement {
    const lcdc_verb *verb;
    const void *arguments;
    const char *place; /* "hello.vec:12" */
    /* It is one of the expectations above. These look at the bench as it is, so first let the master finish
     * and bring the bench to the present with lcdc_bench_drive(). */
    bool on_bench;
};

typedef struct lcdc_vector lcdc_vector;

/* `tables` ends with NULL, and outlives the vector. `context` goes to each parse(), in its line. */
lcdc_vector *lcdc_vector_read(const char *path, const lcdc_verb *const *tables, void *context,
                              lcdc_error *error);
void lcdc_vector_free(lcdc_vector *vector);

/* The check options that its lines set. */
const lcdc_options *lcdc_vector_options(const lcdc_vector *vector);

/* The files that it names, which no output may overwrite; NULL past the last. */
const char *lcdc_vector_input(const lcdc_vector *vector, size_t index);

/* Before running, once per bench: refuses an expectation that the module cannot meet, such as a row or
 * register that it lacks, and declares the findings that the vector expects. */
bool lcdc_vector_prepare(const lcdc_vector *vector, lcdc_bench *bench, lcdc_error *error);

/* A position in a running vector. Start it zeroed. */
typedef struct lcdc_cursor {
    size_t next, depth;
    uint32_t left[LCDC_VECTOR_MAX_NESTING];
} lcdc_cursor;

/* The next action, with repeats unrolled; NULL at the end. */
const lcdc_statement *lcdc_vector_next(const lcdc_vector *vector, lcdc_cursor *cursor);

/* Runs an expectation on `bench`, or any other verb's run() with `context`. A mismatch is a finding;
 * false means that the run cannot go on, and the message then starts with the place. */
bool lcdc_statement_run(const lcdc_statement *statement, lcdc_bench *bench, void *context, lcdc_error *error);
