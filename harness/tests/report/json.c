#include "harness/tests/report/runs.h"

static json_t *parse(const char *text)
{
    json_error_t error;
    json_t *document = json_loads(text, JSON_REJECT_DUPLICATES, &error);
    cr_assert_not_null(document, "line %d: %s", error.line, error.text);
    return document;
}

static bool has_type(const json_t *value, const char *type)
{
    static const char *const names[] = {"object", "array",   "string",  "integer",
                                        "number", "boolean", "boolean", "null"};
    return strcmp(names[json_typeof(value)], type) == 0 ||
           (json_is_integer(value) && strcmp(type, "number") == 0);
}

static bool fits_type(const json_t *value, const json_t *types)
{
    bool fits = json_is_string(types) && has_type(value, json_string_value(types));
    for (size_t index = 0; index < json_array_size(types); index++) {
        fits |= has_type(value, json_string_value(json_array_get(types, index)));
    }
    return fits;
}

/* Stricter than JSON Schema: a field that is not recorded fails. Marks each property that it met. */
static void conform(json_t *value, json_t *schema, const json_t *definitions, /* NOLINT(misc-no-recursion) */
                    const char *path)
{
    if (json_object_get(schema, "$ref") != NULL) {
        schema = json_object_get(definitions, strrchr(text_of(schema, "$ref"), '/') + 1);
    }
    cr_assert(fits_type(value, json_object_get(schema, "type")), "%s has another type", path);
    const json_t *choices = json_object_get(schema, "enum");
    bool chosen = choices == NULL;
    for (size_t index = 0; index < json_array_size(choices); index++) {
        chosen |= json_equal(value, json_array_get(choices, index)) != 0;
    }
    cr_assert(chosen, "%s has a value that is not recorded", path);
    for (size_t index = 0; index < json_array_size(value); index++) {
        conform(json_array_get(value, index), json_object_get(schema, "items"), definitions, path);
    }
    const json_t *required = json_object_get(schema, "required");
    for (size_t index = 0; json_is_object(value) && index < json_array_size(required); index++) {
        const char *key = json_string_value(json_array_get(required, index));
        cr_assert_not_null(json_object_get(value, key), "%s.%s is lost", path, key);
    }
    for (void *field = json_object_iter(value); field != NULL; field = json_object_iter_next(value, field)) {
        const char *key = json_object_iter_key(field);
        json_t *property = json_object_get(json_object_get(schema, "properties"), key);
        property = property != NULL ? property : json_object_get(schema, "additionalProperties");
        cr_assert_not_null(property, "%s.%s is not in the schema", path, key);
        json_object_set(property, "met", json_true());
        conform(json_object_iter_value(field), property, definitions, format("%s.%s", path, key));
    }
}

static void assert_all_met(json_t *definitions)
{
    for (void *kind = json_object_iter(definitions); kind != NULL;
         kind = json_object_iter_next(definitions, kind)) {
        json_t *properties = json_object_get(json_object_iter_value(kind), "properties");
        for (void *at = json_object_iter(properties); at != NULL;
             at = json_object_iter_next(properties, at)) {
            cr_assert_not_null(json_object_get(json_object_iter_value(at), "met"), "no report has %s.%s",
                               json_object_iter_key(kind), json_object_iter_key(at));
        }
    }
}

Test(json, and_its_schema_have_the_same_fields)
{
    player players[] = {player_open(""), player_open(""), player_open("--module wg12232a"), player_open(""),
                        player_open("")};
    play_short_pulse(&players[0]);
    play_hostile(&players[1]);
    play_two_dots(&players[2]);
    player_finish(&players[3]);
    player_wake(&players[4]);
    players[4].rest = 0;
    player_print(&players[4], "lost");
    player_finish(&players[4]);
    json_t *schema = parse(read_text(SOURCE("docs/report.schema.json")));
    json_t *definitions = json_object_get(schema, "$defs");
    lcdc_case cases[5];
    for (size_t index = 0; index < 5; index++) {
        json_t *report = parse(player_render(&players[index], "json"));
        conform(report, json_object_get(definitions, "run"), definitions, "run");
        json_decref(report);
        cases[index] = (lcdc_case){HOSTILE_TEXT, players[index].bench};
    }
    json_t *suite = parse(render_suite(cases, 5, "json"));
    conform(suite, json_object_get(definitions, "suite"), definitions, "suite");
    ran signed_off = LCDCHECK("prove", SOURCE("rtl/examples/wishbone_lcd.sv"), "--sweep", "CLK_HZ=2MHz",
                              "--transfers", "50", "--json", "-");
    assert_status(signed_off, 0);
    conform(signed_off.json, json_object_get(definitions, "run"), definitions, "run");
    assert_all_met(definitions);
    json_decref(suite);
    json_decref(schema);
    for (size_t index = 0; index < 5; index++) {
        lcdc_bench_close(players[index].bench);
    }
}

Test(json, gives_times_in_nanoseconds)
{
    player master = player_open("");
    player_wake(&master);
    master.width = 139999;
    player_print(&master, "Hi");
    player_finish(&master);
    const char *text = player_render(&master, "json");
    assert_contains(text, "\"limit_ns\": 140,\n      \"worst_ns\": 139.999,");
    json_t *report = parse(text);
    const json_t *finding = finding_of(report, "pulse-width");
    cr_assert_eq(number_of(finding, "from_ns"), 75500500);
    cr_assert_eq(number_of(finding, "first_ns"), 75500639.999);
    cr_assert_eq(number_of(finding, "count"), 2);
    cr_assert_eq(number_of(window_of(report, "pulse-width"), "margin_ns"), -0.001);
    cr_assert(json_is_null(json_object_get(window_of(report, "read-access"), "worst_ns")));
    assert_contains(text, "\"Hi              \"");
    assert_contains(text, "\"48692020202020202020202020202020\"");
    json_decref(report);
    lcdc_bench_close(master.bench);
}

Test(json, keeps_text_that_is_no_utf8)
{
    player master = player_open("");
    play_hostile(&master);
    json_t *report = parse(player_render(&master, "json"));
    cr_assert_str_eq(text_of(finding_of(report, "expect"), "message"),
                     "</script><script>alert(1)</script>]]>&\"'\033[2J� $end");
    cr_assert_str_eq(row_of(report, 1), "</script><b>]]>&");
    json_decref(report);
    lcdc_bench_close(master.bench);
}

Test(json, gives_a_graphic_screen_as_pixels)
{
    player master = player_open("--module wg12232a");
    play_two_dots(&master);
    json_t *report = parse(player_render(&master, "json"));
    const json_t *rows = json_object_get(json_object_get(report, "screen"), "pixels");
    cr_assert_eq(json_array_size(rows), 32);
    const char *first = json_string_value(json_array_get(rows, 0));
    cr_assert(first[0] == '#' && strspn(first + 1, ".") == 121);
    cr_assert_str_eq(json_string_value(json_array_get(rows, 31)) + 120, ".#");
    json_decref(report);
    lcdc_bench_close(master.bench);
}

Test(json, passes_a_suite_only_if_every_vector_passes)
{
    player good = player_open("");
    player empty = player_open("");
    player bad = player_open("");
    play_hello(&good);
    player_finish(&empty);
    play_short_pulse(&bad);
    lcdc_case cases[] = {
        {"good", good.bench}, {"empty", empty.bench}, {"bad", bad.bench}, {"again", empty.bench}};
    const char *verdicts[] = {"empty", "pass", "empty", "fail", "fail"};
    for (size_t count = 0; count <= 4; count++) {
        json_t *suite = parse(render_suite(cases, count, "json"));
        cr_assert_str_eq(text_of(suite, "verdict"), verdicts[count]);
        json_decref(suite);
    }
    lcdc_bench_close(good.bench);
    lcdc_bench_close(empty.bench);
    lcdc_bench_close(bad.bench);
}
