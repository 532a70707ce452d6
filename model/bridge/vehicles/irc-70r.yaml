name: irc-70r
source: >-
  One IRC 6 class 70R vehicle, from secondary sources: 8, 12, 12 and 4 × 17 t on wheels, 70 t on tracks, or a bogie of
  2 × 20 t. The tracks are given in five parts, so that each is dispersed by the fill beneath it.
  The width is its 2.79 m overall, and 2 down to 1 across.
recalled: [bogie, contact patch, lane width, distance between vehicles]
basis: irc
longest_span_m: 30
width: { base_m: 2.79, per_depth: 1, lane_m: 3.5 }
arrangements:
  - name: wheeled
    axles:
      - { force_kN: 78.453, offset_m: 0, length_m: 0.2 }
      - { force_kN: 117.68, offset_m: 3.96, length_m: 0.2 }
      - { force_kN: 117.68, offset_m: 5.48, length_m: 0.2 }
      - { force_kN: 166.713, offset_m: 7.61, length_m: 0.2 }
      - { force_kN: 166.713, offset_m: 8.98, length_m: 0.2 }
      - { force_kN: 166.713, offset_m: 12.03, length_m: 0.2 }
      - { force_kN: 166.713, offset_m: 13.4, length_m: 0.2 }
  - name: tracked
    axles:
      - { force_kN: 137.293, offset_m: 0, length_m: 0.914 }
      - { force_kN: 137.293, offset_m: 0.914, length_m: 0.914 }
      - { force_kN: 137.293, offset_m: 1.828, length_m: 0.914 }
      - { force_kN: 137.293, offset_m: 2.742, length_m: 0.914 }
      - { force_kN: 137.293, offset_m: 3.656, length_m: 0.914 }
  - name: bogie
    axles:
      - { force_kN: 196.133, offset_m: 0, length_m: 0.2 }
      - { force_kN: 196.133, offset_m: 1.22, length_m: 0.2 }
