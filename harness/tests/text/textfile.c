#include "harness/base/text/textfile.h"

#include <sys/stat.h>
#include <unistd.h>

#include "harness/tests/support/saving.h"
#include "harness/tests/support/support.h"

static const char *decoded(const char *path)
{
    lcdc_buffer text = {0};
    lcdc_error error;
    bool good = lcdc_text_read(path, 1 << 20, &text, &error);
    const char *result = good ? format("%s", lcdc_buffer_text(&text)) : format("refused: %s", error.message);
    lcdc_buffer_free(&text);
    return result;
}

/* Long enough that line ends and characters fall on every position relative to a block. */
static const char *long_text(void)
{
    lcdc_buffer text = {0};
    for (int line = 0; line < 6000; line++) {
        lcdc_buffer_format(&text, "wait %d \u00B5s # \u6DB2\U0001F642\n%s", line, line % 7 == 0 ? "\n" : "");
    }
    const char *copy = format("%s", text.bytes);
    lcdc_buffer_free(&text);
    return copy;
}

Test(textfile, every_way_of_saving_gives_the_same_text)
{
    const char *texts[] = {"a\n", "module wh1602d\n\nend", long_text()};
    for (size_t index = 0; index < 3; index++) {
        for (saving way = 0; way < SAVING_COUNT; way++) {
            cr_expect_str_eq(decoded(write_saved("a b.txt", texts[index], way)), texts[index],
                             "text %zu, way %d", index, way);
        }
    }
}

Test(textfile, a_stream_gives_the_same_in_the_smallest_pieces)
{
    const char *text = long_text();
    for (saving way = 0; way < SAVING_COUNT; way++) {
        lcdc_text_stream *stream = lcdc_text_open(write_saved("text", text, way), NULL);
        const char *expected = text;
        char piece[LCDC_TEXT_LEAST_ROOM];
        size_t length = 0;
        while (lcdc_text_next(stream, piece, sizeof piece, &length, NULL) && length > 0 &&
               strncmp(piece, expected, length) == 0) {
            expected += length;
        }
        cr_expect(*expected == '\0' && length == 0, "way %d differs at %td", way, expected - text);
        cr_expect_not(lcdc_text_was_cut(stream));
        lcdc_text_close(stream);
    }
}

Test(textfile, bytes_that_are_no_utf_8_are_replaced)
{
    cr_expect_str_eq(decoded(write_text("latin", "# Gr\xFC\xDF!\r\n")), "# Gr\uFFFD\uFFFD!\n");
}

Test(textfile, utf_16_without_a_mark_is_refused_with_the_way_out)
{
    assert_contains(decoded(write_bytes("little", "a\0b\0\n\0", 6)),
                    "without a byte-order mark: save it as UTF-8");
    assert_contains(decoded(write_bytes("big", "\0a\0b\0\n", 6)),
                    "without a byte-order mark: save it as UTF-8");
}

Test(textfile, half_a_surrogate_pair_is_replaced)
{
    cr_expect_str_eq(decoded(write_bytes("half",
                                         "\xFF\xFE"
                                         "a\0\x3D\xD8"
                                         "b\0",
                                         8)),
                     "a\uFFFDb");
}

Test(textfile, empty_files_are_refused)
{
    assert_contains(decoded(write_text("nothing", "")), "nothing is empty");
    assert_contains(decoded(write_text("blank", " \r\n\t\n")), "blank is empty");
    assert_contains(decoded(write_text("mark", "\xEF\xBB\xBF")), "mark is empty");
    assert_contains(decoded(write_saved("packed", "", SAVED_GZIP)), "packed is empty");
}

Test(textfile, binary_files_are_refused_by_kind)
{
    assert_contains(decoded(LCDCHECK_PROGRAM), "a binary file, a program");
    assert_contains(decoded(write_text("picture", "\x89PNG\r\n")), "a PNG picture");
    assert_contains(decoded(write_text("wave", "GHDLwave\n")), "run GHDL with --vcd");
    assert_contains(decoded(write_bytes("zeros", "\0\0\0\0\0\0", 6)), "binary file");

    const char *text = format("%5000s", "");
    assert_contains(decoded(write_bytes("late", text, 5001)), "turns into binary data after 5000 bytes");
}

Test(textfile, joined_gzip_files_are_one_text)
{
    write_saved("a.gz", "one\n", SAVED_GZIP);
    write_saved("b.gz", "two\n", SAVED_GZIP);
    assert_status(RUN("bash", "-c", "cat a.gz b.gz > both.gz"), 0);
    cr_expect_str_eq(decoded(scratch("both.gz")), "one\ntwo\n");
}

Test(textfile, damaged_and_cut_gzip_data_is_refused)
{
    const char *path = write_saved("text.gz", long_text(), SAVED_GZIP);
    struct stat status;
    cr_assert(stat(path, &status) == 0 && truncate(path, status.st_size / 2) == 0);
    assert_contains(decoded(path), "text.gz is cut off");
    assert_contains(decoded(write_text("bad.gz", "\x1F\x8B\x01 no deflate stream")), "gzip data is damaged");
}

Test(textfile, what_cannot_be_read_says_why)
{
    assert_contains(decoded(scratch("absent")), "absent: No such file");
    assert_contains(decoded(scratch(".")), "Is a directory");
}

Test(textfile, the_size_limit_counts_decoded_bytes)
{
    cr_expect_eq(strlen(decoded(write_saved("at", format("%1048576s", "a"), SAVED_GZIP))), 1 << 20);
    assert_contains(decoded(write_saved("past", format("%1048577s", "a"), SAVED_GZIP)),
                    "limit of 1048576 bytes");
}

Test(textfile, lines_are_cut_with_or_without_a_last_end)
{
    char text[] = "a\n\nb";
    char *rest = text;
    cr_expect_str_eq(lcdc_text_cut_line(&rest), "a");
    cr_expect_str_eq(lcdc_text_cut_line(&rest), "");
    cr_expect_str_eq(lcdc_text_cut_line(&rest), "b");
    cr_expect_null(lcdc_text_cut_line(&rest));
}
