name: en15528-d4
source: >-
  The reference wagon of EN 15528 line category D4, from secondary sources: 22.5 t an axle, 8 t/m.
  The width is a sleeper's length, spread 4 down to 1 across.
recalled: [spacing of the axles, sleeper length, spread across, track centres, shares of the sleepers]
basis: en1991-rail
category: D4
lighter: [en15528-d3, en15528-c4]
rail: true
width: { base_m: 2.5, per_depth: 0.5, lane_m: 3.4 }
repeats_m: 11.25
axles:
  - { force_kN: 220.65, offset_m: 0 }
  - { force_kN: 220.65, offset_m: 1.8 }
  - { force_kN: 220.65, offset_m: 6.45 }
  - { force_kN: 220.65, offset_m: 8.25 }
