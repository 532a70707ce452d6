name: aashto-type-3s2
source: >-
  The AASHTO rating truck Type 3S2, as the Washington State DOT's bridge library (WBFL) gives it:
  10, 15.5, 15.5, 15.5, 15.5 kip at 11, 4, 22, 4 ft.
recalled: [contact patch, wheel track, spread across, lane width]
basis: aashto-legal
weight_t: 32.7
width: { base_m: 2.3, per_depth: 1, lane_m: 3 }
axles:
  - { force_kN: 44.482, offset_m: 0, length_m: 0.25 }
  - { force_kN: 68.947, offset_m: 3.353, length_m: 0.25 }
  - { force_kN: 68.947, offset_m: 4.572, length_m: 0.25 }
  - { force_kN: 68.947, offset_m: 11.278, length_m: 0.25 }
  - { force_kN: 68.947, offset_m: 12.497, length_m: 0.25 }
