/* Running hashes, for cache keys and for comparing runs. */
#pragma once

#include <stddef.h>
#include <stdint.h>

void lcdc_hash_bytes(uint64_t hash[2], const void *bytes, size_t length);

/* Quick enough for every pin change. */
static inline uint64_t lcdc_hash_mix(uint64_t hash, uint64_t value)
{
    hash = (hash ^ value) * UINT64_C(0x9E3779B97F4A7C15);
    return hash ^ hash >> 29;
}
