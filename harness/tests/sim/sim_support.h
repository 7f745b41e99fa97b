/* What the tests of `lcdcheck sim` share. */
#pragma once

#include "harness/base/list.h"
#include "harness/tests/support/support.h"

#define WRITER SOURCE("harness/tests/sim/cores/writer.v")
#define KNOBS_CORE SOURCE("harness/tests/sim/cores/knobs.sv")

#define SIM(...) LCDCHECK("sim", "--json", "-", __VA_ARGS__)
#define KNOBS(...) SIM(KNOBS_CORE, "--set", "text=Knobs up", __VA_ARGS__)

/* The ports and the instance of a top around the writer. */
#define LCD_PORTS "output lcd_e, output lcd_rs, output [7:0] lcd_db"
#define LCD_WIRES ".lcd_e(lcd_e), .lcd_rs(lcd_rs), .lcd_db(lcd_db)"

/* The text of the report's note with this label, or "". */
static inline const char *note_of(ran result, const char *label)
{
    cr_assert_not_null(result.json, "no JSON report: %s", result.err);
    const json_t *notes = json_object_get(result.json, "notes");
    for (size_t index = 0; index < json_array_size(notes); index++) {
        if (strcmp(text_of(json_array_get(notes, index), "label"), label) == 0) {
            return text_of(json_array_get(notes, index), "text");
        }
    }
    return "";
}

static inline void assert_shows(ran result, const char *row)
{
    assert_status(result, 0);
    cr_assert_str_eq(row_of(result.json, 1), row);
}

static inline void assert_refused(ran result, const char *cause)
{
    assert_status(result, 2);
    assert_contains(result.err, cause);
}
