/** The share by which a mesh, or a ring of voussoirs, may differ from the continuum that it stands for. */
export const DISCRETISATION = 0.01;

/** An order of convergence that is measured on finite meshes may fall this far short of the theory's. */
export const ORDER_SLACK = 0.1;
