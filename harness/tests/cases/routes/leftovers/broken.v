module broken (input a);
  wire b
endmodule
