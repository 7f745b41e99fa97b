#include "harness/sim/missing.h"

#include <string.h>

#include "harness/base/buffer.h"
#include "harness/base/matching.h"

static void add_pins(const char *message, bool blanks, char *options, size_t size)
{
    static const char option[] = " --pin ";
    for (const char *at = message; (at = strstr(at, option)) != NULL;) {
        at += strlen(option);
        size_t quoted = *at == '\'';
        size_t role = strcspn(at + quoted, "= \n");
        size_t length = strcspn(at, " \n;)");
        char plain[48] = "";
        char in_quotes[48] = "";
        lcdc_append(plain, sizeof plain, " %.*s=", (int)role, at + quoted);
        lcdc_append(in_quotes, sizeof in_quotes, "'%s", plain + 1);
        if (at[quoted + role] == '=' && (lcdc_starts_with(at + role, "=SIGNAL")) == blanks &&
            strstr(options, plain) == NULL && strstr(options, in_quotes) == NULL) {
            lcdc_append(options, size, "%s%.*s", option, (int)length, at);
        }
    }
}

void lcdc_missing_options(const char *message, char *options, size_t size)
{
    static const char question[] = "how fast is ";
    add_pins(message, false, options, size);
    add_pins(message, true, options, size);
    const char *clock = strstr(message, question);
    if (clock != NULL) {
        clock += strlen(question);
        int length = (int)strcspn(clock, ",? ");
        const char *quote = memchr(clock, '[', (size_t)length) != NULL ? "'" : "";
        lcdc_append(options, size, " --clock %s%.*s=FREQUENCY%s", quote, length, clock, quote);
    }
}
