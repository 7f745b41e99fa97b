#include "runtime.h"

#include <csignal>
#include <cstring>
#include <ctime>
#include <link.h>
#include <pthread.h>
#include <unistd.h>

lcdc_shim_link *lcdc_active;
sigjmp_buf lcdc_escape;
volatile uint64_t lcdc_calls;

namespace
{
constexpr long look_every_ns = 10000000; // of processor time
constexpr unsigned most_looks = 200;     // at one evaluation

struct run_state {
    VerilatedContext *context;
    uint64_t evaluation;
    unsigned looks;
    uintptr_t code, code_end;
    timer_t timer;
    bool timed;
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
int find_the_models_code(dl_phdr_info *object, size_t /*size*/, void *inside)
{
    for (const auto *segment = object->dlpi_phdr; segment < object->dlpi_phdr + object->dlpi_phnum;
         segment++) {
        uintptr_t start = object->dlpi_addr + segment->p_vaddr;
        if (segment->p_type == PT_LOAD && *static_cast<uintptr_t *>(inside) - start < segment->p_memsz) {
            run.code = start;
            run.code_end = start + segment->p_memsz;
        }
    }
    return 0;
}

// Elsewhere, as in malloc(), a jump would leave a lock or a structure half changed.
bool is_in_the_model([[maybe_unused]] const ucontext_t *state)
{
#if defined(__x86_64__)
    auto address = static_cast<uintptr_t>(state->uc_mcontext.gregs[REG_RIP]);
#elif defined(__aarch64__)
    auto address = static_cast<uintptr_t>(state->uc_mcontext.pc);
#else
    uintptr_t address = run.code;
#endif
    return address >= run.code && address < run.code_end;
}

void look_for_endless_loop(int /*signal*/, siginfo_t * /*details*/, void *state)
{
    if (!run.timed) {
        return;
    }
    uint64_t evaluation = lcdc_calls + lcdc_active->edges;
    run.looks = lcdc_calls % 2 == 1 && evaluation == run.evaluation ? run.looks + 1 : 0;
    run.evaluation = evaluation;
    if (run.looks >= most_looks && is_in_the_model(static_cast<const ucontext_t *>(state))) {
        end_with(LCDC_SHIM_UNSETTLED, nullptr, 0, "a for, while or forever loop does not return");
        siglongjmp(lcdc_escape, 1);
    }
}

void start_timer()
{
    struct sigaction action = {};
    action.sa_sigaction = look_for_endless_loop;
    action.sa_flags = SA_SIGINFO | SA_RESTART | SA_NODEFER;
    sigevent event = {};
    event.sigev_notify = SIGEV_THREAD_ID;
    event.sigev_signo = SIGVTALRM;
    event._sigev_un._tid = gettid();
    run.timed = sigaction(SIGVTALRM, &action, nullptr) == 0 &&
                timer_create(CLOCK_THREAD_CPUTIME_ID, &event, &run.timer) == 0;
    const itimerspec period = {{0, look_every_ns}, {0, look_every_ns}};
    if (!run.timed || timer_settime(run.timer, 0, &period, nullptr) != 0) {
        lcdc_active->warn(lcdc_active->context, "no timer", "an endless loop in the core would hang the run");
    }
}

// What $error, $fatal and a failed assertion print: "[TIME] %Error: FILE:LINE: Assertion failed in SCOPE:
// TEXT".
bool take_failure(const char *text)
{
    const char *failed = strstr(text, "Assertion failed in ");
    if (failed == nullptr ||
        (strstr(text, "] %Error: ") == nullptr && strstr(text, "] %Fatal: ") == nullptr)) {
        return false;
    }
    const char *message = strstr(failed, ": ");
    message = message != nullptr ? message + 2 : "";
    int length = static_cast<int>(strcspn(message, "\n"));
    if (length == 0 || strncmp(message, "'assert' failed", strlen("'assert' failed")) == 0) {
        snprintf(run.failure, sizeof run.failure, "assertion failed");
    } else {
        bool from_vhdl = strncmp(message, "assertion failed", strlen("assertion failed")) == 0;
        snprintf(run.failure, sizeof run.failure, "%s%.*s", from_vhdl ? "" : "$fatal or $error: ", length,
                 message);
    }
    return true;
}

} // namespace

// The runtime is linked with --wrap for these two.
int lcdc_run_for_core(const char *command) __asm__("__wrap_system");
int lcdc_run_for_core(const char *command)
{
    lcdc_active->warn(lcdc_active->context, "$system was not run", command);
    return 0;
}

FILE *lcdc_open_for_core(const char *path, const char *mode) __asm__("__wrap_fopen");
FILE *lcdc_open_for_core(const char *path, const char *mode)
{
    return lcdc_active->open(lcdc_active->context, path, mode);
}

int lcdc_vprint(const char *format, va_list arguments)
{
    lcdc_active->called_out = 1;
    char *text = nullptr;
    int length = vasprintf(&text, format, arguments);
    if (length < 0) {
        return length;
    }
    if (!take_failure(text)) {
        fputs(text, lcdc_active->console);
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

void vl_fatal(const char *filename, int linenum, const char *hier, const char *msg)
{
    // Like Icarus and synthesis tools, it goes on with the words that fit.
    if (strstr(msg, "$readmem file address beyond bounds") != nullptr) {
        vl_warn(filename, linenum, hier, msg);
        return;
    }
    if (strstr(msg, "converge") != nullptr) {
        end_with(LCDC_SHIM_UNSETTLED, nullptr, 0, "a combinational loop keeps changing its own input");
    } else {
        end_with(LCDC_SHIM_FATAL, filename, linenum, msg);
    }
    throw abandoned{};
}

void vl_warn(const char *filename, int /*linenum*/, const char * /*hier*/, const char *msg)
{
    filename = filename != nullptr ? filename : "";
    if (strstr(msg, "$readmem file not found") == nullptr) {
        lcdc_active->warn(lcdc_active->context, filename, msg);
        return;
    }
    char text[sizeof lcdc_active->cause];
    snprintf(text, sizeof text, "$readmem cannot open %s: add its folder with -I", filename);
    end_with(LCDC_SHIM_FATAL, nullptr, 0, text);
}

VerilatedContext *lcdc_begin_run(lcdc_shim_link *link, bool traced, uintptr_t code)
{
    lcdc_active = link;
    // A fork has no timers.
    static const int inherited = pthread_atfork(nullptr, nullptr, [] {
        if (run.timed) {
            start_timer();
        }
    });
    static_cast<void>(inherited);
    run = run_state{};
    dl_iterate_phdr(find_the_models_code, &code);
    start_timer();
    run.context = new VerilatedContext;
    run.context->threads(1);
    run.context->randSeed(1); // reruns must repeat $random
    run.context->randReset(link->undefined_ones ? 1 : 0);
    run.context->traceEverOn(traced);
    run.context->commandArgs(0, static_cast<const char **>(nullptr));
    return run.context;
}

void lcdc_end_run()
{
    if (run.timed) {
        run.timed = false;
        timer_delete(run.timer);
    }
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
    lcdc_active->called_out = 1;
    return lcdc_ticks(lcdc_active->now(lcdc_active->context));
}
