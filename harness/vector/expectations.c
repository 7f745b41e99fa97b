/* The statements that look at the bench alone. */
#include <stdlib.h>
#include <string.h>

#include "harness/base/error.h"
#include "harness/base/text/textfile.h"
#include "harness/bench/bench.h"
#include "harness/bench/pbm.h"
#include "harness/vector/inside.h"
#include "models/words.h"

enum { MAX_ADDRESS = 1 << 20, MAX_VALUE = 0xFFFF };

typedef struct row_expectation {
    unsigned row;
    const lcdc_word *text;
} row_expectation;

typedef struct chip_expectation {
    unsigned chip;         /* from 1 */
    const lcdc_word *name; /* of a memory or a register */
    uint64_t number;       /* the address, or the register's value */
    const uint8_t *bytes;
    size_t count;
} chip_expectation;

typedef struct image_expectation {
    bool whole;
    uint64_t x, y;
    lcdc_bitmap dots;  /* only its size, for an image that is given as ... */
    const char **rows; /* ... text */
} image_expectation;

static bool take_ordinal(lcdc_line *line, const char *things, uint64_t most, unsigned *ordinal,
                         lcdc_error *error)
{
    uint64_t number = 0;
    if (!lcdc_line_number(line, most, &number, error)) {
        return false;
    }
    *ordinal = (unsigned)number;
    return number > 0 || lcdc_fail(error, "%s count from 1", things);
}

/* ---- Rows ---- */

static bool parse_row(lcdc_line *line, void *arguments, lcdc_error *error)
{
    row_expectation *expected = arguments;
    return take_ordinal(line, "rows", LCDC_MAX_ROWS, &expected->row, error) &&
           lcdc_line_string(line, &expected->text, error);
}

static bool run_row(void *bench, const lcdc_statement *statement, lcdc_error *error)
{
    const row_expectation *expected = statement->arguments;
    const lcdc_word *word = expected->text;
    lcdc_buffer text = {0};
    for (size_t index = 0; index < word->length; index++) {
        if (word->raw[index]) {
            const lcdc_rom *rom = lcdc_bench_part(bench)->rom;
            uint8_t code = (uint8_t)word->text[index];
            uint32_t character = rom != NULL ? rom->unicode[code] : code;
            lcdc_buffer_format(&text, "%s", lcdc_say_character(character).text);
        } else {
            lcdc_buffer_add(&text, &word->text[index], 1);
        }
    }
    bool good = lcdc_bench_expect_row(bench, statement->place, expected->row, lcdc_buffer_text(&text), error);
    lcdc_buffer_free(&text);
    return good;
}

/* ---- RAM and registers ---- */

static bool take_chip_and_name(lcdc_line *line, const char *what, chip_expectation *expected,
                               lcdc_error *error)
{
    expected->chip = 1;
    return (!lcdc_line_accept(line, "chip") ||
            take_ordinal(line, "chips", LCDC_MAX_CHIPS, &expected->chip, error)) &&
           lcdc_line_word(line, what, &expected->name, error);
}

static bool parse_ram(lcdc_line *line, void *arguments, lcdc_error *error)
{
    chip_expectation *expected = arguments;
    return take_chip_and_name(line, "a memory", expected, error) &&
           lcdc_line_number(line, MAX_ADDRESS, &expected->number, error) &&
           lcdc_line_bytes(line, &expected->bytes, &expected->count, error);
}

static bool parse_register(lcdc_line *line, void *arguments, lcdc_error *error)
{
    chip_expectation *expected = arguments;
    return take_chip_and_name(line, "a register", expected, error) &&
           lcdc_line_number(line, MAX_VALUE, &expected->number, error);
}

static const char *chip_prefix(const lcdc_bench *bench, const chip_expectation *expected)
{
    static const char *const prefixes[] = {"chip 1's ", "chip 2's ", "chip 3's "};
    _Static_assert(LCDC_COUNT(prefixes) == LCDC_MAX_CHIPS, "every chip has a name");
    return lcdc_bench_part(bench)->module->chip_count == 1 ? "" : prefixes[expected->chip - 1];
}

static bool fetch_byte(const lcdc_bench *bench, const chip_expectation *expected, size_t index, uint8_t *byte,
                       lcdc_error *error)
{
    return lcdc_bench_ram(bench, expected->chip - 1, expected->name->text, expected->number + index, byte, 1,
                          error);
}

static bool run_ram(void *bench, const lcdc_statement *statement, lcdc_error *error)
{
    const chip_expectation *expected = statement->arguments;
    size_t wrong = 0;
    size_t first = 0;
    uint8_t found = 0;
    for (size_t index = 0; index < expected->count; index++) {
        uint8_t byte = 0;
        if (!fetch_byte(bench, expected, index, &byte, error)) {
            return false;
        }
        if (byte != expected->bytes[index] && wrong++ == 0) {
            first = index;
            found = byte;
        }
    }
    if (wrong > 0) {
        char others[64] = "";
        if (wrong > 1) {
            lcdc_append(others, sizeof others, " (%zu of %zu bytes differ)", wrong, expected->count);
        }
        lcdc_bench_breach(bench, LCDC_RULE_EXPECT, "%s: %s%s at %02zXh holds %02Xh, expected %02Xh%s",
                          statement->place, chip_prefix(bench, expected), expected->name->text,
                          (size_t)expected->number + first, found, expected->bytes[first], others);
    }
    return true;
}

static bool run_register(void *bench, const lcdc_statement *statement, lcdc_error *error)
{
    const chip_expectation *expected = statement->arguments;
    unsigned value = 0;
    if (!lcdc_bench_register(bench, expected->chip - 1, expected->name->text, &value, error)) {
        return false;
    }
    if (value != expected->number) {
        lcdc_bench_breach(bench, LCDC_RULE_EXPECT, "%s: %sregister %s is %02Xh, expected %02Xh",
                          statement->place, chip_prefix(bench, expected), expected->name->text, value,
                          (unsigned)expected->number);
    }
    return true;
}

/* ---- Images ---- */

static bool add_image_row(lcdc_arena *arena, image_expectation *expected, const char *row, lcdc_error *error)
{
    lcdc_bitmap *dots = &expected->dots;
    size_t width = strspn(row, LCDC_COLOUR_LETTERS);
    if (row[width + strspn(row + width, " \t")] != '\0') {
        return lcdc_fail(error, "a row of an image has only . and #, or r, g, b, c, m and y for colours, and "
                                "'end' follows the last");
    }
    if (width > LCDC_MAX_WIDTH || dots->height == LCDC_MAX_HEIGHT) {
        return lcdc_fail(error, "the image is larger than any glass, %dx%d", LCDC_MAX_WIDTH, LCDC_MAX_HEIGHT);
    }
    if (dots->height > 0 && width != dots->width) {
        return lcdc_fail(error, "this row has %zu dots, and those above it %u", width, dots->width);
    }
    if (dots->height == 0) {
        expected->rows = lcdc_arena_alloc(arena, LCDC_MAX_HEIGHT * sizeof(char *));
    }
    dots->width = (unsigned)width;
    dots->colour |= strspn(row, ".#") < width;
    expected->rows[dots->height++] = lcdc_arena_slice(arena, row, width);
    return true;
}

static bool read_image_rows(lcdc_vector_reader *reader, image_expectation *expected, lcdc_error *error)
{
    size_t first_line = reader->line_number;
    for (const char *row = NULL; (row = lcdc_text_cut_line(&reader->rest)) != NULL;) {
        reader->line_number++;
        row += strspn(row, " \t");
        lcdc_line words = {.arena = &reader->vector->arena};
        if (lcdc_line_split(&words, row, NULL) && lcdc_line_accept(&words, "end") && words.count == 1) {
            return expected->dots.height > 0 || lcdc_fail(error, "the image has no rows");
        }
        if (row[0] != '\0' && !add_image_row(words.arena, expected, row, error)) {
            return false;
        }
    }
    reader->line_number = first_line;
    return lcdc_fail(error, "this image has no end");
}

static bool parse_image(lcdc_line *line, void *arguments, lcdc_error *error)
{
    lcdc_vector_reader *reader = line->context;
    image_expectation *expected = arguments;
    if (++reader->images > LCDC_VECTOR_MAX_IMAGES) {
        return lcdc_fail(error, "more than the limit of %d images", LCDC_VECTOR_MAX_IMAGES);
    }
    expected->whole = !lcdc_line_accept(line, "at");
    if (expected->whole) {
        const char *path = NULL;
        if (!lcdc_line_path(line, &path, error)) {
            return false;
        }
        LCDC_ADD(line->arena, reader->vector->inputs, path);
        return lcdc_pbm_read(path, line->arena, &expected->dots, error);
    }
    if (!lcdc_line_number(line, LCDC_MAX_WIDTH, &expected->x, error) ||
        !lcdc_line_number(line, LCDC_MAX_HEIGHT, &expected->y, error)) {
        return false;
    }
    /* A word left over is reported before the rows move the line number on. */
    return lcdc_line_peek(line) != NULL || read_image_rows(reader, expected, error);
}

static bool fetch_glass(const lcdc_bench *bench, const image_expectation *expected, lcdc_bitmap *glass,
                        lcdc_error *error)
{
    lcdc_bench_glass(bench, true, glass);
    const lcdc_bitmap *dots = &expected->dots;
    if (!expected->whole && dots->colour && !glass->colour) {
        return lcdc_fail(error, "the glass has no colours, so a row of its image has only . and #");
    }
    if (expected->whole && (dots->width != glass->width || dots->height != glass->height)) {
        return lcdc_fail(error, "the image is %ux%u, and the glass %ux%u", dots->width, dots->height,
                         glass->width, glass->height);
    }
    return (expected->x + dots->width <= glass->width && expected->y + dots->height <= glass->height) ||
           lcdc_fail(error, "an image of %ux%u at %u, %u does not fit on the glass of %ux%u", dots->width,
                     dots->height, (unsigned)expected->x, (unsigned)expected->y, glass->width, glass->height);
}

static void paint(lcdc_bitmap *image, size_t x, size_t y, char letter)
{
    uint8_t *row = lcdc_bitmap_row(image, y);
    size_t channels = strcspn(LCDC_COLOUR_LETTERS, (char[]){letter, '\0'});
    for (size_t channel = 0; image->colour && channel < 3; channel++) {
        row[3 * x + channel] = (channels & 4U >> channel) != 0 ? UINT8_MAX : 0;
    }
    if (!image->colour && lcdc_bitmap_get(image, x, y) != (channels != 0)) {
        row[x / 8] ^= (uint8_t)(0x80U >> x % 8);
    }
}

/* The image is laid over what the glass shows, so that only its own part can differ. */
static bool run_image(void *bench, const lcdc_statement *statement, lcdc_error *error)
{
    const image_expectation *expected = statement->arguments;
    if (expected->whole) {
        return lcdc_bench_expect_dots(bench, statement->place, &expected->dots, error);
    }
    lcdc_bitmap glass;
    if (!fetch_glass(bench, expected, &glass, error)) {
        return false;
    }
    lcdc_bitmap wanted = glass;
    wanted.bytes = lcdc_allocate(1, lcdc_bitmap_size(&glass));
    memcpy(wanted.bytes, glass.bytes, lcdc_bitmap_size(&glass));
    for (unsigned y = 0; y < expected->dots.height; y++) {
        for (unsigned x = 0; x < expected->dots.width; x++) {
            paint(&wanted, expected->x + x, expected->y + y, expected->rows[y][x]);
        }
    }
    bool usable = lcdc_bench_expect_dots(bench, statement->place, &wanted, error);
    free(wanted.bytes);
    return usable;
}

/* ---- All of them ---- */

const lcdc_verb lcdc_expectation_verbs[] = {
    {"expect row", "expect row N \"TEXT\"", sizeof(row_expectation), parse_row, run_row},
    {"expect ram", "expect ram [chip N] MEMORY ADDRESS BYTE...", sizeof(chip_expectation), parse_ram,
     run_ram},
    {"expect register", "expect register [chip N] NAME VALUE", sizeof(chip_expectation), parse_register,
     run_register},
    {"expect image", "expect image FILE, or expect image at X Y", sizeof(image_expectation), parse_image,
     run_image},
    {0},
};

bool lcdc_check_expectation(const lcdc_statement *statement, const lcdc_bench *bench, lcdc_error *error)
{
    const lcdc_verb *verb = statement->verb;
    if (verb->run == run_row) {
        const row_expectation *expected = statement->arguments;
        char text[LCDC_ROW_SIZE];
        return lcdc_bench_row(bench, expected->row, text, sizeof text, error);
    }
    if (verb->run == run_image) {
        /* The cells of a character module grow when it selects the tall font. */
        lcdc_bitmap glass;
        return !lcdc_bench_part(bench)->panel.graphic ||
               fetch_glass(bench, statement->arguments, &glass, error);
    }
    const chip_expectation *expected = statement->arguments;
    const lcdc_module *module = lcdc_bench_part(bench)->module;
    if (expected->chip > module->chip_count) {
        return lcdc_fail(error, "%s has only %s", module->title,
                         module->chip_count == 1 ? "one chip" : "two chips");
    }
    if (verb->run == run_register) {
        unsigned value = 0;
        return lcdc_bench_register(bench, expected->chip - 1, expected->name->text, &value, error);
    }
    uint8_t last = 0;
    return fetch_byte(bench, expected, expected->count - 1, &last, error);
}
