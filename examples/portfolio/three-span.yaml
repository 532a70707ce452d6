# Example 2 of Cavicchi and Gambarotta (2005), a metre wide. `arch_fill` is their model A, and `ring` their model B.
id: three-span
name: Three-span bridge of Cavicchi and Gambarotta
tags: [published]
width_m: 1
spans:
  - { shape: semicircular, span_m: 14, ring_m: 1, voussoirs: 24 }
  - { shape: semicircular, span_m: 14, ring_m: 1, voussoirs: 24 }
  - { shape: semicircular, span_m: 14, ring_m: 1, voussoirs: 24 }
piers:
  - { height_m: 10, thickness_m: 3 }
masonry: { unit_weight_kN_m3: 20, crushing_MPa: 12 }
fill:
  cover_m: 1
  unit_weight_kN_m3: 18
  friction_deg: 30
  cohesion_kPa: 20
  wall_friction_deg: 30
  wall_cohesion_kPa: 20
loads:
  # A triangular pressure, 6 m long and 1,000 kN in all, as three steps laid on each other.
  - name: triangle
    x_m: 24
    spread_deg: 0
    axles:
      - { force_kN: 333.33, length_m: 6 }
      - { force_kN: 444.44, length_m: 4 }
      - { force_kN: 222.23, length_m: 2 }
