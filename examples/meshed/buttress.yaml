id: buttress
name: A buttress under an arch (invented)
mesh: buttress.msh
materials:
  - group: masonry
    kind: masonry
    unit_weight_kN_m3: 20
    young_MPa: 3000
    crushing_MPa: 3
    tension_MPa: 0.005
    thickness_m: 0.9
  - { group: padstone, kind: elastic, unit_weight_kN_m3: 24, young_MPa: 30000, thickness_m: 0.9 }
interfaces:
  - { group: base, friction_deg: 35 } # on the boundary, so it rests on rigid ground
dead:
  - { group: seat, force_y_kN: -150, force_x_kN: 30 }
loads:
  - name: thrust
    actions:
      - { group: seat, force_x_kN: 40 }
analyses: [service, collapse]
accuracy: { bracket_percent: 8 }
