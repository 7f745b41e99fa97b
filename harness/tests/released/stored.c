/* What release 1.0.0 wrote opens whole, and what it reported is still reported. */
#include "harness/tests/support/support.h"

#define STORED(extension) SOURCE("harness/tests/released/stored." extension)

/* Fields may be added, and sentences may change. NOLINTNEXTLINE(misc-no-recursion) */
static void assert_kept(json_t *then, json_t *now, const char *path)
{
    cr_assert(now != NULL && json_typeof(then) == json_typeof(now), "%s is gone, or of another type", path);
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(then, key, value)
    {
        assert_kept(value, json_object_get(now, key), format("%s.%s", path, key));
    }
    for (size_t index = 0; index < json_array_size(then); index++) {
        assert_kept(json_array_get(then, index), json_array_get(now, index), format("%s[%zu]", path, index));
    }
    bool sentence = json_is_string(then) && strchr(json_string_value(then), ' ') != NULL &&
                    strstr(path, "screen") == NULL;
    bool corrected = strstr(path, "_vdd_mv") != NULL; /* it gave two modules too wide a supply range */
    cr_assert(json_is_object(then) || json_is_array(then) || sentence || corrected || json_equal(then, now),
              "%s has changed", path);
}

static json_t *stored_report(void)
{
    return json_array_get(json_object_get(json_load_file(STORED("json"), 0, NULL), "vectors"), 0);
}

Test(stored, a_waveform_gives_the_report_of_its_run)
{
    ran result = LCDCHECK("trace", STORED("vcd"), "--json", "-");
    json_t *then = stored_report();
    const char *const own[] = {"name", "notes"};
    for (size_t index = 0; index < 2; index++) {
        cr_assert_eq(json_object_del(then, own[index]), 0);
    }
    assert_kept(then, result.json, "report");
}

Test(stored, a_vector_shows_the_picture_that_it_did)
{
    ran result =
        LCDCHECK("run", STORED("vec"), "--allow", "PWEH", "--expect-image", STORED("pbm"), "--json", "-");
    assert_status(result, 0);
    assert_kept(json_object_get(stored_report(), "screen"),
                json_object_get(json_array_get(json_object_get(result.json, "vectors"), 0), "screen"),
                "screen");
}
