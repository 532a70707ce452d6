name: aashto-su6
source: >-
  The AASHTO rating truck SU6, as the Washington State DOT's bridge library (WBFL) gives it:
  11.5, 8, 8, 17, 17, 8 kip at 10, 4, 4, 4, 4 ft.
recalled: [contact patch, wheel track, spread across, lane width]
basis: aashto
weight_t: 31.5
width: { base_m: 2.3, per_depth: 1, lane_m: 3 }
axles:
  - { force_kN: 51.155, offset_m: 0, length_m: 0.25 }
  - { force_kN: 35.586, offset_m: 3.048, length_m: 0.25 }
  - { force_kN: 35.586, offset_m: 4.267, length_m: 0.25 }
  - { force_kN: 75.62, offset_m: 5.486, length_m: 0.25 }
  - { force_kN: 75.62, offset_m: 6.706, length_m: 0.25 }
  - { force_kN: 35.586, offset_m: 7.925, length_m: 0.25 }
