name: aashto-emergency
source: AASHTO rating for the emergency vehicles EV2 and EV3, with the factor that the FHWA allows.
based_on: aashto
live_factor: 1.3
