name: cs454-7.5t
source: >-
  CS 454 revision 0, section 7: the axles for masonry arches, at the 7.5 t level.
  The width is a wheel track of 1.8 m, plus 1.5 m, plus the depth of fill, as Archie-M's manual gives the rule.
recalled: [wheel track, lane width]
basis: cs454
weight_t: 7.5
lighter: cs454-fire-engine-light
longest_span_m: 20
width: { base_m: 3.3, per_depth: 1, lane_m: 2.5 }
arrangements:
  - name: single 5.5 t
    axles:
      - { force_kN: 53.937, offset_m: 0 }
