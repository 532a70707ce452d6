name: aashto-hl93
source: >-
  AASHTO LRFD HL-93, as PyCBA gives it: the design truck or the tandem, with the lane load. The truck's rear spacing
  may be anything from 4.3 to 9 m; both ends and the middle of that range are tried.
recalled: [contact patch, wheel track, spread across, lane width]
basis: aashto
width: { base_m: 2.3, per_depth: 1, lane_m: 3 }
lane: { force_kN_m: 9.3 }
arrangements:
  - name: truck at 4.3 m
    axles:
      - { force_kN: 35, offset_m: 0, length_m: 0.25 }
      - { force_kN: 145, offset_m: 4.3, length_m: 0.25 }
      - { force_kN: 145, offset_m: 8.6, length_m: 0.25 }
  - name: truck at 6.65 m
    axles:
      - { force_kN: 35, offset_m: 0, length_m: 0.25 }
      - { force_kN: 145, offset_m: 4.3, length_m: 0.25 }
      - { force_kN: 145, offset_m: 10.95, length_m: 0.25 }
  - name: truck at 9 m
    axles:
      - { force_kN: 35, offset_m: 0, length_m: 0.25 }
      - { force_kN: 145, offset_m: 4.3, length_m: 0.25 }
      - { force_kN: 145, offset_m: 13.3, length_m: 0.25 }
  - name: tandem
    axles:
      - { force_kN: 110, offset_m: 0, length_m: 0.25 }
      - { force_kN: 110, offset_m: 1.2, length_m: 0.25 }
