#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| rejection_lab::fuzzing::hand_ins(bytes));
