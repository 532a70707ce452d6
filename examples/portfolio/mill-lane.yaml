# An invented road bridge in good order, rated for normal traffic.
id: mill-lane
name: Mill Lane Bridge (invented)
tags: [road]
latitude_deg: 52.41
longitude_deg: -2.22
bridge_width_m: 7.2
lanes: 2
lift_off: false
spans:
  - { shape: segmental, span_m: 7.3, rise_m: 2.1, ring_m: 0.56 }
masonry: { unit_weight_kN_m3: 22, crushing_MPa: 8 }
fill:
  cover_m: 0.6
  unit_weight_kN_m3: 19
  friction_deg: 35
  surfacing: { depth_m: 0.15, unit_weight_kN_m3: 23 }
loads:
  - vehicle: cs454-normal
mexe: { barrel_factor: 1.0, fill_factor: 0.7, joint_factor: 0.81, condition_factor: 0.8 }
analyses: [ring, arch_fill, mexe]
