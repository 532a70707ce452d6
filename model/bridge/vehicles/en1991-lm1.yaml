name: en1991-lm1
source: >-
  EN 1991-2 Load Model 1, lane 1, with adjustment factors of 1, as the Oasys GSA manual and PyCBA give it: a tandem of
  300 kN axles and 9 kPa on 3 m. Lanes beside it are taken to carry the same, which is more than the standard asks.
  The standard has no width rule for arches: this is the wheel track, a contact width and 2 down to 1 across.
recalled: [contact patch, wheel track]
basis: en1991-road
width: { base_m: 2.4, per_depth: 1, lane_m: 3 }
lane: { force_kN_m: 27 }
axles:
  - { force_kN: 300, offset_m: 0, length_m: 0.4 }
  - { force_kN: 300, offset_m: 1.2, length_m: 0.4 }
