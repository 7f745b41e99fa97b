`define ONE 1'b1
