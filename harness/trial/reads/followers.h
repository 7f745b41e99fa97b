/* An output that follows the data bus shows wrong data before and after the right data, and that is no
 * fault. This finds such outputs, and the moments at which a host would take them. */
#pragma once

#include "harness/hdl/ports.h"
#include "harness/trial/reads/fingerprint.h"

/* `normal` had true data only inside the datasheet's window, and `generous` all the time. An output may
 * lag `lag` behind the bus. */
lcdc_regard lcdc_followers_regard(const lcdc_top *top, size_t port, const lcdc_fingerprint *normal,
                                  const lcdc_fingerprint *generous, lcdc_time lag);
