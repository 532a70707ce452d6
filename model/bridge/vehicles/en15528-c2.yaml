name: en15528-c2
source: >-
  The reference wagon of EN 15528 line category C2, from secondary sources: 20 t an axle, 6.4 t/m.
  The width is a sleeper's length, spread 4 down to 1 across.
recalled: [spacing of the axles, sleeper length, spread across, track centres, shares of the sleepers]
basis: en1991-rail
category: C2
lighter: en15528-b2
rail: true
width: { base_m: 2.5, per_depth: 0.5, lane_m: 3.4 }
repeats_m: 12.5
axles:
  - { force_kN: 196.133, offset_m: 0 }
  - { force_kN: 196.133, offset_m: 1.8 }
  - { force_kN: 196.133, offset_m: 7.7 }
  - { force_kN: 196.133, offset_m: 9.5 }
