// Makes the type objects of one copy of apache-arrow. This is the one place that relies on how they look inside.
import { type ArrowField, type ArrowType, TypeId, valuesArray } from "../arrow-format/format.ts";
import { type Copy, isMadeBy } from "./copies.ts";
import type { DataType, Field, ReadType } from "./native.ts";

const UNITS = ["Second", "Millisecond", "Microsecond", "Nanosecond"];

function nameOf({ typeId }: ArrowType): string {
  return (Object.entries(TypeId).find(([, id]) => id === typeId) as [string, number])[0];
}

/** Whether a copy knows a type and all types in it. Later versions added some, such as Utf8View. */
export function knowsType(copy: Copy, type: ArrowType): boolean {
  const inner = type.dictionary ? [type.dictionary] : (type.children ?? []).map((child) => child.type);
  return `is${nameOf(type)}` in copy.DataType && inner.every((part) => knowsType(copy, part));
}

/** The name under which the library exports the class of a type, and the parameters of its instances. */
function describe(type: ArrowType): [name: string, parameters?: object] {
  const { typeId, bitWidth, precision, unit } = type;
  const name = nameOf(type);
  switch (typeId) {
    case TypeId.Int:
      return [`${type.signed ? "Int" : "Uint"}${bitWidth}`, { isSigned: type.signed, bitWidth }];
    case TypeId.Float:
      return [`Float${16 << precision}`, { precision }];
    case TypeId.Decimal:
      return [name, { scale: type.scale, precision, bitWidth }];
    case TypeId.Date:
      return [unit === 0 ? "DateDay" : "DateMillisecond", { unit }];
    case TypeId.Time:
      return [name + UNITS[unit], { unit, bitWidth }];
    case TypeId.Timestamp:
      return [name + UNITS[unit], { unit, timezone: type.timezone }];
    case TypeId.Duration:
      return [name + UNITS[unit], { unit }];
    case TypeId.FixedSizeList:
      return [name, { listSize: type.stride }];
    case TypeId.Dictionary:
      return [name, { isOrdered: type.ordered }];
    case TypeId.Union: {
      const typeIdToChildIndex = Object.fromEntries(Array.from(type.typeIds, (id, index) => [id, index]));
      return ["DenseUnion", { mode: type.mode, typeIds: Int32Array.from(type.typeIds), typeIdToChildIndex }];
    }
    default:
      return [name === "Map" ? "Map_" : name];
  }
}

/** The kind of array in which a copy keeps a type's values. */
function arrayTypeOf(copy: Copy, type: ArrowType): unknown {
  if (type.typeId === TypeId.Decimal) return Uint32Array;
  if (type.typeId !== TypeId.Timestamp && type.typeId !== TypeId.Date) return valuesArray(type);
  // Version 15 holds a 64-bit instant as two Int32 values, which shows in the stride of its chunks.
  const { stride } = new copy.Data(type as unknown as DataType, 0, 0, 0, [], []);
  return stride === 2 ? Int32Array : valuesArray(type);
}

/**
 * Builds a type object when the module is not available. A type's class cannot be found from instances of other types,
 * so this imitates it on top of the base class `DataType`.
 */
function standIn(copy: Copy, type: ArrowType, name: string): object {
  return Object.create(copy.DataType.prototype, {
    ArrayType: { value: arrayTypeOf(copy, type) },
    valueType: {
      get(this: DataType) {
        return this.dictionary ?? this.children?.[0].type;
      },
    },
    valueField: {
      get(this: DataType) {
        return this.children?.[0];
      },
    },
    toString: { value: () => name },
    [Symbol.toStringTag]: { value: name },
  });
}

/** A schema may not give one id to two dictionaries. The library counts its own ids up from 0. */
let nextDictionaryId = 2 ** 30;

export function makeType(copy: Copy, type: ReadType): DataType {
  const { source, children, dictionary, indices } = type;
  const parts = dictionary
    ? { dictionary: makeType(copy, dictionary), indices: makeType(copy, indices), id: nextDictionaryId++ }
    : children && { children: children.map((child) => makeField(copy, child)) };
  if (source && isMadeBy(source, copy.DataType)) {
    return parts ? Object.assign(Object.create(Object.getPrototypeOf(source)), source, parts) : source;
  }
  const [name, parameters] = describe(type);
  const exported: { prototype: object } | undefined = Reflect.get(copy, name);
  const made = Object.create(exported?.prototype ?? standIn(copy, type, name));
  // Defined and not assigned, since before version 15 the class has a getter of this name.
  Object.defineProperty(made, "typeId", { value: type.typeId, enumerable: true, writable: true });
  return Object.assign(made, parameters, source, parts);
}

export function makeField(copy: Copy, { name, type, nullable, metadata }: ArrowField): Field {
  return new copy.Field(name, makeType(copy, type), nullable, new Map(metadata));
}
