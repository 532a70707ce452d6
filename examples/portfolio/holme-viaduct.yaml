# An invented railway viaduct of three spans. The road surface of a railway is the underside of its sleepers.
id: holme-viaduct
name: Holme Viaduct (invented)
tags: [rail]
latitude_deg: 52.63
longitude_deg: -2.05
bridge_width_m: 4.8
spans:
  - { shape: segmental, span_m: 9, rise_m: 3, ring_m: 0.8, voussoirs: 20 }
  - { shape: segmental, span_m: 9, rise_m: 3, ring_m: 0.8, voussoirs: 20 }
  - { shape: segmental, span_m: 9, rise_m: 3, ring_m: 0.8, voussoirs: 20 }
piers:
  - { height_m: 6, thickness_m: 2, base_thickness_m: 2.6, courses: 6 }
backing_m: 1.5
masonry: { unit_weight_kN_m3: 22, crushing_MPa: 10 }
fill:
  cover_m: 1
  unit_weight_kN_m3: 19
  friction_deg: 35
  surcharge_kPa: 3
  surfacing: { depth_m: 0.3, unit_weight_kN_m3: 18, spread_deg: 14 }
track: { sleeper_spacing_m: 0.65, sleeper_width_m: 0.25 }
loads:
  - vehicle: en1991-lm71
