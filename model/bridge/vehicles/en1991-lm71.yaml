name: en1991-lm71
source: >-
  EN 1991-2 Load Model 71 with α = 1, as PyCBA gives it. The width is a sleeper's length, spread 4 down to 1 across.
recalled: [sleeper length, spread across, track centres, shares of the sleepers]
basis: en1991-rail
rail: true
width: { base_m: 2.5, per_depth: 0.5, lane_m: 3.4 }
lane: { force_kN_m: 80, gap_m: 0.8 }
axles:
  - { force_kN: 250, offset_m: 0 }
  - { force_kN: 250, offset_m: 1.6 }
  - { force_kN: 250, offset_m: 3.2 }
  - { force_kN: 250, offset_m: 4.8 }
