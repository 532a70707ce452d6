name: en1991-lm2
source: >-
  EN 1991-2 Load Model 2, from the text of its prestandard: one 400 kN axle, dynamic effect included.
  The standard has no width rule for arches: this is the wheel track, a contact width and 2 down to 1 across.
recalled: [contact patch, wheel track]
basis: en1991-road
width: { base_m: 2.6, per_depth: 1, lane_m: 3 }
axles:
  - { force_kN: 400, offset_m: 0, length_m: 0.35 }
