/* Verilator writes one tag a line, indented by depth, and escapes all text within attributes. */
#include "harness/sim/verilator/netlist.h"

#include <stdlib.h>
#include <string.h>

#include "harness/base/error.h"
#include "harness/text/textfile.h"

enum { MAX_PORT_BITS = 1 << 20, MAX_TYPE_DEPTH = 64 };

typedef struct reader {
    LCDC_LIST(const char *) lines;
    size_t types; /* the line of <typetable> */
    lcdc_arena *arena;
} reader;

static size_t depth_of(const char *line)
{
    return strspn(line, " ");
}

static bool is_tag(const char *line, const char *name)
{
    line += depth_of(line);
    size_t length = strlen(name);
    return line[0] == '<' && strncmp(line + 1, name, length) == 0 && line[1 + length] == ' ';
}

/* The value runs to the next quote. NULL if there is no such attribute. */
static const char *attribute(const char *line, const char *name)
{
    size_t length = strlen(name);
    for (const char *found = line; (found = strstr(found + 1, name)) != NULL;) {
        if (found[-1] == ' ' && found[length] == '=' && found[length + 1] == '"') {
            return found + length + 2;
        }
    }
    return NULL;
}

static long number(const char *line, const char *name)
{
    const char *value = attribute(line, name);
    return value != NULL ? strtol(value, NULL, 10) : 0;
}

static const char *text(const reader *from, const char *line, const char *name)
{
    static const struct {
        const char *letter, *name;
    } entities[] = {{"<", "&lt;"}, {">", "&gt;"}, {"&", "&amp;"}, {"\"", "&quot;"}, {"'", "&apos;"}};
    const char *value = attribute(line, name);
    lcdc_buffer plain = {0};
    for (; value != NULL && *value != '"' && *value != '\0'; value++) {
        const char *letter = value;
        for (size_t index = 0; *letter == '&' && letter == value && index < LCDC_COUNT(entities); index++) {
            size_t length = strlen(entities[index].name);
            if (strncmp(value, entities[index].name, length) == 0) {
                letter = entities[index].letter;
                value += length - 1;
            }
        }
        lcdc_buffer_add(&plain, letter, 1);
    }
    const char *result = lcdc_arena_copy(from->arena, lcdc_buffer_text(&plain));
    from->arena->failed |= plain.failed;
    lcdc_buffer_free(&plain);
    return result;
}

/* The line that defines a type, or 0. */
static size_t find_type(const reader *from, long id)
{
    for (size_t line = from->types; line < from->lines.count; line++) {
        if (id != 0 && number(from->lines.items[line], "id") == id) {
            return line;
        }
    }
    return 0;
}

/* From the two constants of the <range> under an array type. */
static uint64_t array_length(const reader *from, size_t line)
{
    int64_t bounds[2] = {0};
    for (size_t index = 0; index < 2 && line + 2 + index < from->lines.count; index++) {
        const char *digits = strchr(text(from, from->lines.items[line + 2 + index], "name"), 'h');
        bounds[index] = digits != NULL ? (int32_t)strtoul(digits + 1, NULL, 16) : 0;
    }
    return (uint64_t)llabs(bounds[0] - bounds[1]) + 1;
}

/* Of a packed type; 0 for any other. NOLINTNEXTLINE(misc-no-recursion): types nest, to a bounded depth */
static uint64_t width_of(const reader *from, size_t line, unsigned depth)
{
    const char *tag = from->lines.items[line];
    if (line == 0 || depth > MAX_TYPE_DEPTH || is_tag(tag, "unpackarraydtype")) {
        return 0;
    }
    if (is_tag(tag, "basicdtype")) {
        const char *name = text(from, tag, "name");
        bool bits = strcmp(name, "real") != 0 && strcmp(name, "string") != 0 && strcmp(name, "event") != 0;
        return bits ? (uint64_t)labs(number(tag, "left") - number(tag, "right")) + 1 : 0;
    }
    if (is_tag(tag, "structdtype") || is_tag(tag, "uniondtype")) {
        uint64_t total = 0;
        while (++line < from->lines.count && is_tag(from->lines.items[line], "memberdtype")) {
            uint64_t member = width_of(from, line, depth + 1);
            total = is_tag(tag, "structdtype") ? total + member : member;
        }
        return total;
    }
    uint64_t inner = width_of(from, find_type(from, number(tag, "sub_dtype_id")), depth + 1);
    return is_tag(tag, "packarraydtype") ? inner * array_length(from, line) : inner;
}

static bool add_port(const reader *from, const char *tag, lcdc_netlist *netlist)
{
    const char *way = text(from, tag, "dir");
    lcdc_signal port = {.scope = "", .name = text(from, tag, "name"), .net = netlist->ports.count};
    port.direction = strcmp(way, "input") == 0    ? LCDC_INPUT
                     : strcmp(way, "output") == 0 ? LCDC_OUTPUT
                                                  : LCDC_INOUT;
    size_t line = find_type(from, number(tag, "dtype_id"));
    const char *type = from->lines.items[line];
    uint64_t elements = is_tag(type, "unpackarraydtype") ? array_length(from, line) : 0;
    uint64_t width = elements > 0
                         ? elements * width_of(from, find_type(from, number(type, "sub_dtype_id")), 0)
                         : width_of(from, line, 0);
    if (width == 0 || width > MAX_PORT_BITS || (elements > 0 && width > LCDC_VALUE_BITS)) {
        return true;
    }
    bool plain = is_tag(type, "basicdtype");
    port.left = plain ? (int)number(type, "left") : (int)width - 1;
    port.right = plain ? (int)number(type, "right") : 0;
    netlist->tristate |= port.direction == LCDC_INOUT;
    return LCDC_PUSH(netlist->ports, port) && LCDC_PUSH(netlist->elements, (unsigned)elements);
}

static bool read_ports(const reader *from, lcdc_netlist *netlist)
{
    size_t line = 0;
    while (line < from->lines.count && !(is_tag(from->lines.items[line], "module") &&
                                         number(from->lines.items[line], "topModule") == 1)) {
        line++;
    }
    if (line == from->lines.count) {
        return false;
    }
    size_t depth = depth_of(from->lines.items[line]);
    while (++line < from->lines.count && depth_of(from->lines.items[line]) > depth) {
        const char *tag = from->lines.items[line];
        if (depth_of(tag) == depth + 2 && is_tag(tag, "var") && attribute(tag, "dir") != NULL &&
            !add_port(from, tag, netlist)) {
            return false;
        }
    }
    return true;
}

/* "file:line" from loc="file id,line,...". */
static const char *place_of(const reader *from, const char *tag)
{
    const char *place = text(from, tag, "loc");
    size_t length = strcspn(place, ",");
    for (size_t line = 0; line < from->types; line++) {
        const char *id =
            is_tag(from->lines.items[line], "file") ? text(from, from->lines.items[line], "id") : "";
        if (place[length] == ',' && strlen(id) == length && strncmp(id, place, length) == 0) {
            return lcdc_arena_format(from->arena, "%s:%ld", text(from, from->lines.items[line], "filename"),
                                     strtol(place + length + 1, NULL, 10));
        }
    }
    return "the design";
}

static bool is_floating_constant(const char *tag)
{
    const char *value = is_tag(tag, "const") ? attribute(tag, "name") : NULL;
    return value != NULL && value[0] != '&' && value[strcspn(value, "z\"")] == 'z';
}

static void find_floating(const reader *from, lcdc_netlist *netlist)
{
    /* The depth of the enclosing construct of each kind, or 0 outside one. */
    size_t clocked = 0;
    size_t assignment = 0;
    size_t always = 0;
    for (size_t line = 0; line < from->types; line++) {
        const char *tag = from->lines.items[line];
        size_t depth = depth_of(tag);
        clocked = depth > clocked ? clocked : 0;
        assignment = depth > assignment ? assignment : 0;
        always = is_tag(tag, "always") ? depth : always;
        const char *edge = is_tag(tag, "senitem") ? attribute(tag, "edgeType") : NULL;
        if (edge != NULL && (strncmp(edge, "POS", 3) == 0 || strncmp(edge, "NEG", 3) == 0)) {
            clocked = always;
        } else if (is_tag(tag, "assign") || is_tag(tag, "assigndly")) {
            assignment = depth;
        } else if (is_tag(tag, "bufif1")) {
            netlist->tristate = true;
        } else if (is_floating_constant(tag)) {
            netlist->tristate = true;
            if (clocked > 0 && assignment > 0 && netlist->kept_z == NULL) {
                netlist->kept_z = place_of(from, tag);
            }
        }
    }
}

bool lcdc_netlist_read(char *xml, lcdc_arena *arena, lcdc_netlist *netlist, lcdc_error *error)
{
    reader from = {.arena = arena};
    for (const char *line; !arena->failed && (line = lcdc_text_cut_line(&xml)) != NULL;) {
        from.types = is_tag(line, "typetable") ? from.lines.count : from.types;
        arena->failed |= !LCDC_PUSH(from.lines, line);
    }
    bool read = from.types > 0 && read_ports(&from, netlist);
    if (read) {
        find_floating(&from, netlist);
    }
    free(from.lines.items);
    if (arena->failed) {
        return lcdc_fail_memory(error);
    }
    return read || lcdc_fail(error, "cannot find the ports of %s in Verilator's netlist", netlist->top);
}

void lcdc_netlist_free(lcdc_netlist *netlist)
{
    free(netlist->ports.items);
    free(netlist->elements.items);
    *netlist = (lcdc_netlist){0};
}
