name: irc-class-a
source: >-
  One IRC 6 class A train, from secondary sources: 2.7, 2.7, 11.4, 11.4 and 4 × 6.8 t at 1.1, 3.2, 1.2, 4.3, 3, 3, 3 m.
  The width is its wheel track of 1.8 m, a contact width and 2 down to 1 across.
recalled: [contact width, lane width, distance between trains]
basis: irc
longest_span_m: 18
width: { base_m: 2.3, per_depth: 1, lane_m: 2.7 }
axles:
  - { force_kN: 26.478, offset_m: 0, length_m: 0.15 }
  - { force_kN: 26.478, offset_m: 1.1, length_m: 0.15 }
  - { force_kN: 111.796, offset_m: 4.3, length_m: 0.25 }
  - { force_kN: 111.796, offset_m: 5.5, length_m: 0.25 }
  - { force_kN: 66.685, offset_m: 9.8, length_m: 0.2 }
  - { force_kN: 66.685, offset_m: 12.8, length_m: 0.2 }
  - { force_kN: 66.685, offset_m: 15.8, length_m: 0.2 }
  - { force_kN: 66.685, offset_m: 18.8, length_m: 0.2 }
