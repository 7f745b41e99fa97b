/* A script's transfers on the core's own bus, and on a serial line. */
#include <inttypes.h>

#include "harness/base/error.h"
#include "harness/base/units.h"
#include "harness/host/actions.h"

enum { UART_BITS = 10 /* start, eight of data, stop */ };

bool lcdc_action_uart(void *context, const lcdc_statement *statement, lcdc_error *error)
{
    lcdc_player *player = context;
    lcdc_session *session = player->session;
    const lcdc_action *action = statement->arguments;
    lcdc_slice line;
    lcdc_value byte;
    bool sent = lcdc_slice_find(lcdc_session_top(session), action->drives[0].port, &line, error);
    lcdc_time start = lcdc_session_now(session);
    uint64_t bits = 0;
    for (size_t at[2] = {0}; sent && at[0] < action->item_count && !lcdc_session_over(session);) {
        sent = lcdc_action_next_item(player, action, at, CHAR_BIT, &byte, error);
        lcdc_bench_offer(lcdc_session_bench(session), statement->place, (int)byte.words[0]);
        for (uint32_t frame = (byte.words[0] | 1U << CHAR_BIT) << 1, bit = 0; sent && bit < UART_BITS;
             bit++) {
            sent = lcdc_session_set(session, line, &(lcdc_value){.words = {frame >> bit & 1}}, error) &&
                   lcdc_session_wait(session,
                                     lcdc_later(0, start + lcdc_clock_edge(action->count, 2 * ++bits) -
                                                       lcdc_session_now(session)),
                                     error);
        }
    }
    return sent;
}

static uint64_t number_of(const lcdc_value *value)
{
    return (uint64_t)value->words[1] << 32 | value->words[0];
}

bool lcdc_action_fits_bus(lcdc_player *player, const lcdc_statement *statement, lcdc_error *error)
{
    const lcdc_action *action = statement->arguments;
    const lcdc_host_bus *bus = player->host.bus;
    if (action->access.address >=
        UINT64_C(1) << (lcdc_bus_address_bits(bus) < 32 ? lcdc_bus_address_bits(bus) : 32)) {
        return lcdc_fail(error, "the address %Xh does not fit in the %u bits of the %s bus",
                         action->access.address, lcdc_bus_address_bits(bus), bus->kind->name);
    }
    if (action->access.reads && !lcdc_bus_has(bus, LCDC_ROLE_ANSWER)) {
        return lcdc_fail(error, "the core's %s bus has no port for read data", bus->kind->name);
    }
    bool fits = true;
    lcdc_value value;
    for (size_t at[2] = {0}; fits && at[0] < action->item_count;) {
        fits = lcdc_action_next_item(
            player, action, at, bus->ports[action->access.reads ? LCDC_ROLE_ANSWER : LCDC_ROLE_DATA].width,
            &value, error);
    }
    return fits;
}

static uint64_t transfer(lcdc_player *player, const lcdc_statement *statement, const lcdc_access *access)
{
    player->host.patience = ((const lcdc_action *)statement->arguments)->time;
    lcdc_bench_offer(lcdc_session_bench(player->session), statement->place,
                     access->reads ? -1 : (int)(access->data & UINT8_MAX));
    return lcdc_scoreboard_transfer(player->board, &player->host, access);
}

bool lcdc_action_write(void *context, const lcdc_statement *statement, lcdc_error *error)
{
    lcdc_player *player = context;
    const lcdc_action *action = statement->arguments;
    lcdc_access access = action->access;
    lcdc_value value;
    for (size_t at[2] = {0}; at[0] < action->item_count && !lcdc_host_is_over(&player->host);) {
        lcdc_action_next_item(player, action, at, player->host.bus->ports[LCDC_ROLE_DATA].width, &value,
                              error);
        access.data = number_of(&value);
        transfer(player, statement, &access);
    }
    return !player->host.failed;
}

/* Reads until the answer is the wanted one, or up to the time `end`. */
static bool read_until(lcdc_player *player, const lcdc_statement *statement, lcdc_time end, lcdc_error *error)
{
    const lcdc_action *action = statement->arguments;
    lcdc_value value = {0};
    if (action->item_count > 0) {
        lcdc_action_next_item(player, action, (size_t[2]){0}, player->host.bus->ports[LCDC_ROLE_ANSWER].width,
                              &value, error);
    }
    uint64_t answer = 0, wanted = number_of(&value) & action->mask;
    do {
        answer = transfer(player, statement, &action->access) & action->mask;
    } while (answer != wanted && lcdc_session_now(player->session) < end &&
             !lcdc_host_is_over(&player->host));
    if (action->item_count > 0 && answer != wanted && !lcdc_host_is_over(&player->host)) {
        player->stopped = end > 0;
        lcdc_bench_breach(lcdc_session_bench(player->session), LCDC_RULE_EXPECT,
                          "%s: address %Xh reads %02" PRIX64 "h, not %02" PRIX64 "h%s", statement->place,
                          action->access.address, answer, wanted,
                          end > 0 ? ", at the end of the wait; the script stops here" : "");
    }
    return !player->host.failed;
}

bool lcdc_action_read(void *player, const lcdc_statement *statement, lcdc_error *error)
{
    return read_until(player, statement, 0, error);
}

bool lcdc_action_poll(void *context, const lcdc_statement *statement, lcdc_error *error)
{
    lcdc_player *player = context;
    return read_until(player, statement,
                      lcdc_session_now(player->session) + ((const lcdc_action *)statement->arguments)->time,
                      error);
}

bool lcdc_action_reset(void *context, const lcdc_statement *statement, lcdc_error *error)
{
    (void)statement, (void)error;
    lcdc_player *player = context;
    lcdc_scoreboard_reset(player->board, &player->host);
    return !player->host.failed;
}

bool lcdc_action_check_host(void *player, const lcdc_statement *statement, lcdc_error *error)
{
    return lcdc_action_nothing(player, statement, error);
}
