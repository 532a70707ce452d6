name: cs454-fire-engine-heavy
source: >-
  CS 454 revision 0, section 7: the axles for masonry arches, for the heavier group of fire engines.
  The width is a wheel track of 1.8 m, plus 1.5 m, plus the depth of fill, as Archie-M's manual gives the rule.
recalled: [wheel track, lane width]
basis: cs454
category: heavy fire engines
lighter: cs454-13t
longest_span_m: 20
width: { base_m: 3.3, per_depth: 1, lane_m: 2.5 }
arrangements:
  - name: single 10 t
    axles:
      - { force_kN: 98.066, offset_m: 0 }
