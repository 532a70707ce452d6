name: en1991-rail
source: >-
  EN 1990 Annex A2 and EN 1991-2, for rail traffic on track with standard maintenance. The dynamic factor, its
  determinant length and its reduction under deep cover are as Italy's NTC 2018 prints them.
  The masonry factor is the greatest of the range of 1.5 to 2.5, since how old masonry was built is seldom known.
  The mobilised shares of the fill's friction and cohesion are this project's choice, not the standard's.
live_factor: 1.45
impact_factor: phi3
impact_on: whole_load
dead_factor: 1
adverse_dead_factor: 1.35
masonry_factor: 2.5
fill_strength_share: 0.5
fill_cohesion_share: 0.05
condition_factor: 1
required_margin: 1
cross_checks: [sliding, movement, barrel]
recalled: [live_factor, adverse_dead_factor, masonry_factor, fill_cohesion_share]
