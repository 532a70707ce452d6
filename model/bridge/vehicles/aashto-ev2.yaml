name: aashto-ev2
source: >-
  The AASHTO rating truck EV2, as the Washington State DOT's bridge library (WBFL) gives it:
  33.5, 24 kip at 15 ft.
recalled: [contact patch, wheel track, spread across, lane width]
basis: aashto-emergency
weight_t: 26.1
width: { base_m: 2.3, per_depth: 1, lane_m: 3 }
axles:
  - { force_kN: 149.015, offset_m: 0, length_m: 0.25 }
  - { force_kN: 106.757, offset_m: 4.572, length_m: 0.25 }
