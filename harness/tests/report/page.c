/* The page in a real browser. A probe is a script added to it, whose result the test reads. */
#include <unistd.h>

#include "harness/base/process.h"
#include "harness/tests/report/runs.h"

static const char *find_browser(void)
{
    static const char *const names[] = {"google-chrome", "chromium", "chromium-browser"};
    /* Ubuntu's Chromium is a snap, which has a /tmp of its own and would not see the page. */
    size_t usable = access("/snap/bin/chromium", F_OK) == 0 ? 1 : sizeof names / sizeof names[0];
    for (size_t index = 0; index < usable; index++) {
        lcdc_buffer said = {0};
        int status = 0;
        lcdc_launch launch = {.argv = (const char *const[]){names[index], "--version", NULL}};
        bool found = lcdc_process_run(&launch, &said, &status, NULL) && status == 0;
        lcdc_buffer_free(&said);
        if (found) {
            return names[index];
        }
    }
    return NULL;
}

/* The document as the browser ends up with it. */
static const char *browse(const char *path, const char *flag)
{
    const char *browser = find_browser();
    if (browser == NULL) {
        cr_skip_test("no Chromium in PATH, other than a snap");
    }
    ran result = RUN(browser, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
                     "--disable-background-networking", "--disable-component-update", "--disable-sync",
                     format("--user-data-dir=%s", scratch("profile")), geteuid() == 0 ? "--no-sandbox" : flag,
                     flag, "--dump-dom", format("file://%s", path));
    assert_status(result, 0);
    return result.out;
}

#define LIGHT "--blink-settings=preferredColorScheme=1"
#define DARK "--blink-settings=preferredColorScheme=0"

/* `script` calls say() with what it sees, and the lines come back. It may use one() and all(). */
static const char *probe(const char *script, const char *scheme)
{
    const char *page = format("%s<script>const said = []; const say = (...what) => said.push(what.join(' '));"
                              "const one = (what) => document.querySelector(what);"
                              "const all = (what) => [...document.querySelectorAll(what)];"
                              "try { %s } catch (trouble) { say(trouble); }"
                              "document.body.textContent = said.join('\\n') + '\\n';</script>",
                              read_text(scratch("page.html")), script);
    const char *body = strstr(browse(write_text("probed.html", page), scheme), "<body>");
    cr_assert_not_null(body);
    return body;
}

static player open_with_page(const char *options)
{
    player master = player_open(options);
    player_report(&master, "html", "page.html");
    return master;
}

Test(page, draws_a_finding_on_its_real_edges)
{
    player master = open_with_page("");
    play_short_pulse(&master);
    lcdc_bench_close(master.bench);
    const char *seen = probe(
        "say('verdict', one('.verdict').textContent); say(one('.fix').textContent);"
        "const [measured, required] = ['g.measured', 'g.required'].map((g) => one(g + ' path').getBBox());"
        "say(one('g.measured').textContent, '/', one('g.required').textContent);"
        "say('ratio', (140 * measured.width / required.width).toFixed(0));"
        "const pulse = all('[data-lane=E] .wire').map((path) => path.getBBox())[1];"
        "say('on the pulse', Math.abs(pulse.x - measured.x) + Math.abs(pulse.width - measured.width) < 0.1);"
        "say('bus', all('[data-lane^=DB] text').map((text) => text.textContent));"
        "say('bars', all('.bar .bad').map((bar) => (parseFloat(bar.style.width) * 4.2).toFixed(0)));"
        "all('.finding button').pop().click(); say('found', one('.found').dataset.number);"
        "one('#log input').value = 'pulse-w'; one('#log input').dispatchEvent(new Event('input'));"
        "say('filtered', all('#log tbody tr:not([hidden])').length, 'of', all('#log tbody tr').length);"
        "say('corners', all('#corners tbody tr').length); say(one('#coverage .good').textContent);"
        "say('fetched', performance.getEntriesByType('resource').length);"
        "say('paper', getComputedStyle(document.body).backgroundColor); one('#theme').click();"
        "say('then', getComputedStyle(document.body).backgroundColor);",
        LIGHT);
    assert_contains(seen, "verdict FAIL\nFix: hold E for 7 cycles");
    assert_contains(seen, "measured 120 ns / required 140 ns\nratio 120\non the pulse true\n");
    assert_contains(seen, ",21h");
    assert_contains(seen, "bars 120\nfound 11\nfiltered 1 of 11\ncorners 2\n✓ Clear Display\nfetched 0\n");
    assert_contains(seen, "paper rgb(244, 245, 247)\nthen rgb(16, 19, 23)\n");
}

Test(page, slides_through_the_history_of_the_glass)
{
    player master = open_with_page("--module wg12232a");
    play_two_dots(&master);
    lcdc_bench_close(master.bench);
    const char *seen =
        probe("const { glass } = JSON.parse(one('#run').textContent);"
              "const pen = one('canvas').getContext('2d');"
              "const middle = (axis, dots, dot) => (dotPosition(axis, dots, dot) + axis.dot / 2) * "
              "pen.getTransform().a;"
              "const dark = (x, y) => pen.getImageData(middle(glass.x, 122, x), middle(glass.y, 32, y), 1, "
              "1).data[1] < 60;"
              "const look = () => say(dark(0, 0), dark(1, 0), dark(121, 31), one('output').textContent);"
              "look(); one('.screen input').value = 0; one('.screen input').dispatchEvent(new "
              "Event('input')); look();"
              "say('paper', getComputedStyle(document.body).backgroundColor);",
              DARK);
    assert_contains(seen, "true false true Final picture");
    assert_contains(seen, "false false false Picture 1 of ");
    assert_contains(seen, "after transfer 0; the display is off\npaper rgb(16, 19, 23)\n");
}

Test(page, and_junit_keep_hostile_text_as_text)
{
    player master = player_open("");
    master.style.name = HOSTILE_TEXT "<!--";
    player_report(&master, "html", "page.html");
    player_report(&master, "junit", "report.xml");
    play_hostile(&master);
    lcdc_bench_close(master.bench);
    cr_assert_eq(count_of(read_text(scratch("page.html")), "<script"), 2);
    const char *seen = probe("say('scripts', all('script').length, 'bold', all('b').length);"
                             "say(one('h1').textContent.startsWith('<' + '/script><' + 'script>alert(1)'));"
                             "say(one('.screen pre').textContent);",
                             LIGHT);
    assert_contains(seen, "scripts 3 bold 0\ntrue\n&lt;/script&gt;&lt;b&gt;]]&gt;&amp;\n");
    const char *xml = browse(scratch("report.xml"), LIGHT);
    assert_contains(xml, "</testsuites>");
    assert_lacks(xml, "<parsererror");
}

Test(page, shows_an_empty_run)
{
    player master = open_with_page("");
    lcdc_bench_note(master.bench, LCDC_NOTE_REMARK, "cause", "E never rose");
    lcdc_bench_breach(master.bench, LCDC_RULE_SIMULATION, "$fatal");
    player_finish(&master);
    lcdc_bench_close(master.bench);
    assert_contains(read_text(scratch("page.html")), "EMPTY: 1 error; 0 transfers"); /* without scripts */
    assert_contains(
        probe("say(one('.verdict').textContent, one('dd').textContent, one('.message').textContent);", LIGHT),
        "EMPTY E never rose $fatal\n");
}

Test(page, stays_small_and_keeps_what_matters_of_a_long_run)
{
    enum { TRANSFERS = 200000, FAULTY = 123456, PAUSED = 150001 };
    player master = open_with_page("--module wh2002a");
    player_wake(&master);
    for (uint32_t number = 6, noise = 1; number <= TRANSFERS; number++) {
        noise = noise * 1664525U + 1013904223U;
        master.width = number == FAULTY ? 100 * LCDC_NS : LCDC_US;
        master.rest = number == PAUSED ? LCDC_S : 60 * LCDC_US;
        player_write(&master, number % 20 != 0, number % 20 != 0 ? (uint8_t)('A' + (noise >> 27)) : 0x80);
    }
    player_finish(&master);
    lcdc_bench_close(master.bench);
    cr_assert_lt(strlen(read_text(scratch("page.html"))), 300000);
    const char *seen = probe(
        "say(one('#log h2').textContent, all('#log .gap').length, all('#log tbody tr').pop().dataset.number);"
        "all('.finding button').pop().click(); say('found', one('.found').dataset.number);"
        "const { film } = JSON.parse(one('#run').textContent);"
        "say('film', film.thinned, film.frames.some((frame) => frame.transfers === 150001));",
        LIGHT);
    assert_contains(seen, "Transfers (200,000) 2 200000\nfound 123456\nfilm true true\n");
}
