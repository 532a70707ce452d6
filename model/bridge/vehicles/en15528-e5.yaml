name: en15528-e5
source: >-
  The reference wagon of EN 15528 line category E5, from secondary sources: 25 t an axle, 8.8 t/m.
  The width is a sleeper's length, spread 4 down to 1 across.
recalled: [spacing of the axles, sleeper length, spread across, track centres, shares of the sleepers]
basis: en1991-rail
category: E5
lighter: en15528-e4
rail: true
width: { base_m: 2.5, per_depth: 0.5, lane_m: 3.4 }
repeats_m: 11.35
axles:
  - { force_kN: 245.166, offset_m: 0 }
  - { force_kN: 245.166, offset_m: 1.8 }
  - { force_kN: 245.166, offset_m: 6.55 }
  - { force_kN: 245.166, offset_m: 8.35 }
