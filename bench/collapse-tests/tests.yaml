# Bridges that were loaded to collapse. Each input stands under its source: `SOURCES` in tests.ts says how far each was seen.
# `strip_at` is the centre of the load, as a share of the loaded span. Bolton's voussoirs are courses of about 75 mm.

- id: bolton-3-1
  about: Laboratory; spandrels detached
  inputs:
    notes:
      {
        collapse_kN: 540,
        span_m: 3,
        rise_m: 0.75,
        ring_m: 0.215,
        rings: 2,
        masonry_kN_m3: 23.7,
        crushing_MPa: 20,
        fill_kN_m3: 22.2,
        friction_deg: 60,
      }
    histra: { cover_m: 0.3, width_m: 2.88 }
    recalled: { shape: segmental, strip_at: 0.25 }
    assumed: { voussoirs: 46, cohesion_kPa: 0, strip_m: 0.2 }

- id: bolton-3-2
  about: As 3-1, with its rings debonded
  inputs:
    notes:
      {
        span_m: 3,
        rise_m: 0.75,
        ring_m: 0.215,
        rings: 2,
        separated: true,
        masonry_kN_m3: 23.7,
        crushing_MPa: 20,
        fill_kN_m3: 22.2,
        friction_deg: 60,
      }
    histra: { cover_m: 0.3, width_m: 2.88 }
    recalled: { collapse_kN: 360, shape: segmental, strip_at: 0.25 }
    assumed: { voussoirs: 46, cohesion_kPa: 0, strip_m: 0.2 }

- id: bolton-3-3
  about: As 3-1, with spandrels attached
  inputs:
    notes:
      {
        span_m: 3,
        rise_m: 0.75,
        ring_m: 0.215,
        rings: 2,
        masonry_kN_m3: 23.7,
        crushing_MPa: 20,
        fill_kN_m3: 22.2,
        friction_deg: 60,
      }
    histra: { cover_m: 0.3, width_m: 2.88 }
    recalled: { collapse_kN: 600, shape: segmental, strip_at: 0.25 }
    assumed: { voussoirs: 46, cohesion_kPa: 0, strip_m: 0.2 }

- id: bolton-3-4
  about: As 3-2, with spandrels attached
  inputs:
    notes:
      {
        span_m: 3,
        rise_m: 0.75,
        ring_m: 0.215,
        rings: 2,
        masonry_kN_m3: 23.7,
        crushing_MPa: 20,
        fill_kN_m3: 22.2,
        friction_deg: 60,
      }
    histra: { cover_m: 0.3, width_m: 2.88 }
    recalled: { collapse_kN: 320, shape: segmental, separated: true, strip_at: 0.25 }
    assumed: { voussoirs: 46, cohesion_kPa: 0, strip_m: 0.2 }

- id: bolton-5-1
  about: Laboratory; spandrels detached
  inputs:
    notes:
      {
        collapse_kN: 1720,
        span_m: 5,
        rings: 4,
        masonry_kN_m3: 23.7,
        crushing_MPa: 20,
        fill_kN_m3: 22.2,
        friction_deg: 60,
      }
    recalled: { shape: segmental, rise_m: 1.25, ring_m: 0.445, cover_m: 0.35, width_m: 3.01, strip_at: 0.25 }
    assumed: { voussoirs: 77, cohesion_kPa: 0, strip_m: 0.2 }

- id: bolton-5-2
  about: As 5-1, with its rings debonded
  inputs:
    notes:
      {
        span_m: 5,
        rings: 4,
        separated: true,
        masonry_kN_m3: 23.7,
        crushing_MPa: 20,
        fill_kN_m3: 22.2,
        friction_deg: 60,
      }
    recalled:
      { collapse_kN: 500, shape: segmental, rise_m: 1.25, ring_m: 0.445, cover_m: 0.35, width_m: 3.01, strip_at: 0.25 }
    assumed: { voussoirs: 77, cohesion_kPa: 0, strip_m: 0.2 }

- id: bolton-5-3
  about: Built bonded, but its rings parted under load (recalled)
  overpredicted: >-
    Its rings parted, and every method takes them as one. Its inputs are those of bolton-5-1, which carried far more.
  inputs:
    notes: { span_m: 5, rings: 4, masonry_kN_m3: 23.7, crushing_MPa: 20, fill_kN_m3: 22.2, friction_deg: 60 }
    recalled:
      { collapse_kN: 1000, shape: segmental, rise_m: 1.25, ring_m: 0.445, cover_m: 0.35, width_m: 3.01, strip_at: 0.25 }
    assumed: { voussoirs: 77, cohesion_kPa: 0, strip_m: 0.2 }

- id: bolton-multi-2
  about: Laboratory; loaded on the middle of three spans
  inputs:
    notes: { masonry_kN_m3: 23.7, crushing_MPa: 20, fill_kN_m3: 22.2, friction_deg: 60 }
    multi_span: { spans: 3, span_m: 3, rise_m: 0.75, rings: 2 }
    recalled:
      {
        collapse_kN: 320,
        shape: segmental,
        ring_m: 0.215,
        cover_m: 0.17,
        width_m: 2.88,
        pier_height_m: 1.5,
        pier_thickness_m: 0.44,
        strip_at: 0.25,
      }
    assumed: { voussoirs: 46, cohesion_kPa: 0, strip_m: 0.2 }

- id: salford-clay
  about: Laboratory; clay below the crown, limestone above
  overpredicted: >-
    The bounds count resistance from the clay that probably needs more movement than the ring survives.
    The skewbacks are taken as rigid, and every property of the fill is recalled or assumed.
  inputs:
    notes: { span_m: 3, rise_m: 0.75, ring_m: 0.215 }
    recalled:
      {
        collapse_kN: 90,
        shape: segmental,
        cover_m: 0.3,
        width_m: 1.01,
        masonry_kN_m3: 23.7,
        crushing_MPa: 25,
        fill_kN_m3: 19.1,
        friction_deg: 54.5,
        cohesion_kPa: 3.3,
        clay_kN_m3: 22.1,
        clay_cohesion_kPa: 78,
        strip_m: 0.219,
        strip_at: 0.25,
      }
    assumed: { clay_below_m: 0.3, clay_adhesion_kPa: 39 }

- id: sheffield-direct
  about: A small model, loaded straight on its ring
  overpredicted: >-
    The bounds count resistance from the fill that probably needs more movement than the ring survives.
    Every input is recalled or assumed.
  inputs:
    recalled:
      {
        collapse_kN: 0.137,
        shape: segmental,
        span_m: 0.38,
        rise_m: 0.085,
        ring_m: 0.028,
        voussoirs: 25,
        width_m: 0.125,
        masonry_kN_m3: 13.7,
        fill_kN_m3: 16.5,
        friction_deg: 43.8,
        strip_m: 0.038,
        strip_at: 0.25,
        spread_deg: 0,
      }
    assumed: { cover_m: 0.038, cohesion_kPa: 0 }

- id: prestwood
  about: Field; its ring was distorted
  inputs:
    cavicchi:
      {
        shape: segmental,
        span_m: 6.55,
        rise_m: 1.428,
        ring_m: 0.22,
        cover_m: 0.165,
        width_m: 3.8,
        masonry_kN_m3: 20,
        crushing_MPa: 4.5,
        fill_kN_m3: 20,
        friction_deg: 37,
        strip_m: 0.3,
      }
    rr110: { collapse_kN: 228, strip_at: 0.25 }
    notes: { cohesion_kPa: 7 }

- id: bridgemill
  about: Field; not taken to full collapse (recalled)
  inputs:
    notes: { collapse_kN: 3100, span_m: 18.29, voussoirs: 62, cover_m: 0.2, width_m: 8.3 }
    recalled: { shape: parabolic, rise_m: 2.85, ring_m: 0.711, strip_m: 0.75, strip_at: 0.25 }
    assumed: { masonry_kN_m3: 21, crushing_MPa: 10, fill_kN_m3: 20, friction_deg: 35, cohesion_kPa: 0 }

- id: bargower
  about: Field; skewed by 16°, and haunched (recalled)
  overpredicted: >-
    Nearly all of the prediction comes from the fill, whose weight and strength are assumed.
    Its skew and haunching are not modelled.
  inputs:
    cr26: { strip_at: 0.3333 }
    notes: { collapse_kN: 5600, shape: semicircular, span_m: 10.36, rise_m: 5.18, ring_m: 0.58 }
    recalled: { cover_m: 1.2, width_m: 8.68, strip_m: 0.75 }
    assumed: { masonry_kN_m3: 21, crushing_MPa: 10, fill_kN_m3: 20, friction_deg: 35, cohesion_kPa: 0 }

- id: upc-ba1
  about: Laboratory; spandrels and ties carried most of the load
  inputs:
    notes:
      {
        collapse_kN: 60,
        span_m: 3.2,
        rise_m: 0.65,
        ring_m: 0.14,
        width_m: 1,
        crushing_MPa: 14,
        fill_kN_m3: 18,
        strip_m: 0.2,
        strip_at: 0.25,
      }
    assumed: { shape: segmental, cover_m: 0.1, masonry_kN_m3: 18, friction_deg: 35, cohesion_kPa: 0 }
