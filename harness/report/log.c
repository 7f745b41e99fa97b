/* A line for each transfer, in fixed columns, for grep and diff. */

#include "harness/report/format.h"
#include "harness/report/terminal.h"
#include "models/words.h"

static void on_transfer(void *stream, const lcdc_transfer *transfer)
{
    fprintf(stream, "%17s  %4u  %-6s  %-7s  %02Xh    %04Xh    ", lcdc_say_moment(transfer->closed).text,
            transfer->chip + 1, transfer->read ? "read" : "write", transfer->data ? "data" : "control",
            transfer->value, transfer->address);
    lcdc_terminal_put(&(lcdc_terminal){.stream = stream}, LCDC_INK_PLAIN, transfer->text);
    fputs(transfer->lost ? "  (lost)\n" : "\n", stream);
}

static bool follow_log(const lcdc_bench *bench, const lcdc_target *target, lcdc_listener *listener,
                       lcdc_error *error)
{
    (void)bench;
    (void)error;
    *listener = (lcdc_listener){.context = target->stream, .transfer = on_transfer};
    fprintf(target->stream, "#%16s  chip  access  kind     value  address  meaning\n", "time");
    return true;
}

const lcdc_format lcdc_log_format = {.name = "log", .follow = follow_log};
