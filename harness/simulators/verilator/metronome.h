/* Steps through lcdc_clock_edge() without dividing. */
#pragma once

typedef struct lcdc_metronome {
    lcdc_time next;
    bool high;
    uint64_t hz, step, step_remainder, remainder;
} lcdc_metronome;

static inline void lcdc_metronome_wind(lcdc_metronome *clock, uint64_t hz, uint64_t edges_made)
{
    uint64_t half_second = LCDC_S / 2;
    lcdc_time next = lcdc_clock_edge(hz, edges_made + 1);
    /* Both products may wrap, but their difference is below hz. */
    *clock = (lcdc_metronome){.next = next,
                              .high = (edges_made & 1) != 0,
                              .hz = hz,
                              .step = half_second / hz,
                              .step_remainder = half_second % hz,
                              .remainder = (edges_made + 1) * half_second - (uint64_t)next * hz};
}

static inline void lcdc_metronome_beat(lcdc_metronome *clock)
{
    clock->remainder += clock->step_remainder;
    bool carry = clock->remainder >= clock->hz;
    clock->remainder -= carry ? clock->hz : 0;
    clock->next += (lcdc_time)(clock->step + carry);
    clock->high = !clock->high;
}
