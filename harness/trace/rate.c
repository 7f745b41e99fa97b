/* What a comment or a title says about the analyser that wrote a file, and about its sample rate. */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "harness/base/matching.h"
#include "harness/trace/recording.h"

enum { TEXT_SIZE = 48 };

/* "12,5" has a decimal comma and "50,000,000" has none; "1,000" could have, and is left for the parser to
 * refuse. */
static const char *take_number(const char *text, char number[TEXT_SIZE])
{
    size_t length = 0;
    for (; length + 1 < TEXT_SIZE && *text != '\0'; text++) {
        bool group = length > 0 && strchr(" _',", *text) != NULL && strspn(text + 1, "0123456789") == 3;
        bool exponent = length > 0 &&
                        ((tolower((unsigned char)*text) == 'e' && strchr("+-0123456789", text[1]) != NULL) ||
                         (strchr("+-", *text) != NULL && tolower((unsigned char)text[-1]) == 'e'));
        if (group && (*text != ',' || text[4] == ',' || (length > 3 && text[-4] == ','))) {
            continue;
        }
        if (!isdigit((unsigned char)*text) && *text != '.' && !exponent &&
            !(*text == ',' && isdigit((unsigned char)text[1]))) {
            break;
        }
        number[length++] = (char)(*text == ',' && !group ? '.' : *text);
    }
    number[length] = '\0';
    return text;
}

static const char *take_unit(const char *text, char unit[TEXT_SIZE])
{
    size_t length = 0;
    for (; length + 1 < TEXT_SIZE &&
           (isalpha((unsigned char)*text) || *text == '/' || (unsigned char)*text > 127);
         text++) {
        unit[length++] = (char)tolower((unsigned char)*text);
    }
    unit[length] = '\0';
    return text;
}

/* After its lead: ": 1 MHz", " (Hz),5e+07", "= 500 MS/s", or a period such as ": 20 ns". 0 for anything else.
 */
static uint64_t scan_rate(const char *text, bool period)
{
    static const char per_second[] = "hz s/s sa/s sps samples/s samples/sec samples/second";
    char unit[TEXT_SIZE];
    char later[TEXT_SIZE];
    char number[TEXT_SIZE];
    text = take_unit(text + strspn(text, " ([_"), unit);
    text = take_number(text + strspn(text, " \t:=,;\")]"), number);
    take_unit(text + strspn(text, " ,;\t\""), later);
    const char *own = later[0] != '\0' ? later : unit;
    size_t prefix = !period && own[0] != '\0' && strchr("kmg", own[0]) != NULL;
    char amount[2 * TEXT_SIZE];
    snprintf(amount, sizeof amount, "%s%.*s%s", number, (int)(period ? strlen(own) : prefix), own,
             period ? "" : "hz");
    uint64_t hz = 0;
    lcdc_time time = 0;
    if (period) {
        return lcdc_parse_time(amount, &time, NULL) && time > 0 ? (uint64_t)((LCDC_S + time / 2) / time) : 0;
    }
    /* A small number with no unit is more likely megahertz, or an index. */
    bool bare = own[0] == '\0';
    return (own[prefix] == '\0' || lcdc_word_among(own + prefix, per_second)) &&
                   lcdc_parse_frequency(amount, &hz, NULL) && (!bare || hz > 1000)
               ? hz
               : 0;
}

void lcdc_recording_read_remark(lcdc_recording *recording, const char *text)
{
    static const char *const analysers[] = {"sigrok", "saleae", "kingst", "dsview", "logic analy"};
    static const char *const leads[] = {"channels at", "sample", "sampling"};
    static const char *const kinds[] = {"rate", "frequency", "freq", "clock", "period", "interval"};
    enum { FIRST_PERIOD = 4 };
    for (size_t index = 0; index < LCDC_COUNT(analysers); index++) {
        recording->sampled |= strcasestr(text, analysers[index]) != NULL;
    }
    recording->from_quartus |= strstr(text, "QUARTUS_VCD_EXPORT") != NULL;
    for (size_t index = 0; index < LCDC_COUNT(leads); index++) {
        for (const char *rest = text; (rest = strcasestr(rest, leads[index])) != NULL;) {
            rest += strlen(leads[index]);
            rest += strspn(rest, " _-");
            uint64_t hz = index == 0 ? scan_rate(rest, false) : 0;
            for (size_t kind = 0; hz == 0 && kind < LCDC_COUNT(kinds); kind++) {
                hz = strncasecmp(rest, kinds[kind], strlen(kinds[kind])) == 0
                         ? scan_rate(rest + strlen(kinds[kind]), kind >= FIRST_PERIOD)
                         : 0;
            }
            if (hz > 0 && hz <= LCDC_MAX_HZ) {
                recording->sampled = true;
                recording->rate_hz = hz;
                recording->resolution = (lcdc_time)lcdc_scale_up(LCDC_S, 1, hz);
            }
        }
    }
}
