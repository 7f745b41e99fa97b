#include "harness/base/error.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "harness/base/buffer.h"

/* Goes through a copy, so that the old message may be one of the arguments. */
__attribute__((format(printf, 3, 0))) static void compose(lcdc_error *error, const char *suffix,
                                                          const char *format, va_list arguments)
{
    if (error == NULL) {
        return;
    }
    lcdc_error composed;
    vsnprintf(composed.message, sizeof composed.message, format, arguments);
    if (suffix != NULL) {
        lcdc_append(composed.message, sizeof composed.message, ": %s", suffix);
    }
    *error = composed;
}

void lcdc_error_set(lcdc_error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    compose(error, NULL, format, arguments);
    va_end(arguments);
}

void lcdc_error_prefix(lcdc_error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    compose(error, error != NULL ? error->message : NULL, format, arguments);
    va_end(arguments);
}

void lcdc_error_set_errno(lcdc_error *error, const char *format, ...)
{
    char buffer[128];
    const char *cause = strerror_r(errno, buffer, sizeof buffer);
    va_list arguments;
    va_start(arguments, format);
    compose(error, cause, format, arguments);
    va_end(arguments);
}
