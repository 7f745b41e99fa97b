#include "harness/tests/pins/declare.h"

#include <stdio.h>
#include <stdlib.h>

enum { MOST = 64 };

static void declare_one(char *word, size_t index, lcdc_signal *signal)
{
    static const char marks[] = "?<>="; /* by lcdc_direction */
    const char *mark = strchr(marks, word[0]);
    *signal = (lcdc_signal){.scope = "", .direction = mark != NULL ? mark - marks : 0, .net = MOST + index};
    char *net = word + (mark != NULL);
    word = strsep(&net, "@");
    signal->net = net != NULL ? strtoul(net, NULL, 10) : signal->net;
    char *dot = strrchr(word, '.');
    if (dot != NULL) {
        *dot = '\0';
        signal->scope = word;
        word = dot + 1;
    }
    signal->name = strsep(&word, "[");
    if (word != NULL) {
        signal->left = (int)strtol(word, &word, 10);
        signal->right = *word == ':' ? (int)strtol(word + 1, NULL, 10) : signal->left;
    }
}

lcdc_signals declare(const char *words)
{
    static lcdc_signal items[MOST];
    static char text[4096];
    snprintf(text, sizeof text, "%s", words);
    size_t count = 0;
    for (char *rest = text; rest != NULL; count++) {
        cr_assert_lt(count, MOST);
        declare_one(strsep(&rest, " "), count, &items[count]);
    }
    return (lcdc_signals){items, count};
}

const char *wiring_of(const char *options, const char *words, const char *choices)
{
    lcdc_error error;
    lcdc_part part;
    lcdc_options *parsed = lcdc_options_new(&error);
    cr_assert(lcdc_options_parse(parsed, options, &error) && lcdc_part_choose(&part, parsed, &error), "%s",
              error.message);
    lcdc_options_free(parsed);
    char text[1024];
    const char *list[MOST];
    size_t count = 0;
    snprintf(text, sizeof text, "%s", choices);
    for (char *rest = text; rest != NULL && *rest != '\0';) {
        list[count++] = strsep(&rest, " ");
    }
    lcdc_wiring wiring;
    return lcdc_find_pins(declare(words), &part, list, count, &wiring, &error)
               ? format("%s", wiring.description)
               : format("refused: %s", error.message);
}
