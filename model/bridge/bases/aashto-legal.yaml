name: aashto-legal
source: >-
  AASHTO legal load rating, for 5000 trucks a day or more, or an unknown number. It falls linearly to 1.3 at 1000 or fewer.
based_on: aashto
live_factor: 1.45
