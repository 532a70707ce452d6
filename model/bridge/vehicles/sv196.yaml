name: sv196
source: >-
  The special vehicle SV196 of the UK annex to EN 1991-2, from one secondary source, with each of its three gaps.
  The width is its wheel track of 2.65 m, a contact width and 2 down to 1 across.
recalled: [axles, dynamic factors, contact patch, wheel track, lane width]
basis: cs458
width: { base_m: 3, per_depth: 1, lane_m: 3 }
arrangements:
  - name: gap of 1.2 m
    axles:
      - { force_kN: 165, offset_m: 0, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 165, offset_m: 1.2, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 165, offset_m: 2.4, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 165, offset_m: 3.6, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 165, offset_m: 4.8, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 165, offset_m: 6, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 165, offset_m: 7.2, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 165, offset_m: 8.4, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 165, offset_m: 9.6, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 180, offset_m: 13.6, length_m: 0.35, impact_factor: 1.1 }
      - { force_kN: 180, offset_m: 15.2, length_m: 0.35, impact_factor: 1.1 }
      - { force_kN: 100, offset_m: 19.6, length_m: 0.35, impact_factor: 1.2 }
  - name: gap of 5 m
    axles:
      - { force_kN: 165, offset_m: 0, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 165, offset_m: 1.2, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 165, offset_m: 2.4, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 165, offset_m: 3.6, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 165, offset_m: 4.8, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 165, offset_m: 9.8, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 165, offset_m: 11, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 165, offset_m: 12.2, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 165, offset_m: 13.4, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 180, offset_m: 17.4, length_m: 0.35, impact_factor: 1.1 }
      - { force_kN: 180, offset_m: 19, length_m: 0.35, impact_factor: 1.1 }
      - { force_kN: 100, offset_m: 23.4, length_m: 0.35, impact_factor: 1.2 }
  - name: gap of 9 m
    axles:
      - { force_kN: 165, offset_m: 0, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 165, offset_m: 1.2, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 165, offset_m: 2.4, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 165, offset_m: 3.6, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 165, offset_m: 4.8, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 165, offset_m: 13.8, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 165, offset_m: 15, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 165, offset_m: 16.2, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 165, offset_m: 17.4, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 180, offset_m: 21.4, length_m: 0.35, impact_factor: 1.1 }
      - { force_kN: 180, offset_m: 23, length_m: 0.35, impact_factor: 1.1 }
      - { force_kN: 100, offset_m: 27.4, length_m: 0.35, impact_factor: 1.2 }
