#include "harness/project/xml.h"

#include <expat.h>
#include <string.h>

#include "harness/base/buffer.h"
#include "harness/base/error.h"
#include "harness/base/matching.h"

enum { MAX_TEXT = 4096 };

typedef struct parse {
    XML_Parser parser;
    lcdc_arena *arena;
    lcdc_elements *elements;
    size_t open;
    char text[MAX_TEXT];
} parse;

static const char *local_name(lcdc_arena *arena, const char *name)
{
    const char *colon = strchr(name, ':');
    return lcdc_arena_copy(arena, colon != NULL ? colon + 1 : name);
}

static void start(void *context, const char *name, const char **attributes)
{
    parse *state = context;
    size_t count = (size_t)XML_GetSpecifiedAttributeCount(state->parser);
    const char **kept = lcdc_arena_alloc(state->arena, (count + 1) * sizeof *kept);
    for (size_t index = 0; index < count; index++) {
        kept[index] = (index % 2 == 0 ? local_name : lcdc_arena_copy)(state->arena, attributes[index]);
    }
    lcdc_element element = {local_name(state->arena, name), "", kept, state->open,
                            (unsigned)XML_GetCurrentLineNumber(state->parser)};
    LCDC_ADD(state->arena, *state->elements, element);
    state->open = state->elements->count - 1;
    state->text[0] = '\0';
}

static void end(void *context, const char *name)
{
    (void)name;
    parse *state = context;
    state->elements->items[state->open].text = lcdc_arena_copy(state->arena, state->text);
    state->open = state->elements->items[state->open].parent;
    state->text[0] = '\0';
}

static void take_text(void *context, const char *text, int length)
{
    lcdc_append(((parse *)context)->text, MAX_TEXT, "%.*s", length, text);
}

bool lcdc_xml_parse(const char *path, const char *text, lcdc_arena *arena, lcdc_elements *elements,
                    lcdc_error *error)
{
    parse state = {XML_ParserCreate("UTF-8"), arena, elements, 0, ""};

    XML_SetUserData(state.parser, &state);
    XML_SetElementHandler(state.parser, start, end);
    XML_SetCharacterDataHandler(state.parser, take_text);
    /* The text is decoded already, and Gowin's declaration is not well-formed. */
    const char *first = text + strspn(text, " \t\n");
    const char *close = lcdc_starts_with(first, "<?xml") ? strstr(first, "?>") : NULL;
    text = close != NULL ? close + 2 : text;
    bool parsed = XML_Parse(state.parser, text, (int)strlen(text), true) == XML_STATUS_OK ||
                  lcdc_fail(error, "%s:%lu: broken XML: %s", path, XML_GetCurrentLineNumber(state.parser),
                            XML_ErrorString(XML_GetErrorCode(state.parser)));
    XML_ParserFree(state.parser);
    return parsed;
}

const char *lcdc_xml_attribute(const lcdc_element *element, const char *name)
{
    for (const char **pair = element->attributes; *pair != NULL; pair += 2) {
        if (strcmp(pair[0], name) == 0) {
            return pair[1];
        }
    }
    return "";
}

bool lcdc_xml_is(const lcdc_element *element, const char *name, const char *attribute, const char *value)
{
    return strcmp(element->name, name) == 0 &&
           (attribute == NULL || strcmp(lcdc_xml_attribute(element, attribute), value) == 0);
}
