//pragma translate_off
+ 4
//pragma translate_on
