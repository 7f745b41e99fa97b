/* The far end of `lcdcheck sim`, inside Icarus or GHDL. It knows ports and time, and no LCD. */
#include <fcntl.h>
#include <inttypes.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/time.h>
#include <unistd.h>

#include "harness/base/list.h"
#include "harness/dropin/protocol.h"
#include "harness/dropin/serve.h"
#include "harness/dropin/ticks.h"

typedef struct served_port {
    vpiHandle value, target, calm;
    bool has_strength; /* a Verilog inout, on which the testbench's own drive is the weaker one */
    char *level;       /* as last read */
    char *mask, *seen; /* once watched: the bits that matter, and the level when the run began */
    char *pulses;
} served_port;

static struct {
    FILE *requests, *replies;
    int socket, precision;
    char *line;
    size_t line_size;
    vpiHandle testbench;
    LCDC_LIST(served_port) ports;
    uint64_t until;
    LCDC_LIST(uint64_t) alarms; /* the ticks of pending delays, earliest last */
    bool greeted, was_put, settling, ended;
    volatile sig_atomic_t running;
} server;

static _Noreturn void give_up(const char *message)
{
    fprintf(stderr, "lcdcheck's VPI library: %s\n", message);
    fflush(NULL);
    _exit(2);
}

static char *must(char *text)
{
    if (text == NULL) {
        give_up("out of memory");
    }
    return text;
}

static vpiHandle find_signal(const char *prefix, size_t number)
{
    char name[48];
    snprintf(name, sizeof name, "%s%zu", prefix, number);
    return lcdc_vpi_find(server.testbench, name);
}

static served_port *port_at(size_t number)
{
    while (server.ports.count <= number) {
        if (!LCDC_PUSH(server.ports, (served_port){0})) {
            give_up("out of memory");
        }
    }
    served_port *port = &server.ports.items[number];
    if (port->value == NULL) {
        port->value = find_signal("lcdc_port_", number);
        if (port->value == NULL) {
            give_up("the testbench lacks a port's signal");
        }
        vpiHandle target = find_signal("lcdc_set_", number);
        port->target = target != NULL ? target : port->value;
        port->has_strength = target != NULL && find_signal("lcdc_shared_", number) != NULL;
        vpiHandle calm = lcdc_vpi_in_ghdl() ? NULL : find_signal("lcdc_calm_", number);
        port->calm = calm != NULL ? calm : port->value;
        port->level = must(strdup(lcdc_vpi_bits(port->value)));
        port->pulses = must(strdup(port->level));
        memset(port->pulses, '0', strlen(port->pulses));
    }
    return port;
}

static const char *read_port(served_port *port)
{
    size_t width = strlen(port->level);
    memcpy(port->level, lcdc_vpi_bits(port->value), width);
    if (port->has_strength) {
        s_vpi_value value = {.format = vpiStrengthVal};
        vpi_get_value(port->value, &value);
        for (size_t index = 0; index < width; index++) {
            const s_vpi_strengthval *bit = &value.value.strength[width - 1 - index];
            if (bit->logic != vpiZ && bit->s0 < vpiStrongDrive && bit->s1 < vpiStrongDrive) {
                port->level[index] = (char)(bit->logic == vpi1 ? 'H' : bit->logic == vpi0 ? 'L' : 'W');
            }
        }
    }
    return port->level;
}

static bool has_changed(served_port *port)
{
    const char *level = port->mask != NULL ? read_port(port) : "";
    for (size_t index = 0; level[index] != '\0'; index++) {
        if (port->mask[index] != '0' && (level[index] != port->seen[index] || port->pulses[index] == '1')) {
            return true;
        }
    }
    return false;
}

/* ---- Running ---- */

static void serve(void);
static PLI_INT32 on_settled(p_cb_data call);

static void look_once_settled(void)
{
    if (!server.settling && !server.ended) {
        server.settling = true;
        lcdc_vpi_when(cbReadWriteSynch, 0, on_settled, NULL);
    }
}

static PLI_INT32 on_change(p_cb_data call)
{
    (void)call;
    look_once_settled();
    return 0;
}

static PLI_INT32 on_strobe(p_cb_data call)
{
    served_port *port = &server.ports.items[(size_t)call->user_data];
    const char *level = lcdc_vpi_bits(port->calm);
    for (size_t index = 0; level[index] != '\0'; index++) {
        bool flipped = level[index] + port->seen[index] == '0' + '1';
        port->pulses[index] = (char)(port->mask[index] == 'P' && flipped ? '1' : port->pulses[index]);
    }
    return on_change(call);
}

static PLI_INT32 on_alarm(p_cb_data call)
{
    server.alarms.count--;
    return on_change(call);
}

/* An alarm cannot be cancelled, so a new one is set only where none comes in time. */
static void set_alarm(uint64_t now)
{
    if (server.alarms.count == 0 || server.alarms.items[server.alarms.count - 1] > server.until) {
        if (!LCDC_PUSH(server.alarms, server.until)) {
            give_up("out of memory");
        }
        lcdc_vpi_when(cbAfterDelay, server.until - now, on_alarm, NULL);
    }
}

static void announce(const char *word)
{
    server.running = false;
    fflush(stdout);
    fprintf(server.replies, "%s %" PRId64 "\n", word, lcdc_time_of_tick(lcdc_vpi_tick(), server.precision));
}

static PLI_INT32 on_settled(p_cb_data call)
{
    (void)call;
    server.settling = false;
    if (server.ended) {
        return 0;
    }
    uint64_t now = lcdc_vpi_tick();
    bool stop = now >= server.until;
    for (size_t number = 0; number < server.ports.count && !stop; number++) {
        stop = has_changed(&server.ports.items[number]);
    }
    if (stop) {
        announce("at");
        serve();
    } else {
        set_alarm(now);
    }
    return 0;
}

/* Whether the simulator has anything to do. */
static bool begin_run(lcdc_time until)
{
    uint64_t now = lcdc_vpi_tick();
    server.until = lcdc_tick_of_time(until, server.precision);
    if (server.ended || (!server.was_put && server.until <= now)) {
        announce(server.ended ? "end" : "at");
        return false;
    }
    if (server.was_put) {
        look_once_settled();
    } else {
        set_alarm(now);
    }
    server.was_put = false;
    server.running = true;
    return true;
}

/* ---- Requests ---- */

static void watch(served_port *port, const char *mask)
{
    if (strlen(mask) != strlen(port->level)) {
        give_up("a mask does not have its port's width");
    }
    if (port->mask == NULL) {
        lcdc_vpi_on_change(port->value, on_change, NULL);
    }
    if (port->mask == NULL && strchr(mask, 'P') != NULL) {
        /* The list may move, so the callback gets a number. NOLINTNEXTLINE(performance-no-int-to-ptr) */
        lcdc_vpi_on_change(port->calm, on_strobe, (void *)(port - server.ports.items));
    }
    free(port->mask);
    free(port->seen);
    port->mask = must(strdup(mask));
    port->seen = must(strdup(read_port(port)));
}

static void put(served_port *port, const char *bits)
{
    if (!server.ended) {
        server.was_put = true;
        lcdc_vpi_put(port->target, bits);
    }
}

/* Whether the request hands control back to the simulator. */
static bool answer(char *line)
{
    const char *verb = strsep(&line, " \n");
    char *rest = NULL;
    uint64_t number = strtoull(line != NULL ? line : "", &rest, 10);
    rest += strspn(rest, " ");
    const char *bits = line != NULL ? strsep(&rest, "\n") : "";
    if (strcmp(verb, "run") == 0) {
        return begin_run((lcdc_time)number);
    }
    if (strcmp(verb, "put") == 0) {
        put(port_at(number), bits);
    } else if (strcmp(verb, "watch") == 0) {
        watch(port_at(number), bits);
    } else if (strcmp(verb, "get") == 0) {
        fprintf(server.replies, "%s\n", read_port(port_at(number)));
    } else if (strcmp(verb, "pulses") == 0) {
        char *pulses = port_at(number)->pulses;
        fprintf(server.replies, "%s\n", pulses);
        memset(pulses, '0', strlen(pulses));
    } else if (strcmp(verb, "shape") == 0) {
        lcdc_vpi_describe_shape(find_signal("lcdc_port_", number), server.replies);
    } else if (strcmp(verb, "ports") == 0) {
        lcdc_vpi_describe_ports(lcdc_vpi_find(server.testbench, LCDC_LINK_CORE), server.replies);
    } else if (strcmp(verb, "variables") == 0) {
        lcdc_vpi_list_variables(lcdc_vpi_find(server.testbench, LCDC_LINK_CORE), server.replies);
    } else if (strcmp(verb, "over") == 0) {
        fflush(server.replies);
    } else {
        give_up("unknown request");
    }
    return false;
}

static PLI_INT32 on_dismissed(p_cb_data call)
{
    (void)call;
    vpi_control(vpiFinish, 0);
    return 0;
}

static void serve(void)
{
    LCDC_EACH (port, server.ports) {
        if (port->mask != NULL) {
            memcpy(port->seen, read_port(port), strlen(port->seen));
        }
    }
    while (getline(&server.line, &server.line_size, server.requests) > 0) {
        if (answer(server.line)) {
            return;
        }
    }
    if (!server.ended) {
        server.ended = true;
        lcdc_vpi_when(cbAfterDelay, 0, on_dismissed, NULL); /* GHDL stops only after such a callback */
    }
}

/* ---- Beginning and end ---- */

/* Every second of processor time. A loop that never settles gives no callback, so only a signal sees it. */
static void check_progress(int signal)
{
    static uint64_t last_tick;
    static int seconds;
    (void)signal;
    uint64_t tick = lcdc_vpi_tick();
    seconds = server.running && tick == last_tick ? seconds + 1 : 0;
    last_tick = tick;
    if (seconds >= LCDC_LINK_STUCK_SECONDS) {
        char line[32] = "stuck 0000000000000000000\n";
        char *digit = strchr(line, '\n');
        for (lcdc_time time = lcdc_time_of_tick(tick, server.precision); time > 0; time /= 10) {
            *--digit = (char)('0' + time % 10);
        }
        _exit(write(server.socket, line, strlen(line)) > 0 ? 0 : 2);
    }
}

static void greet(void)
{
    server.greeted = true;
    fputs("ready\n", server.replies);
    fflush(server.replies);
}

static PLI_INT32 on_time_zero(p_cb_data call)
{
    (void)call;
    if (server.greeted) {
        return 0;
    }
    /* Now that the processes wait, so that combinational ones see the change. */
    if (lcdc_vpi_has_argument(LCDC_LINK_ZERO_SWITCH)) {
        lcdc_vpi_clear_registers(lcdc_vpi_find(server.testbench, LCDC_LINK_CORE));
    }
    server.running = false;
    server.was_put = true; /* the first run has time 0 to settle */
    greet();
    serve();
    return 0;
}

static PLI_INT32 on_start(p_cb_data call)
{
    (void)call;
    server.precision = vpi_get(vpiTimePrecision, NULL);
    server.testbench = lcdc_vpi_in_ghdl() ? vpi_scan(vpi_iterate(vpiModule, NULL))
                                          : lcdc_vpi_find(NULL, LCDC_LINK_TESTBENCH);
    server.running = true;
    sigaction(SIGPROF, &(struct sigaction){.sa_handler = check_progress, .sa_flags = SA_RESTART}, NULL);
    setitimer(ITIMER_PROF, &(struct itimerval){.it_interval.tv_sec = 1, .it_value.tv_sec = 1}, NULL);
    lcdc_vpi_when(cbAfterDelay, 0, on_time_zero, NULL);
    return 0;
}

static PLI_INT32 on_end(p_cb_data call)
{
    (void)call;
    if (server.ended || server.testbench == NULL) {
        return 0;
    }
    server.ended = true;
    if (server.greeted) {
        announce("end");
    } else {
        greet();
    }
    serve();
    return 0;
}

void lcdc_vpi_serve(void)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    /* The design may read standard input, and must not get our requests. */
    server.socket = dup(STDIN_FILENO);
    server.requests = fdopen(server.socket, "r");
    server.replies = fdopen(dup(STDIN_FILENO), "w");
    int nothing = open("/dev/null", O_RDONLY);
    if (server.requests == NULL || server.replies == NULL || dup2(nothing, STDIN_FILENO) < 0) {
        give_up("there is no link on standard input");
    }
    close(nothing);
    lcdc_vpi_when(cbStartOfSimulation, 0, on_start, NULL);
    lcdc_vpi_when(cbEndOfSimulation, 0, on_end, NULL);
}
