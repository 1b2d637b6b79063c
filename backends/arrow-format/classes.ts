/** The class at the root of an object's hierarchy. Both libraries hand out subclasses whose constructors differ. */
export function baseClassOf(instance: object): unknown {
  let prototype = Object.getPrototypeOf(instance);
  while (Object.getPrototypeOf(Object.getPrototypeOf(prototype)) !== null)
    prototype = Object.getPrototypeOf(prototype);
  return prototype.constructor;
}
