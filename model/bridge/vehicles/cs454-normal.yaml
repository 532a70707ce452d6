name: cs454-normal
source: >-
  CS 454 revision 0, section 7: the axles for masonry arches, under normal traffic.
  Each set has the closest spacing of its band. The 7 t triple's band has no lower end, so it takes the doubles' least.
  The width is a wheel track of 1.8 m, plus 1.5 m, plus the depth of fill, as Archie-M's manual gives the rule.
recalled: [wheel track, lane width, gross weight, spacing of the 7 t triple]
basis: cs454
weight_t: 44
lighter: cs454-33t
longest_span_m: 20
width: { base_m: 3.3, per_depth: 1, lane_m: 2.5 }
arrangements:
  - name: single 11.5 t
    axles:
      - { force_kN: 112.776, offset_m: 0 }
  - name: double 8 t at 1 m
    axles:
      - { force_kN: 78.453, offset_m: 0 }
      - { force_kN: 78.453, offset_m: 1 }
    lift_off: [1.5, 0.5]
  - name: double 9.5 t at 1.3 m
    axles:
      - { force_kN: 93.163, offset_m: 0 }
      - { force_kN: 93.163, offset_m: 1.3 }
    lift_off: [1.5, 0.5]
  - name: double 10 t at 1.8 m
    axles:
      - { force_kN: 98.066, offset_m: 0 }
      - { force_kN: 98.066, offset_m: 1.8 }
    lift_off: [1.5, 0.5]
  - name: triple 7 t at 1 m
    axles:
      - { force_kN: 68.647, offset_m: 0 }
      - { force_kN: 68.647, offset_m: 1 }
      - { force_kN: 68.647, offset_m: 2 }
    lift_off: [1.5, 1, 0.5]
  - name: triple 8 t at 1.3 m
    axles:
      - { force_kN: 78.453, offset_m: 0 }
      - { force_kN: 78.453, offset_m: 1.3 }
      - { force_kN: 78.453, offset_m: 2.6 }
    lift_off: [1.5, 1, 0.5]
