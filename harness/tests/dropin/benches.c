#include "benches.h"

enum { MAX_WORDS = 64 };

/* Runs the three lists of words, with the words that lcdcheck printed after the first. */
static ran run_with(const char *const *first, ran flags, const char *const *second, const char *const *third)
{
    const char *argv[MAX_WORDS] = {0};
    size_t count = 0;
    assert_status(flags, 0);
    for (; *first != NULL; first++) {
        argv[count++] = *first;
    }
    for (const char *word = flags.out; *word != '\0'; word += strspn(word, " \n")) {
        int length = (int)strcspn(word, " \n");
        argv[count++] = format("%.*s", length, word);
        word += length;
    }
    for (; second != NULL && *second != NULL; second++) {
        argv[count++] = *second;
    }
    for (; third != NULL && *third != NULL; third++) {
        argv[count++] = *third;
    }
    return run_program(argv);
}

ran run_in_verilator(const char *const *arguments)
{
    ran flags = LCDCHECK("flags", "verilator");
    const char *const *quickly = WORDS("--prefix", "Vbench", "-MAKEFLAGS", "OPT_FAST=-O0 OPT_GLOBAL=-O0");
    assert_status(run_with(WORDS("verilator"), flags, quickly, arguments), 0);
    return RUN("obj_dir/Vbench");
}

ran run_in_icarus(const char *const *arguments)
{
    assert_status(run_with(WORDS("iverilog", "-o", "bench"), LCDCHECK("flags", "icarus"), arguments, NULL),
                  0);
    return RUN("vvp", "bench");
}

ran run_in_ghdl(const char *top, const char *const *arguments, const char *const *run_options)
{
    assert_status(run_with(WORDS("ghdl", "-a", "--std=08"), LCDCHECK("flags", "ghdl"), arguments, NULL), 0);
    return run_with(WORDS("ghdl", "--elab-run", "--std=08", top), LCDCHECK("flags", "ghdl", "--run"),
                    run_options, NULL);
}

json_t *read_report(const char *name)
{
    static json_t *kept; /* so that they are not leaks */
    kept = kept != NULL ? kept : json_array();
    json_t *report = json_loads(read_text(scratch(name)), 0, NULL);
    cr_assert_not_null(report, "%s is no JSON", name);
    json_array_append_new(kept, report);
    return report;
}
