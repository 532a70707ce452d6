name: aashto-type-3
source: >-
  The AASHTO rating truck Type 3, as the Washington State DOT's bridge library (WBFL) gives it:
  16, 17, 17 kip at 15, 4 ft.
recalled: [contact patch, wheel track, spread across, lane width]
basis: aashto-legal
weight_t: 22.7
width: { base_m: 2.3, per_depth: 1, lane_m: 3 }
axles:
  - { force_kN: 71.172, offset_m: 0, length_m: 0.25 }
  - { force_kN: 75.62, offset_m: 4.572, length_m: 0.25 }
  - { force_kN: 75.62, offset_m: 5.791, length_m: 0.25 }
