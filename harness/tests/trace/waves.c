#include "harness/tests/trace/waves.h"

void assert_greeting(ran result)
{
    assert_status(result, 1);
    cr_assert_str_eq(row_of(result.json, 1), "Hi");
    cr_assert_eq(json_array_size(json_object_get(result.json, "findings")), 1, "%s", result.out);
    const json_t *finding = finding_of(result.json, "pulse-width");
    cr_assert_eq(number_of(finding, "measured_ns"), 80);
    cr_assert_eq(number_of(finding, "first_ns"), 58812280);
    cr_assert_eq(number_of(window_of(result.json, "address-setup"), "worst_ns"), 200);
    cr_assert_eq(number_of(result.json, "transfers"), 10);
}

const char *strobe(unsigned microsecond, unsigned rs, unsigned rw, unsigned value)
{
    char bits[9] = "";
    for (int bit = 0; bit < 8; bit++) {
        bits[bit] = (value << bit & 0x80) != 0 ? '1' : '0';
    }
    return format("#%u000 %us %uw b%s d\n#%u200 1e\n#%u700 0e\n", microsecond, rs, rw, bits, microsecond,
                  microsecond);
}

const char *initialised(void)
{
    static const unsigned commands[] = {0x38, 0x38, 0x38, 0x0C, 0x01, 0x06};
    const char *text = HEADER "#0 0e 0s 0w b0 d\n";
    for (unsigned index = 0; index < 6; index++) {
        text = format("%s%s", text, strobe(41000 + 5000 * index, 0, 0, commands[index]));
    }
    return text;
}

const char *note_of(ran result, const char *label)
{
    const json_t *notes = json_object_get(result.json, "notes");
    for (size_t index = 0; index < json_array_size(notes); index++) {
        if (strcmp(text_of(json_array_get(notes, index), "label"), label) == 0) {
            return text_of(json_array_get(notes, index), "text");
        }
    }
    return "";
}
