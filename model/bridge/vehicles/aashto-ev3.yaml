name: aashto-ev3
source: >-
  The AASHTO rating truck EV3, as the Washington State DOT's bridge library (WBFL) gives it:
  31, 31, 24 kip at 4, 15 ft.
recalled: [contact patch, wheel track, spread across, lane width]
basis: aashto-emergency
weight_t: 39.0
width: { base_m: 2.3, per_depth: 1, lane_m: 3 }
axles:
  - { force_kN: 137.895, offset_m: 0, length_m: 0.25 }
  - { force_kN: 137.895, offset_m: 1.219, length_m: 0.25 }
  - { force_kN: 106.757, offset_m: 5.791, length_m: 0.25 }
