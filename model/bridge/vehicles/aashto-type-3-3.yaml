name: aashto-type-3-3
source: >-
  The AASHTO rating truck Type 3-3, as the Washington State DOT's bridge library (WBFL) gives it:
  12, 12, 12, 16, 14, 14 kip at 15, 4, 15, 16, 4 ft.
recalled: [contact patch, wheel track, spread across, lane width]
basis: aashto-legal
weight_t: 36.3
width: { base_m: 2.3, per_depth: 1, lane_m: 3 }
axles:
  - { force_kN: 53.379, offset_m: 0, length_m: 0.25 }
  - { force_kN: 53.379, offset_m: 4.572, length_m: 0.25 }
  - { force_kN: 53.379, offset_m: 5.791, length_m: 0.25 }
  - { force_kN: 71.172, offset_m: 10.363, length_m: 0.25 }
  - { force_kN: 62.275, offset_m: 15.24, length_m: 0.25 }
  - { force_kN: 62.275, offset_m: 16.459, length_m: 0.25 }
