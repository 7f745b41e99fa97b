#include "harness/design/design.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "harness/base/error.h"
#include "harness/base/matching.h"
#include "harness/design/mend.h"
#include "harness/design/select.h"
#include "harness/design/vendor/library.h"
#include "harness/lower/through_yosys.h"
#include "harness/project/constraints.h"
#include "harness/project/paths.h"
#include "harness/project/project.h"
#include "harness/project/project_files.h"

/* Those that are listed come first; only if they state no clock do those nearby count. */
static bool read_constraints(lcdc_design *design, lcdc_arena *arena, lcdc_error *error)
{
    for (size_t index = 0; index < design->constraints.count; index++) {
        if (!lcdc_constraints_read(design, arena, design->constraints.items[index], error)) {
            return false;
        }
    }
    bool stated = design->clocks.count > 0;
    for (size_t index = 0; !stated && index < design->nearby.count; index++) {
        if (lcdc_has_extension(design->nearby.items[index], LCDC_CONSTRAINT_FILES)) {
            lcdc_constraints_read(design, arena, design->nearby.items[index], NULL);
        }
    }
    return true;
}

/* Simulators look for a module that is missing in a file of its name. */
static void find_by_name(const lcdc_design *design, lcdc_pool *pool, const char *name)
{
    for (size_t index = 0; index < 2 * design->folders.count + 2 && strchr(name, '/') == NULL; index++) {
        const char *path =
            lcdc_arena_format(pool->arena, "%s/%s.%s",
                              index / 2 < design->folders.count ? design->folders.items[index / 2] : ".",
                              name, index % 2 == 0 ? "v" : "sv");
        if (access(path, R_OK) == 0 && lcdc_pool_add(pool, path) != NULL) {
            return;
        }
    }
}

static void gather(const lcdc_design *design, lcdc_pool *pool)
{
    for (size_t index = 0; index < design->files.count; index++) {
        lcdc_member *member = lcdc_pool_add(pool, design->files.items[index]);
        if (member != NULL) {
            member->listed = true;
        }
    }
    for (size_t next = 0; next < pool->members.count; next++) {
        const lcdc_member *user = pool->members.items[next];
        for (size_t index = 0; index < user->source.includes.count; index++) {
            const char *path = lcdc_design_locate(design, pool->arena, user->source.includes.items[index],
                                                  user->source.path);
            lcdc_member *member = path != NULL ? lcdc_pool_add(pool, path) : NULL;
            if (member != NULL) {
                member->included = true;
            }
        }
        for (size_t index = 0;
             user->source.tokens.language == LCDC_VERILOG && index < user->source.uses.count; index++) {
            const char *name = user->source.uses.items[index].name;
            if (lcdc_pool_find(pool, LCDC_BLOCK_MODULE, name, user).member == NULL) {
                find_by_name(design, pool, name);
            }
        }
    }
}

static bool mend_all(lcdc_design *design, const lcdc_pool *pool, lcdc_error *error)
{
    /* Included files were gathered after those that include them, unless they are listed too. */
    for (size_t step = 2 * pool->members.count; step-- > 0;) {
        lcdc_member *member = pool->members.items[step % pool->members.count];
        if (member->included != (step >= pool->members.count)) {
            continue;
        }
        if (!lcdc_mend(design, pool, member, error)) {
            return false;
        }
        const char *path = member->source.path;
        for (size_t file = 0; file < design->files.count; file++) {
            design->files.items[file] =
                design->files.items[file] == path ? member->mended : design->files.items[file];
        }
        pool->arena->failed |= !member->listed && !member->included && member->mended != path &&
                               !LCDC_PUSH(design->files, member->mended);
        if (design->hooks.reads != NULL) {
            design->hooks.reads(design->hooks.context, path);
        }
    }
    return true;
}

bool lcdc_design_add_operand(lcdc_design *design, lcdc_arena *arena, const char *path, lcdc_error *error)
{
    struct stat status;
    bool folder = stat(path, &status) == 0 && S_ISDIR(status.st_mode);
    return (folder ? lcdc_project_add_folder : lcdc_design_add_file)(design, arena, path, error);
}

bool lcdc_design_prepare(lcdc_design *design, lcdc_arena *arena, const char *library, lcdc_error *error)
{
    if (!lcdc_project_open_listed(design, arena, error) ||
        ((design->origin != NULL || design->reading == LCDC_READ_NEEDED ||
          design->reading == LCDC_READ_THROUGH_YOSYS) &&
         !lcdc_design_keep_needed(design, arena, error)) ||
        !lcdc_design_complete(design, arena, library, error)) {
        return false;
    }
    bool done = true;
    for (size_t index = 0; done && index < design->folders.count; index++) {
        done = lcdc_folder_list(design->folders.items[index], false, arena, &design->nearby, error);
    }
    lcdc_pool pool = {.arena = arena};
    gather(design, &pool);
    done = done && read_constraints(design, arena, error) && mend_all(design, &pool, error) &&
           (design->reading != LCDC_READ_THROUGH_YOSYS ||
            lcdc_design_read_through_yosys(design, arena, error)) &&
           lcdc_vendor_supply(design, &pool, error) && lcdc_design_read_added(design, arena, error);
    lcdc_pool_free(&pool);
    return done && (!arena->failed || lcdc_fail_memory(error));
}
