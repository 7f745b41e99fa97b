#include "harness/sim/cache/cache_folder.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "harness/base/error.h"
#include "harness/base/list.h"
#include "harness/base/units.h"

enum { DEFAULT_MEGABYTES = 1024, MAX_ENTRIES = 1000, MAX_OPEN_FOLDERS = 16, BLOCK_SIZE = 512 };

typedef struct resident {
    char name[LCDC_CACHE_NAME_LENGTH + 1];
    struct timespec used;
} resident;

bool lcdc_cache_root(char root[PATH_MAX], lcdc_error *error)
{
    const char *base = getenv("XDG_CACHE_HOME");
    const char *home = getenv("HOME");
    if (base != NULL && base[0] == '/') {
        snprintf(root, PATH_MAX, "%s/lcdcheck/", base);
    } else if (home != NULL && home[0] == '/') {
        snprintf(root, PATH_MAX, "%s/.cache/lcdcheck/", home);
    } else {
        return lcdc_fail(error, "there is no folder for the build cache: set XDG_CACHE_HOME or HOME");
    }
    for (char *slash = strchr(root + 1, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (mkdir(root, 0700) != 0 && errno != EEXIST) {
            return lcdc_fail_errno(error, "cannot make %s for the build cache (XDG_CACHE_HOME moves it)",
                                   root);
        }
        *slash = slash[1] != '\0' ? '/' : '\0';
    }
    return true;
}

static int remove_below(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status;
    (void)kind;
    if (place->level > 0) {
        remove(path);
    }
    return 0;
}

void lcdc_cache_empty(const char *folder)
{
    nftw(folder, remove_below, MAX_OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

static uint64_t size_of(const char *folder)
{
    uint64_t size = 0;
    DIR *listing = opendir(folder);
    if (listing == NULL) {
        return 0;
    }
    for (const struct dirent *file; (file = readdir(listing)) != NULL;) {
        struct stat status;
        if (fstatat(dirfd(listing), file->d_name, &status, AT_SYMLINK_NOFOLLOW) == 0) {
            size += (uint64_t)status.st_blocks * BLOCK_SIZE;
        }
    }
    closedir(listing);
    return size;
}

/* False if the entry stays: it is in use, or is whole and `wanted`. */
static bool evict(const char *folder, bool wanted)
{
    int lock = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (lock < 0) {
        return true;
    }
    bool goes = !(wanted && faccessat(lock, LCDC_CACHE_MANIFEST, F_OK, 0) == 0) &&
                flock(lock, LOCK_EX | LOCK_NB) == 0;
    if (goes) {
        unlinkat(lock, LCDC_CACHE_MANIFEST, 0);
        lcdc_cache_empty(folder);
        rmdir(folder);
    }
    close(lock);
    return goes;
}

static int newest_first(const void *a, const void *b)
{
    const struct timespec *first = &((const resident *)a)->used;
    const struct timespec *second = &((const resident *)b)->used;
    if (first->tv_sec != second->tv_sec) {
        return first->tv_sec > second->tv_sec ? -1 : 1;
    }
    return (first->tv_nsec < second->tv_nsec) - (first->tv_nsec > second->tv_nsec);
}

static uint64_t size_limit(void)
{
    const char *text = getenv("LCDCHECK_CACHE_MB");
    uint64_t megabytes = 0;
    bool given = text != NULL && lcdc_parse_number(text, UINT32_MAX, &megabytes, NULL);
    return (given ? megabytes : DEFAULT_MEGABYTES) << 20;
}

void lcdc_cache_trim(void)
{
    char root[PATH_MAX];
    DIR *listing = lcdc_cache_root(root, NULL) ? opendir(root) : NULL;
    if (listing == NULL) {
        return;
    }
    LCDC_LIST(resident) entries = {0};
    for (const struct dirent *file; (file = readdir(listing)) != NULL;) {
        struct stat status;
        if (strlen(file->d_name) == LCDC_CACHE_NAME_LENGTH &&
            strspn(file->d_name, "0123456789abcdef") == LCDC_CACHE_NAME_LENGTH &&
            fstatat(dirfd(listing), file->d_name, &status, AT_SYMLINK_NOFOLLOW) == 0 &&
            S_ISDIR(status.st_mode) && LCDC_PUSH(entries, (resident){.used = status.st_mtim})) {
            memcpy(entries.items[entries.count - 1].name, file->d_name, LCDC_CACHE_NAME_LENGTH);
        }
    }
    closedir(listing);
    if (entries.count > 0) {
        qsort(entries.items, entries.count, sizeof *entries.items, newest_first);
    }
    uint64_t limit = size_limit();
    uint64_t kept = 0;
    for (size_t index = 0; index < entries.count; index++) {
        char folder[PATH_MAX];
        snprintf(folder, sizeof folder, "%s/%s", root, entries.items[index].name);
        uint64_t size = size_of(folder);
        if (!evict(folder, index < MAX_ENTRIES && kept + size <= limit)) {
            kept += size;
        }
    }
    free(entries.items);
}
