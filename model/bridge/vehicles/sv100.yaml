name: sv100
source: >-
  The special vehicle SV100 of the UK annex to EN 1991-2, from one secondary source, with each of its three gaps.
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
  - name: gap of 5 m
    axles:
      - { force_kN: 165, offset_m: 0, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 165, offset_m: 1.2, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 165, offset_m: 2.4, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 165, offset_m: 7.4, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 165, offset_m: 8.6, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 165, offset_m: 9.8, length_m: 0.35, impact_factor: 1.12 }
  - name: gap of 9 m
    axles:
      - { force_kN: 165, offset_m: 0, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 165, offset_m: 1.2, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 165, offset_m: 2.4, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 165, offset_m: 11.4, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 165, offset_m: 12.6, length_m: 0.35, impact_factor: 1.12 }
      - { force_kN: 165, offset_m: 13.8, length_m: 0.35, impact_factor: 1.12 }
