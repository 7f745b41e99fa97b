/* Options from one line of text, as an HDL parameter carries them. */
#include <stdlib.h>
#include <string.h>

#include "harness/base/error.h"
#include "harness/bench/terms/options.h"

#define BLANKS " \t\r\n"

/* Unquotes the word at *line in place, and moves past it. *word is NULL at the end of the line. */
static bool next_word(char **line, char **word, lcdc_error *error)
{
    char *from = *line + strspn(*line, BLANKS);
    char *to = from;
    *word = *from != '\0' ? from : NULL;
    char quote = '\0';
    for (; *from != '\0' && (quote != '\0' || strchr(BLANKS, *from) == NULL); from++) {
        if (*from == quote) {
            quote = '\0';
        } else if (quote == '\0' && (*from == '\'' || *from == '"')) {
            quote = *from;
        } else {
            from += *from == '\\' && quote != '\'' && from[1] != '\0';
            *to++ = *from;
        }
    }
    *line = from + (*from != '\0');
    *to = '\0';
    return quote == '\0' || lcdc_fail(error, "the closing %c is missing in the options", quote);
}

static bool parse_words(lcdc_options *options, char *line, lcdc_error *error)
{
    char *word = NULL;
    while (next_word(&line, &word, error)) {
        if (word == NULL) {
            return true;
        }
        if (strncmp(word, "--", 2) != 0) {
            return lcdc_fail(error, "expected an option such as --vdd, found '%.64s'", word);
        }
        char *name = word + 2;
        char *value = strchr(name, '=');
        if (value != NULL) {
            *value++ = '\0';
        }
        const lcdc_option_info *info = lcdc_options_lookup(name);
        if (value == NULL && info != NULL && info->argument != NULL && !next_word(&line, &value, error)) {
            return false;
        }
        if (!lcdc_options_set(options, name, value, error)) {
            return false;
        }
    }
    return false;
}

bool lcdc_options_parse(lcdc_options *options, const char *line, lcdc_error *error)
{
    char *copy = strdup(line);
    bool parsed = copy != NULL ? parse_words(options, copy, error) : lcdc_fail_memory(error);
    free(copy);
    return parsed;
}
