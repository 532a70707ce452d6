name: cs454-18t
source: >-
  CS 454 revision 0, section 7: the axles for masonry arches, at the 18 t level.
  The width is a wheel track of 1.8 m, plus 1.5 m, plus the depth of fill, as Archie-M's manual gives the rule.
recalled: [wheel track, lane width]
basis: cs454
weight_t: 18
lighter: cs454-fire-engine-heavy
longest_span_m: 20
width: { base_m: 3.3, per_depth: 1, lane_m: 2.5 }
arrangements:
  - name: single 11.5 t
    axles:
      - { force_kN: 112.776, offset_m: 0 }
