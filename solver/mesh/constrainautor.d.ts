// The package's own types are its TypeScript source, which does not compile as an ES module. tsconfig.json points here.
import type Delaunator from 'delaunator';

export default class Constrainautor {
  constructor(triangulation: Delaunator<ArrayLike<number>>);
  constrainAll(edges: readonly (readonly [number, number])[]): this;
}
