name: en15528-b1
source: >-
  The reference wagon of EN 15528 line category B1, from secondary sources: 18 t an axle, 5 t/m.
  The width is a sleeper's length, spread 4 down to 1 across.
recalled: [spacing of the axles, sleeper length, spread across, track centres, shares of the sleepers]
basis: en1991-rail
category: B1
lighter: en15528-a
rail: true
width: { base_m: 2.5, per_depth: 0.5, lane_m: 3.4 }
repeats_m: 14.4
axles:
  - { force_kN: 176.52, offset_m: 0 }
  - { force_kN: 176.52, offset_m: 1.8 }
  - { force_kN: 176.52, offset_m: 9.6 }
  - { force_kN: 176.52, offset_m: 11.4 }
