#include "harness/cache/hash.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

void lcdc_hash_bytes(uint64_t hash[2], const void *bytes, size_t length)
{
    XXH128_hash_t added = XXH3_128bits(bytes, length);
    const uint64_t both[] = {hash[0], hash[1], added.low64, added.high64};
    XXH128_hash_t sum = XXH3_128bits(both, sizeof both);
    hash[0] = sum.low64;
    hash[1] = sum.high64;
}
