name: aashto
source: >-
  AASHTO load and resistance factor rating at inventory level; no reduction of impact for buried structures.
  The mobilised shares of the fill's friction and cohesion are this project's choice, not the standard's.
live_factor: 1.75
impact_factor: 1.33
impact_on: axles
dead_factor: 0.9
adverse_dead_factor: 1.35
masonry_factor: 1
fill_strength_share: 0.5
fill_cohesion_share: 0.05
condition_factor: 1
required_margin: 1
cross_checks: [sliding, movement, barrel]
recalled: [live_factor, dead_factor, adverse_dead_factor, fill_cohesion_share]
