/* The bytes of a file or pipe, unpacked if they are gzip data. */
#ifndef LCDC_BYTES_H
#define LCDC_BYTES_H

#include <zlib.h>

#include "lcdcheck.h"

enum { LCDC_PACKED_SIZE = 32768 };

typedef struct lcdc_byte_source {
    int descriptor;
    const char *name;
    uint64_t size; /* 0 for a pipe */
    uint64_t consumed;
    bool packed, in_member; /* gzip data is a row of members */
    bool ended, cut;
    z_stream zlib; /* its input holds what was read ahead, packed or not */
    uint8_t ahead[LCDC_PACKED_SIZE];
} lcdc_byte_source;

/* Takes over the descriptor. The source stays in place, and is closed also after a failure. */
bool lcdc_bytes_open(lcdc_byte_source *source, int descriptor, const char *name, lcdc_error *error);
void lcdc_bytes_close(lcdc_byte_source *source);

/* Gives what has arrived; *length is 0 only at the end. A signal during the wait cuts the file off there. */
bool lcdc_bytes_read(lcdc_byte_source *source, void *bytes, size_t room, size_t *length, lcdc_error *error);

#endif
