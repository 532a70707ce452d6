# An invented brick bridge whose four rings have come apart. It fails, and passes once they are stitched together.
id: tanyard
name: Tanyard Bridge (invented)
tags: [road, defective]
latitude_deg: 52.52
longitude_deg: -2.41
bridge_width_m: 4.6
skew_deg: 18
lift_off: false
spans:
  - shape: segmental
    span_m: 4.9
    rise_m: 1.3
    ring_m: 0.44
    voussoirs: 30
    rings: 4
    separated: true
    mortar_loss_m: 0.02
    defects:
      - { from_m: 0.8, to_m: 1.7, crushing_MPa: 2.5, mortar_loss_m: 0.05 }
masonry: { unit_weight_kN_m3: 20, crushing_MPa: 5, ring_friction: 0.5 }
fill: { cover_m: 0.4, unit_weight_kN_m3: 18, friction_deg: 30 }
loads:
  - vehicle: cs454-normal
scenarios:
  stitched and repointed:
    spans: { separated: false, mortar_loss_m: 0, defects: [] }
