name: arema
source: >-
  AREMA's load factors for concrete, as recalled: 1.4 (D + 5/3 (L + I)), with no reduction of impact for cover. Its rules for
  rating masonry arches were not seen.
  The mobilised shares of the fill's friction and cohesion are this project's choice, not the standard's.
live_factor: 2.34
impact_factor: arema
impact_on: whole_load
dead_factor: 1
adverse_dead_factor: 1.4
masonry_factor: 1
fill_strength_share: 0.5
fill_cohesion_share: 0.05
condition_factor: 1
required_margin: 1
cross_checks: [sliding, movement, barrel]
recalled: [live_factor, impact_factor, dead_factor, adverse_dead_factor, fill_cohesion_share]
