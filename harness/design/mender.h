/* What the files of the stage `mend` share. */
#pragma once

#include "harness/design/design.h"
#include "harness/design/file_names.h"
#include "harness/hdl/edits.h"

typedef struct lcdc_mender {
    const lcdc_index *index; /* of the originals */
    lcdc_design *design;
    lcdc_arena *arena;
    lcdc_design_file *copies; /* by entry, once it is mended */
    const lcdc_source *source;
    lcdc_edits edits;
    bool unifies_writes;
    lcdc_error *error;
} lcdc_mender;
