# An invented farm bridge that just fails under a trailer. It asks how it behaves, what to survey, and what to repair.
id: ford-lane
name: Ford Lane Bridge (invented)
tags: [farm]
latitude_deg: 52.35
longitude_deg: -2.1
width_m: 3
spans:
  - { shape: segmental, span_m: 6, rise_m: 1.6, ring_m: 0.25, voussoirs: 24 }
masonry: { unit_weight_kN_m3: 20, crushing_MPa: 5, young_MPa: 4000 }
fill: { cover_m: 0.3, unit_weight_kN_m3: 18, friction_deg: 30, young_MPa: 80 }
basis: { name: the estate, live_factor: 1.5, required_margin: 1.2 }
loads:
  - name: trailer axle
    axles: [{ force_kN: 150 }]
    x_m: 1.3
analyses: [ring, arch_fill, movement, service, pushover, sensitivity, required]
required: { input: spans.ring_m }
