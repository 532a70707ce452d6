name: en15528-c3
source: >-
  The reference wagon of EN 15528 line category C3, from secondary sources: 20 t an axle, 7.2 t/m.
  The width is a sleeper's length, spread 4 down to 1 across.
recalled: [spacing of the axles, sleeper length, spread across, track centres, shares of the sleepers]
basis: en1991-rail
category: C3
lighter: en15528-c2
rail: true
width: { base_m: 2.5, per_depth: 0.5, lane_m: 3.4 }
repeats_m: 11.1
axles:
  - { force_kN: 196.133, offset_m: 0 }
  - { force_kN: 196.133, offset_m: 1.8 }
  - { force_kN: 196.133, offset_m: 6.3 }
  - { force_kN: 196.133, offset_m: 8.1 }
