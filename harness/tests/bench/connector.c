/* Connectors that no bundled module has, as the parallel bus takes them. */
#include "harness/bench/bus/bus.h"
#include "harness/tests/support/support.h"
#include "models/tables.h"

#define A LCDC_PIN_SPARE(0)
#define B LCDC_PIN_SPARE(1)
#define CONTROLS ENABLE_PIN("e", "E", LCDC_PIN_E), ADDRESS_PIN("rs", "RS"), RW_PIN, DATA_BUS
#define SELECTS ROLE("a", "A", A, SELECT, ), ROLE("b", "B", B, SELECT, )

static const lcdc_connector plain = {LCDC_BUS_6800, ROLES(CONTROLS, SELECTS),
                                     .chips = {{LCDC_PIN_E, A, 0}, {LCDC_PIN_E, B, 0}}};
static const lcdc_connector coded = {
    LCDC_BUS_6800, ROLES(CONTROLS, SELECTS),
    .chips = {{LCDC_PIN_E, A | B, A | B}, {LCDC_PIN_E, A | B, B}, {LCDC_PIN_E, A | B, A}}};
static const lcdc_connector wide = {LCDC_BUS_6800,
                                    ROLES(CONTROLS, ROLE("db_upper", "DB", LCDC_PIN_DB_UPPER, DATA, ))};

static struct {
    lcdc_arena arena;
    lcdc_module module;
    lcdc_part part;
    lcdc_bus bus;
    lcdc_time now;
    unsigned strobed, word, faults; /* a bit for each chip, and for each kind of fault */
} board;

static uint32_t data_lines(void *context, unsigned chip)
{
    (void)context, (void)chip;
    return LCDC_PIN_DB | LCDC_PIN_DB_UPPER;
}

static lcdc_reply reply(void *context, unsigned chip, lcdc_time now, bool data)
{
    (void)context, (void)chip, (void)now, (void)data;
    return (lcdc_reply){0};
}

static uint8_t take_strobe(void *context, unsigned chip, const lcdc_strobe *strobe, const lcdc_reply *answer)
{
    (void)context, (void)answer;
    board.strobed |= 1U << chip;
    board.word = (unsigned)strobe->upper << 8 | strobe->value;
    return 0;
}

static void take_fault(void *context, const lcdc_fault *fault)
{
    (void)context;
    board.faults |= 1U << fault->kind;
}

static void plug(const lcdc_connector *connector, unsigned chips)
{
    board.module.chip_count = chips;
    board.part = (lcdc_part){
        .module = &board.module, .connector = connector, .pins = lcdc_connector_pinout(connector)};
    lcdc_bus_init(&board.bus, &board.part, 0,
                  &(lcdc_bus_client){NULL, data_lines, reply, take_strobe, NULL, take_fault, NULL, NULL},
                  &board.arena);
}

/* Returns the chips that took the strobe. */
static unsigned pulse(uint32_t high, uint32_t floating)
{
    board.strobed = 0;
    for (unsigned step = 0; step < 3; step++) {
        lcdc_bus_step(&board.bus, board.now += LCDC_US,
                      (lcdc_pins){.high = high | (step == 1 ? LCDC_PIN_E : 0), .floating = floating});
    }
    return board.strobed;
}

Test(connector, selects_share_one_strobe)
{
    plug(&plain, 2);
    cr_assert(pulse(0, 0) == 0 && pulse(A, 0) == 1 && pulse(B, 0) == 2 && pulse(A | B, 0) == 3);
    pulse(A | LCDC_PIN_RW, LCDC_PIN_DB);
    cr_assert_eq(board.faults, 0);
    pulse(A | B | LCDC_PIN_RW, LCDC_PIN_DB);
    cr_assert_eq(board.faults, 1U << LCDC_FAULT_CHIPS_COLLIDE);
}

Test(connector, selects_may_carry_a_number)
{
    plug(&coded, 3);
    cr_assert(pulse(0, 0) == 1 && pulse(A, 0) == 2 && pulse(B, 0) == 4 && pulse(A | B, 0) == 0);
    cr_assert_eq(board.faults, 0);
}

Test(connector, a_strobe_may_carry_sixteen_bits)
{
    plug(&wide, 1);
    cr_assert(pulse(0xA5000012, 0) == 1 && board.word == 0xA512 && board.faults == 0);
    pulse(0, 1U << 31);
    cr_assert_eq(board.faults, 0);
    pulse(LCDC_PIN_RS, 1U << 31);
    cr_assert_eq(board.faults, 1U << LCDC_FAULT_UNDEFINED);
}
