name: cs458
source: >-
  CS 458 and CS 454 for special vehicles, as recalled: a partial factor of 1.1, times the critical axle's overload factor
  of 1.2, here on every axle; and the margin for abnormal traffic. The axles bring their own dynamic factors.
based_on: cs454
live_factor: 1.32
impact_factor: 1
impact_on: axles
required_margin: 1.8
