/* The user's --pin options. */
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "harness/base/buffer.h"
#include "harness/base/error.h"
#include "harness/pins/steps.h"

enum { ROLE_SIZE = 16, MAX_BITS = 64 };

static const lcdc_role *find_role(const lcdc_part *part, const char *name)
{
    for (const lcdc_role *role = part->connector->roles; role->name != NULL; role++) {
        if (strcasecmp(role->name, name) == 0 || strcasecmp(role->label, name) == 0) {
            return role;
        }
    }
    return NULL;
}

static bool refuse_role(const lcdc_part *part, const char *name, lcdc_error *error)
{
    char roles[256] = "";
    for (const lcdc_role *role = part->connector->roles; role->name != NULL; role++) {
        lcdc_append(roles, sizeof roles, "%s, ", role->name);
    }
    return lcdc_fail(error, "%s has no pin '%s'; its roles are %sdb_in and db_oe", part->module->title, name,
                     roles);
}

static bool select_for(const lcdc_search *search, const char *text, bool into_core, lcdc_wire *bits,
                       size_t *count, lcdc_error *error)
{
    if (!lcdc_select_bits(search->signals, text, bits, MAX_BITS, count, error)) {
        return false;
    }
    for (size_t bit = 0; bit < *count; bit++) {
        if (bits[bit].kind != LCDC_WIRE_SIGNAL) {
            continue;
        }
        const lcdc_signal *signal = &search->signals.items[bits[bit].signal];
        if (!lcdc_direction_suits(signal, into_core)) {
            return lcdc_fail(error, "%s is an %s of the core, and this pin needs an %s", signal->name,
                             into_core ? "output" : "input", into_core ? "input" : "output");
        }
    }
    return true;
}

/* An enable of one bit serves all eight lines; any other list ends at DB7. */
static bool wire_bus(const lcdc_search *search, const char *text, lcdc_wire *lines, lcdc_error *error)
{
    lcdc_wire bits[MAX_BITS];
    size_t count = 0;
    if (!select_for(search, text, lines == search->wiring->db_in, bits, &count, error)) {
        return false;
    }
    bool shared = count == 1 && lines == search->wiring->db_oe;
    bool busy_flag_only = count == 1 && lines == search->wiring->db_in;
    if (count != LCDC_DB_WIDTH && count != 4 && !shared && !busy_flag_only) {
        return lcdc_fail(error, "the data bus has 8 or 4 lines, not %zu; name a part such as NAME[7:4]",
                         count);
    }
    for (size_t line = 0; line < LCDC_DB_WIDTH; line++) {
        bool listed = line + count >= LCDC_DB_WIDTH;
        lines[line] = shared ? bits[0] : listed ? bits[line + count - LCDC_DB_WIDTH] : (lcdc_wire){0};
    }
    return true;
}

static bool wire_role(lcdc_search *search, const lcdc_role *role, const char *text, lcdc_error *error)
{
    search->settled |= role->pins;
    if (role->pins == LCDC_PIN_DB) {
        return wire_bus(search, text, search->wiring->pins, error);
    }
    lcdc_wire *wire = &search->wiring->pins[__builtin_ctz(role->pins)];
    if (role->optional && strcasecmp(text, "none") == 0) {
        *wire = (lcdc_wire){0};
        return true;
    }
    bool into_core = role->kind == LCDC_KIND_OUTPUT;
    lcdc_wire bits[MAX_BITS];
    size_t count = 0;
    if (!select_for(search, text, into_core, bits, &count, error)) {
        return false;
    }
    if (count != 1) {
        char example[256] = "";
        lcdc_append_pin_option(search->signals, role->name, bits, 1, example, sizeof example);
        return lcdc_fail(error, "%s is one pin, and that is %zu bits; name one, as in%s", role->label, count,
                         example);
    }
    if (into_core && bits[0].kind != LCDC_WIRE_SIGNAL) {
        return lcdc_fail(error, "%s is an output of the module, and cannot be tied", role->label);
    }
    *wire = bits[0];
    return true;
}

static bool wire_split_bus(lcdc_search *search, bool enable, const char *text, lcdc_error *error)
{
    lcdc_wiring *wiring = search->wiring;
    lcdc_wire *lines = enable ? wiring->db_oe : wiring->db_in;
    *(enable ? &search->db_oe_settled : &search->db_in_settled) = true;
    if (strcasecmp(text, "none") == 0) {
        memset(lines, 0, sizeof wiring->db_in);
        return true;
    }
    bool stated = enable && text[0] != '\0' && strchr("~!+", text[0]) != NULL;
    if (!wire_bus(search, text + (stated ? 1 : 0), lines, error)) {
        return false;
    }
    if (enable) {
        lcdc_wire top = lines[LCDC_DB_WIDTH - 1];
        wiring->oe_active_low = stated ? text[0] != '+'
                                       : top.kind == LCDC_WIRE_SIGNAL &&
                                             lcdc_enable_active_low(search->signals.items[top.signal].name);
    }
    return true;
}

static bool apply_choice(lcdc_search *search, const char *choice, lcdc_error *error)
{
    const char *equals = strchr(choice, '=');
    if (equals == NULL) {
        return lcdc_fail(error, "write ROLE=SIGNAL, as in --pin e=lcd_en");
    }
    char name[ROLE_SIZE];
    choice += strspn(choice, " ");
    snprintf(name, sizeof name, "%.*s", (int)strcspn(choice, " ="), choice);
    const char *text = equals + 1 + strspn(equals + 1, " ");
    if (strcasecmp(name, "db_in") == 0 || strcasecmp(name, "db_oe") == 0) {
        return wire_split_bus(search, strcasecmp(name, "db_oe") == 0, text, error);
    }
    const lcdc_role *role = find_role(search->part, name);
    return role != NULL ? wire_role(search, role, text, error) : refuse_role(search->part, name, error);
}

/* Another pin that has the same bit as this one, or -1. */
static int find_twin(const lcdc_search *search, int pin)
{
    for (int other = 0; other < LCDC_PIN_COUNT; other++) {
        if (other != pin &&
            lcdc_wire_same(search->signals, search->wiring->pins[pin], search->wiring->pins[other])) {
            return other;
        }
    }
    return -1;
}

/* Where channels are called 0 and 1, "rw=0" may mean the channel or the level that the pin rests at. */
static bool settle_digit(lcdc_search *search, const lcdc_role *role, const char *const *choices, size_t count,
                         lcdc_error *error)
{
    bool rests_high = role->rests_high;
    bool may_be_tied = role->kind == LCDC_KIND_SELECT || (role->optional && role->kind != LCDC_KIND_OUTPUT);
    int pin = __builtin_ctz(role->pins);
    lcdc_wire *wire = &search->wiring->pins[pin];
    if (!may_be_tied || wire->kind != LCDC_WIRE_SIGNAL) {
        return true;
    }
    char plain[ROLE_SIZE];
    snprintf(plain, sizeof plain, "%s=%d", role->name, rests_high);
    for (size_t index = 0; index < count; index++) {
        if (strcasecmp(choices[index], plain) != 0) {
            continue;
        }
        if (find_twin(search, pin) < 0) {
            return lcdc_fail(error,
                             "--pin %s is ambiguous, because a channel is called %d: write "
                             "--pin '%s[0]' for the channel, or --pin \"%s=1'b%d\" for the level",
                             plain, rests_high, plain, role->name, rests_high);
        }
        *wire = (lcdc_wire){.kind = rests_high ? LCDC_WIRE_HIGH : LCDC_WIRE_LOW};
        break;
    }
    return true;
}

static bool refuse_twins(const lcdc_search *search, lcdc_error *error)
{
    for (int pin = 0; pin < LCDC_PIN_COUNT; pin++) {
        int twin = find_twin(search, pin);
        /* Boards do tie the two strobes together, and /CS to a strobe. */
        const uint32_t *of = search->part->pins.of;
        uint32_t strobes = of[LCDC_KIND_ENABLE] | of[LCDC_KIND_SELECT] | of[LCDC_KIND_WRITE];
        if (twin >= 0 && ((1U << pin | 1U << twin) & ~strobes) != 0) {
            char name[256] = "";
            lcdc_select_describe(search->signals, &search->wiring->pins[pin], 1, name, sizeof name);
            return lcdc_fail(error, "--pin puts %s on two pins, %s and %s", name,
                             lcdc_part_label(search->part, 1U << pin),
                             lcdc_part_label(search->part, 1U << twin));
        }
    }
    return true;
}

bool lcdc_apply_choices(lcdc_search *search, const char *const *choices, size_t count, lcdc_error *error)
{
    for (size_t index = 0; index < count; index++) {
        if (!apply_choice(search, choices[index], error)) {
            return lcdc_fail_at(error, "--pin %.200s", choices[index]);
        }
    }
    for (const lcdc_role *role = search->part->connector->roles; role->name != NULL; role++) {
        if (!settle_digit(search, role, choices, count, error)) {
            return false;
        }
    }
    return refuse_twins(search, error);
}
