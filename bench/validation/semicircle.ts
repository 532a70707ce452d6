/**
 * The thrust at the crown's extrados that balances a circular ring, of unit mean radius and thickness t, about a hinge
 * at `radius` on the radial joint at `angle` from the crown. The ring weighs 1 for each radian.
 */
function thrustFor(t: number, radius: number, angle: number): number {
  const moment = angle * radius * Math.sin(angle) - (1 + t ** 2 / 12) * (1 - Math.cos(angle));
  return moment / (1 + t / 2 - radius * Math.cos(angle));
}

/** A semicircle stands if the thrust that its haunches need is no more than its springings can take. */
function stands(t: number): boolean {
  const joints = 9000;
  const needed = Array.from({ length: joints }, (_, k) => thrustFor(t, 1 - t / 2, ((Math.PI / 2) * (k + 1)) / joints));
  return Math.max(...needed) <= thrustFor(t, 1 + t / 2, Math.PI / 2);
}

function leastThickness(): number {
  let [thin, thick] = [0.05, 0.2];
  while (thick - thin > 1e-9) {
    const t = (thin + thick) / 2;
    if (stands(t)) thick = t;
    else thin = t;
  }
  return thick;
}

/** The least thickness of a semicircle over its mean radius, by statics alone: 0.107478. */
export const LEAST_THICKNESS = leastThickness();
