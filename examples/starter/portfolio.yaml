# yaml-language-server: $schema=schema/portfolio.schema.json
# What the bridges in this folder and below it share. A bridge's own value always comes first.
loads:
  - vehicle: cs454-normal

# Picked by a register's "masonry" column, or by "masonry: brick". The values are examples: put in your own.
materials:
  masonry:
    brick: { unit_weight_kN_m3: 19, crushing_MPa: 3 }
    sandstone: { unit_weight_kN_m3: 21, crushing_MPa: 5 }

# defaults:
#   fill: { unit_weight_kN_m3: 18, friction_deg: 30 }
# basis: { condition_factor: 0.9 }
# scenarios:
#   weak-fill: { fill: { friction_deg: 20 } }
# columns: # where a register has headers of its own; `extrados init --from` lists them
#   Lichte Weite: span_m
