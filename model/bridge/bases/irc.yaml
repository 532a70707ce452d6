name: irc
source: >-
  IRC 6, as recalled. The impact is the greater of those of class A and of 70R on concrete; its rule for arches was not seen.
  The mobilised shares of the fill's friction and cohesion are this project's choice, not the standard's.
live_factor: 1.5
impact_factor: [irc, 1.25]
impact_on: axles
dead_factor: 1
adverse_dead_factor: 1.35
adverse_surfacing_factor: 1.75
masonry_factor: 1
fill_strength_share: 0.5
fill_cohesion_share: 0.05
condition_factor: 1
required_margin: 1
cross_checks: [sliding, movement, barrel]
recalled: [live_factor, impact_factor, adverse_dead_factor, adverse_surfacing_factor, fill_cohesion_share]
