#include "harness/pins/signal.h"

#include <stdlib.h>

unsigned lcdc_signal_width(const lcdc_signal *signal)
{
    return (unsigned)llabs((long long)signal->left - signal->right) + 1;
}
