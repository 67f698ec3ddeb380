# The self-tests of a data-acquisition board, and the faults that can make each of them fail.
version: 1

components: # the healthy mode comes first
  regulator: [ok, low, dead, unknown]
  reference: [ok, drift, dead, unknown]
  adc: [ok, offset, stuck-bit, unknown]
  mux: [ok, open, short, unknown]

prefer: # the likelier of two faults comes first
  - [low, dead]
  - [drift, dead]

tests:
  rail: { regulator: [low, dead, unknown] }
  zero-scale: { adc: [offset, stuck-bit, unknown], mux: [short, unknown] }
  full-scale: { regulator: [dead, unknown], reference: [drift, dead, unknown], adc: [stuck-bit, unknown] }
  ramp: { adc: [stuck-bit, unknown], mux: [open, unknown] }

failed: [zero-scale, full-scale]
