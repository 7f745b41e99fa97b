// Datasheet limits in nanoseconds as clock cycles. Compile this file first.
package lcdc_bus_pkg;

  function automatic integer larger(input integer a, input integer b);
    larger = a > b ? a : b;
  endfunction

  // The fewest cycles that last at least `ns`.
  function automatic integer cycles(input integer hz, input integer ns);
    cycles = 32'((64'(hz) * 64'(ns) + 64'd999_999_999) / 64'd1_000_000_000);
  endfunction

  function automatic integer longer(input integer hz, input integer a_ns, input integer b_ns);
    longer = cycles(hz, larger(a_ns, b_ns));
  endfunction

  // Until a pin that changes within `ns` can be acted on: one edge to catch it, then two flip-flops.
  function automatic integer synchronised(input integer hz, input integer ns);
    synchronised = cycles(hz, ns) + 3;
  endfunction

  // How long a strobe stays open. Write data appears with the address, `setup_cycles` earlier, and
  // read data is taken as the strobe closes.
  function automatic integer width(input integer hz, input integer setup_cycles, input integer pulse_ns,
                                   input integer data_setup_ns, input integer access_ns);
    width = larger(1, larger(longer(hz, pulse_ns, access_ns), cycles(hz, data_setup_ns) - setup_cycles));
  endfunction

  // From the start of one access to the start of the next.
  function automatic integer period(input integer hz, input integer setup_cycles, input integer width_cycles,
                                    input integer hold_cycles, input integer cycle_ns, input integer rest_ns,
                                    input integer release_ns);
    period = larger(larger(cycles(hz, cycle_ns), width_cycles + cycles(hz, rest_ns)),
                    setup_cycles + width_cycles + larger(1, larger(hold_cycles, cycles(hz, release_ns))));
  endfunction

  // The high time of a serial clock: at least half its cycle.
  function automatic integer serial_high(input integer hz, input integer cycle_ns, input integer rest_ns,
                                         input integer hold_ns);
    serial_high = larger(larger(1, cycles(hz, cycle_ns) / 2), longer(hz, rest_ns, hold_ns));
  endfunction

  function automatic integer serial_low(input integer hz, input integer high_cycles, input integer cycle_ns,
                                        input integer pulse_ns, input integer setup_ns);
    serial_low = larger(larger(1, cycles(hz, cycle_ns) - high_cycles), longer(hz, pulse_ns, setup_ns));
  endfunction

  // From one request of lcdc_i2c_core to the next, for a transfer of an address and one byte.
  function automatic integer i2c_transfer(input integer hold_cycles, input integer setup_cycles,
                                          input integer high_cycles, input integer free_cycles);
    i2c_transfer = 1 + high_cycles + 19 * (hold_cycles + larger(1, setup_cycles) + high_cycles) +
                   larger(1, free_cycles);
  endfunction

endpackage
