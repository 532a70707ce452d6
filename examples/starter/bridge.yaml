# yaml-language-server: $schema=schema/bridge.schema.json
# An invented bridge. Its loads come from portfolio.yaml. A number may carry another unit, as in "ring_m: 18 in".
id: old-ford
name: Old Ford Bridge
bridge_width_m: 6 # the barrel; the width that carries a vehicle is worked out from it
spans:
  - { shape: segmental, span_m: 8, rise_m: 2, ring_m: 0.55 } # span and rise are of the intrados
masonry: { unit_weight_kN_m3: 22, crushing_MPa: 8 }
fill:
  cover_m: 0.6 # from the extrados at the crown up to the road
  unit_weight_kN_m3: 18
  friction_deg: 30
