/* The report of a vector that is written in the test. */
#pragma once

#include "harness/tests/support/support.h"

static inline const json_t *report_of(const char *vector)
{
    ran result =
        LCDCHECK("run", write_text("case.vec", format("powered-for 1s\n%s\n", vector)), "--json", "-");
    cr_assert_neq(result.status, 2, "%s", result.err);
    return json_array_get(json_object_get(result.json, "vectors"), 0);
}

/* The rule's message and fix must hold `words`; where that is NULL, the rule must not be broken. */
static inline void expect_told(const char *vector, const char *rule, const char *words)
{
    const json_t *finding = finding_of(report_of(vector), rule);
    const char *told =
        finding != NULL ? format("%s: %s", text_of(finding, "message"), text_of(finding, "fix")) : NULL;
    cr_expect(words == NULL ? told == NULL : told != NULL && strstr(told, words) != NULL,
              "%s\ngave: %s\nnot: %s", vector, told != NULL ? told : "nothing",
              words != NULL ? words : "nothing");
}
