name: cooper-e80
source: >-
  Cooper E80, as PyCBA gives it: two engines 8 ft apart, each of 40, 4 × 80 and 4 × 52 kip at 8, 5, 5, 5, 9, 5, 6, 5 ft, and
  8 kip/ft from 5 ft behind. The alternate load of four 100 kip axles is not included.
  The width is a sleeper's length, spread 4 down to 1 across.
recalled: [sleeper length, spread across, track centres, shares of the sleepers]
basis: arema
e_number: 80
rail: true
width: { base_m: 2.5, per_depth: 0.5, lane_m: 3.4 }
lane: { force_kN_m: 116.751, gap_m: 1.524, trails: true }
axles:
  - { force_kN: 177.929, offset_m: 0 }
  - { force_kN: 355.858, offset_m: 2.4384 }
  - { force_kN: 355.858, offset_m: 3.9624 }
  - { force_kN: 355.858, offset_m: 5.4864 }
  - { force_kN: 355.858, offset_m: 7.0104 }
  - { force_kN: 231.308, offset_m: 9.7536 }
  - { force_kN: 231.308, offset_m: 11.2776 }
  - { force_kN: 231.308, offset_m: 13.1064 }
  - { force_kN: 231.308, offset_m: 14.6304 }
  - { force_kN: 177.929, offset_m: 17.0688 }
  - { force_kN: 355.858, offset_m: 19.5072 }
  - { force_kN: 355.858, offset_m: 21.0312 }
  - { force_kN: 355.858, offset_m: 22.5552 }
  - { force_kN: 355.858, offset_m: 24.0792 }
  - { force_kN: 231.308, offset_m: 26.8224 }
  - { force_kN: 231.308, offset_m: 28.3464 }
  - { force_kN: 231.308, offset_m: 30.1752 }
  - { force_kN: 231.308, offset_m: 31.6992 }
