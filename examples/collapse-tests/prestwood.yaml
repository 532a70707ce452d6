# Prestwood Bridge was loaded to collapse, at 228 kN (TRL report RR110). The dimensions are the published ones, and
# the strengths those of Cavicchi and Gambarotta (2005). The real ring was distorted; this ideal segment is stronger.
# It counts all of the fill's strength and has no factors, so it collapses at about 330 kN. That is no rating.
# This is the paper's model, with the cohesion that it fitted. docs/validation.md sets the test beside each of our methods.
id: prestwood
name: Prestwood Bridge (fell at 228 kN), as an ideal segment with all of its fill's strength
tags: [collapse test]
width_m: 3.8
spans:
  - { shape: segmental, span_m: 6.55, rise_m: 1.428, ring_m: 0.22 }
masonry: { unit_weight_kN_m3: 20, crushing_MPa: 4.5 }
fill:
  cover_m: 0.165
  unit_weight_kN_m3: 20
  friction_deg: 37
  cohesion_kPa: 10
  wall_friction_deg: 37
  wall_cohesion_kPa: 10
loads:
  - name: test strip
    patch: { force_kN: 100, length_m: 0.3, x_m: 1.6375 }
    transfer: through_fill
    spread_deg: 0
