name: en1991-sw2
source: >-
  EN 1991-2 Load Model SW/2, from secondary sources: two lengths of 25 m at 150 kN/m, 7 m apart, applied whole.
  The width is a sleeper's length, spread 4 down to 1 across.
recalled: [sleeper length, spread across, track centres]
basis: en1991-rail
applied_whole: true
rail: true
width: { base_m: 2.5, per_depth: 0.5, lane_m: 3.4 }
axles:
  - { force_kN: 3750, offset_m: 0, length_m: 25 }
  - { force_kN: 3750, offset_m: 32, length_m: 25 }
