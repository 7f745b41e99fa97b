#include "runtime.h"

#include <cstring>

lcdc_link *lcdc_active;
int64_t lcdc_loop_budget;
uint64_t lcdc_calls;

namespace
{
constexpr int64_t loops_per_budget = 1 << 20;
constexpr unsigned max_lines = 1000; // a core that prints at every clock would bury the report
constexpr unsigned max_budgets = 128;
constexpr int64_t loops_per_print = 1000; // an endless loop that prints should end as soon

struct run_state {
    VerilatedContext *context;
    uint64_t evaluation;
    unsigned budgets;
    unsigned lines;    // printed so far
    char failure[300]; // what $error or $fatal printed just before it stopped
} run;

struct abandoned {
};

void end_with(lcdc_shim_ending ending, const char *file, int line, const char *text)
{
    if (lcdc_active->ending != LCDC_SHIM_RUNNING) {
        return;
    }
    lcdc_active->ending = ending;
    lcdc_active->pins = UINT64_MAX; // no pins are like that, so spin() stops
    if (file != nullptr && file[0] != '\0') {
        snprintf(lcdc_active->cause, sizeof lcdc_active->cause, "%s:%d: %s", file, line, text);
    } else {
        snprintf(lcdc_active->cause, sizeof lcdc_active->cause, "%s", text);
    }
}
} // namespace

// The runtime is linked with --wrap=fopen.
FILE *lcdc_open_for_core(const char *path, const char *mode) __asm__("__wrap_fopen");
FILE *lcdc_open_for_core(const char *path, const char *mode)
{
    return lcdc_active->open(lcdc_active->context, path, mode);
}

int lcdc_vprint(const char *format, va_list arguments)
{
    char *text = nullptr;
    int length = vasprintf(&text, format, arguments);
    if (length < 0) {
        return length;
    }
    lcdc_loop_budget -= loops_per_print;
    const char *failed = strstr(text, "Assertion failed in ");
    const char *message = failed != nullptr ? strstr(failed, ": ") : nullptr;
    if (failed != nullptr) {
        message = message != nullptr ? message + 2 : "";
        snprintf(run.failure, sizeof run.failure, "$fatal or $error: %.*s",
                 static_cast<int>(strcspn(message, "\n")), message);
    } else if (run.lines < max_lines) {
        fputs(text, lcdc_active->console);
        run.lines += strchr(text, '\n') != nullptr ? 1 : 0;
        if (run.lines == max_lines) {
            fputs("(lcdcheck leaves out the rest of what the core prints)\n", lcdc_active->console);
        }
    }
    free(text);
    return length;
}

int lcdc_print(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int length = lcdc_vprint(format, arguments);
    va_end(arguments);
    return length;
}

void vl_finish(const char *filename, int linenum, const char * /*hier*/)
{
    end_with(LCDC_SHIM_FINISH, filename, linenum, "$finish");
}

void vl_stop(const char *filename, int linenum, const char * /*hier*/)
{
    bool failed = run.failure[0] != '\0';
    end_with(failed ? LCDC_SHIM_FATAL : LCDC_SHIM_FINISH, filename, linenum, failed ? run.failure : "$stop");
}

void vl_fatal(const char *filename, int linenum, const char * /*hier*/, const char *msg)
{
    if (strstr(msg, "converge") != nullptr) {
        end_with(LCDC_SHIM_UNSETTLED, nullptr, 0, "a combinational loop keeps changing its own input");
    } else {
        end_with(LCDC_SHIM_FATAL, filename, linenum, msg);
    }
    throw abandoned{};
}

void vl_warn(const char *filename, int /*linenum*/, const char * /*hier*/, const char *msg)
{
    lcdc_active->warn(lcdc_active->context, filename != nullptr ? filename : "", msg);
}

VerilatedContext *lcdc_begin_run(lcdc_link *link, bool traced)
{
    lcdc_active = link;
    lcdc_loop_budget = loops_per_budget;
    run = run_state{};
    run.context = new VerilatedContext;
    run.context->threads(1);
    run.context->randSeed(1); // reruns must repeat $random
    run.context->traceEverOn(traced);
    run.context->commandArgs(0, static_cast<const char **>(nullptr));
    return run.context;
}

void lcdc_end_run()
{
    delete run.context;
    run.context = nullptr;
}

void lcdc_caught()
{
    end_with(LCDC_SHIM_FATAL, nullptr, 0, "the Verilated model ran out of memory");
}

uint64_t lcdc_ticks(int64_t time)
{
    constexpr int picosecond = -12;
    auto ticks = static_cast<uint64_t>(time);
    for (int power = run.context->timeprecision(); power < picosecond; power++) {
        ticks *= 10;
    }
    return ticks;
}

uint64_t lcdc_ticks_now()
{
    return lcdc_ticks(lcdc_active->now(lcdc_active->context));
}

bool lcdc_renew_budget()
{
    uint64_t evaluation = lcdc_calls + lcdc_active->edges;
    run.budgets = evaluation == run.evaluation ? run.budgets + 1 : 0;
    run.evaluation = evaluation;
    lcdc_loop_budget = loops_per_budget;
    if (run.budgets >= max_budgets) {
        end_with(LCDC_SHIM_UNSETTLED, nullptr, 0, "a for, while or forever loop does not return");
        throw abandoned{};
    }
    return true;
}
