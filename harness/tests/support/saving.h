/* The ways in which editors and systems save one text. */
#pragma once

typedef enum saving {
    SAVED_PLAIN,
    SAVED_CRLF,
    SAVED_CR,
    SAVED_WITH_MARK,
    SAVED_UTF16LE,
    SAVED_UTF16BE,
    SAVED_UTF32,
    SAVED_GZIP,
    SAVING_COUNT
} saving;

/* Writes UTF-8 with LF line ends to a scratch file in that way, and returns its path. */
const char *write_saved(const char *name, const char *text, saving way);
