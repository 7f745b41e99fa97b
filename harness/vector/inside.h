/* The inside of a vector, which the reader shares with the expectations. */
#pragma once

#include "harness/base/list.h"
#include "harness/vector/vector.h"

typedef enum lcdc_flow_kind { LCDC_FLOW_ACTION, LCDC_FLOW_REPEAT, LCDC_FLOW_END } lcdc_flow_kind;

typedef struct lcdc_flow {
    lcdc_flow_kind kind;
    uint32_t count; /* of a repeat */
    size_t partner; /* a repeat's end, an end's repeat, or an action's index */
} lcdc_flow;

typedef struct lcdc_required_finding {
    const char *place;
    lcdc_rule rule;
    uint64_t count;
} lcdc_required_finding;

struct lcdc_vector {
    lcdc_arena arena;
    lcdc_options *options;
    LCDC_LIST(lcdc_statement) actions;
    LCDC_LIST(lcdc_flow) steps;
    LCDC_LIST(lcdc_required_finding) findings;
    LCDC_LIST(const char *) inputs;
};

typedef struct lcdc_open_repeat {
    size_t step, line;
    uint64_t weight; /* how often its body runs in all */
} lcdc_open_repeat;

typedef struct lcdc_vector_reader {
    lcdc_vector *vector;
    const lcdc_verb *const *tables;
    void *context;
    const char *name; /* the path, or "standard input" */
    char *rest;       /* the text that is still to be read */
    size_t line_number, statements, images;
    uint64_t total_steps;
    size_t depth;
    lcdc_open_repeat repeats[LCDC_VECTOR_MAX_NESTING];
} lcdc_vector_reader;

/* Their parse() takes the reader as its context, and their run() the bench. */
extern const lcdc_verb lcdc_expectation_verbs[];

/* Whether the module has what the expectation names. */
bool lcdc_check_expectation(const lcdc_statement *statement, const lcdc_bench *bench, lcdc_error *error);
