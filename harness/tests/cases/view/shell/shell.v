module core_of_a_wizard (output q);
  // synthesis translate_off
  assign q = 1;
  // synthesis translate_on
endmodule
