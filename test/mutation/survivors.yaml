# The mutants that no test kills, by reason and then by file, as `npm run mutate` prints them. An entry excuses one mutant.
# None may be able to raise a capacity or a verdict: kill such a one with a test.

gives the same result:
  model/bridge/basis.ts:
    # The list is only searched for the names of factors.
    - '[] → ["Stryker was here"]'
    # No number is greater than or equal to `phi2` or `phi3`.
    - "typeof b === 'number' → true"
  model/bridge/collapse-input.ts:
    # Any transfer but `through_fill` is dispersed.
    - '''dispersed'' → ""'
  solver/bridge/arrangements.ts:
    # The impact is on every axle unless it is on `critical_axle` or `whole_load`.
    - '''axles'' → ""'
    # The extra runs are the ends of a longer run, so none is heavier.
    - inOrder.slice(extra) → inOrder
    # These change the fingerprints, but not which of them are equal.
    - '[] → ["Stryker was here"]'
    - "side * (wall === 'left' ? -1 : 1) → side / (wall === 'left' ? -1 : 1)"
    - wall === 'left' → wall !== 'left'
  solver/bridge/relief.ts:
    # With no lane load, a cell does no work.
    - '[] → ["Stryker was here"]'
    # Only the gap of this lane load is read, and not its stretches.
    - '[] → ["Stryker was here"]'
    # An axle that is kept already gives the first choice again.
    - all.filter((k) => powers[k] <= noise) → all
    - powers[k] <= noise → true
    # A choice of no axles has an infinite width, and so does no work.
    - "[withOne(), ...all.filter((k) => powers[k] <= noise).map(withOne)].filter((kept) => kept.length > 0) → [withOne(), ...all.filter(k => powers[k] <= noise).map(withOne)]"
    - kept.length > 0 → true
    - kept.length > 0 → kept.length >= 0
  solver/rating/sliding.ts:
    # `unsettled` fails the comparison that follows, too.
    - this.estimate !== 'unsettled' → true
    - '''unsettled'' → ""'
    # The share is never read once an estimate is unsettled.
    - estimate !== 'unsettled' → true
    - '''unsettled'' → ""'
    # A string has no lower bound, so it is never tried.
    - '[] → ["Stryker was here"]'
  solver/rating/voussoirs.ts:
    # No floating-point number differs from 1 by exactly 0.015.
    - Math.abs(share - 1) <= CONVERGED → Math.abs(share - 1) < CONVERGED
  solver/mechanics/strength.ts:
    # At zero, both branches agree.
    - most <= 0 → most < 0
    - least >= 0 → least > 0
  solver/limit/block-statics.ts:
    # Only a list of zeros reaches these limits. The loops stop at its ends, and it gives no values.
    - first < end → true
    - first < end → first <= end
    - first < end → true
    - first < end → first <= end
  solver/limit/mechanism.ts:
    # With no acceleration, the loop adds zeros.
    - norm(loads.acceleration) > 0 || loads.upthrust !== undefined → true
  solver/limit/certify-mechanism.ts:
    # The sum is finite just when the difference is.
    - factor + violation → factor - violation

is in a case that cannot arise, and is there for the compiler:
  model/input-doubts.ts:
    # An accepted doubt has a reason.
    - ''''' → "Stryker was here!"'
  model/bridge/traffic.ts:
    # A vehicle with no arrangements has axles.
    - '[] → ["Stryker was here"]'
  solver/bridge/factored.ts:
    # A strength with cohesion has a friction angle.
    - strength.frictionAngle === undefined → false
  solver/bridge/relief.ts:
    # There are cells only if there is a lane load.
    - lane?.force_kN_m → lane.force_kN_m
  solver/rating/sliding.ts:
    # Nothing is recorded after an estimate that is unsettled.
    - this.estimate === 'unsettled' → false
    - '''unsettled'' → ""'

changes only a name:
  model/bridge/traffic.ts:
    - '''axles'' → ""'
  solver/analyses/collapse.ts:
    - ''''' → "Stryker was here!"'

moves only the point at which a millionth is rounded:
  solver/bridge/symmetry.ts:
    - 1 / Math.PI → 1 * Math.PI
    - value * RESOLUTION + ROUNDING_OFFSET → value * RESOLUTION - ROUNDING_OFFSET
