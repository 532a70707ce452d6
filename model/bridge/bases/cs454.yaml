name: cs454
source: >-
  CS 454, for normal and restricted traffic on a poor surface. Abnormal traffic needs a margin of 1.8 (recalled).
  The mobilised shares of the fill's friction and cohesion are this project's choice, not the standard's.
live_factor: 1.5
impact_factor: 1.8
impact_on: critical_axle
dead_factor: 1
adverse_dead_factor: 1.2
masonry_factor: 1
fill_strength_share: 0.5
fill_cohesion_share: 0.05
condition_factor: 1
required_margin: 1.2
cross_checks: [sliding, movement, barrel]
recalled: [live_factor, impact_factor, adverse_dead_factor, required_margin, fill_cohesion_share]
