name: aashto
source: >-
  AASHTO load and resistance factor rating at inventory level, with the impact of a buried structure. The dead-load
  factors envelop those of table 3.4.1-2 for the structure and the earth; the surfacing has its own.
  The mobilised shares of the fill's friction and cohesion are this project's choice, not the standard's.
live_factor: 1.75
impact_factor: aashto
impact_on: axles
dead_factor: 0.9
adverse_dead_factor: 1.35
surfacing_factor: 0.65
adverse_surfacing_factor: 1.5
masonry_factor: 1
fill_strength_share: 0.5
fill_cohesion_share: 0.05
condition_factor: 1
required_margin: 1
cross_checks: [sliding, movement, barrel]
recalled: [live_factor, impact_factor, fill_cohesion_share]
