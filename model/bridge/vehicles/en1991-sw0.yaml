name: en1991-sw0
source: >-
  EN 1991-2 Load Model SW/0 with α = 1, from secondary sources: two lengths of 15 m at 133 kN/m, 5.3 m apart, applied whole.
  The width is a sleeper's length, spread 4 down to 1 across.
recalled: [sleeper length, spread across, track centres]
basis: en1991-rail
applied_whole: true
rail: true
width: { base_m: 2.5, per_depth: 0.5, lane_m: 3.4 }
axles:
  - { force_kN: 1995, offset_m: 0, length_m: 15 }
  - { force_kN: 1995, offset_m: 20.3, length_m: 15 }
