create_clock -period 1.000 [get_ports clk]
