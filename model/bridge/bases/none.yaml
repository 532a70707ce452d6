name: none
source: No factors. This is the basis of a patch, or of axles, unless the bridge names another.
live_factor: 1
impact_factor: 1
impact_on: axles
dead_factor: 1
adverse_dead_factor: 1
masonry_factor: 1
fill_strength_share: 1
fill_cohesion_share: 1
condition_factor: 1
required_margin: 1
cross_checks: []
recalled: []
