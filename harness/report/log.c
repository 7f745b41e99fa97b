/* A line for each transfer, in fixed columns, for grep and diff. */
#include <stdlib.h>

#include "harness/base/error.h"
#include "harness/report/escape.h"
#include "harness/report/formats.h"
#include "models/words.h"

typedef struct transfer_log {
    lcdc_bench *bench;
    FILE *stream;
    lcdc_listener listener;
} transfer_log;

static void on_transfer(void *context, const lcdc_transfer *transfer)
{
    const transfer_log *log = context;
    fprintf(log->stream, "%17s  %4u  %-6s  %-7s  %02Xh    %04Xh    ", lcdc_say_moment(transfer->closed).text,
            transfer->chip + 1, transfer->read ? "read" : "write", transfer->data ? "data" : "control",
            transfer->value, transfer->address);
    lcdc_put_printable(log->stream, transfer->text);
    fputs(transfer->lost ? "  (lost)\n" : "\n", log->stream);
}

static void *follow_log(lcdc_bench *bench, const lcdc_target *target, lcdc_error *error)
{
    transfer_log *log = malloc(sizeof *log);
    if (log == NULL) {
        (void)lcdc_fail_memory(error);
        return NULL;
    }
    *log = (transfer_log){bench, target->stream, {.context = log, .transfer = on_transfer}};
    lcdc_bench_listen(bench, &log->listener);
    fprintf(log->stream, "#%16s  chip  access  kind     value  address  meaning\n", "time");
    return log;
}

static bool finish_log(void *state, const lcdc_bench *bench, const lcdc_target *target, lcdc_error *error)
{
    (void)state;
    (void)bench;
    (void)target;
    (void)error;
    return true;
}

static void release_log(void *state)
{
    transfer_log *log = state;
    lcdc_bench_unlisten(log->bench, &log->listener);
    free(log);
}

const lcdc_format lcdc_log_format = {
    .name = "log", .follow = follow_log, .write = finish_log, .release = release_log};
