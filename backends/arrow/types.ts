// Makes the type objects of one copy of apache-arrow. This is the one place that relies on how they look inside.
import { type ArrowField, type ArrowType, TypeId, valuesArray } from "../arrow-format/format.ts";
import type { Copy } from "./copies.ts";
import type { DataType, Field, ReadType } from "./native.ts";

const UNITS = ["Second", "Millisecond", "Microsecond", "Nanosecond"];

/** The name under which the library exports the class of a type, and the parameters of its instances. */
function describe(type: ArrowType): [name: string, parameters?: object] {
  const { typeId, bitWidth, precision, unit } = type;
  const [name] = Object.entries(TypeId).find(([, id]) => id === typeId) as [string, number];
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

/** No instance leads to the classes of other types, so without the module a stand-in extends their base class. */
function standIn(copy: Copy, type: ArrowType, name: string): object {
  return Object.create(copy.DataType.prototype, {
    ArrayType: { value: type.typeId === TypeId.Decimal ? Uint32Array : valuesArray(type) },
    valueType: {
      get(this: DataType) {
        return this.dictionary ?? this.children?.[0].type;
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
  if (source instanceof copy.DataType) {
    return parts ? Object.assign(Object.create(Object.getPrototypeOf(source)), source, parts) : source;
  }
  const [name, parameters] = describe(type);
  const exported: { prototype: object } | undefined = Reflect.get(copy, name);
  const made = Object.create(exported?.prototype ?? standIn(copy, type, name));
  return Object.assign(made, { typeId: type.typeId }, parameters, source, parts);
}

export function makeField(copy: Copy, { name, type, nullable, metadata }: ArrowField): Field {
  return new copy.Field(name, makeType(copy, type), nullable, new Map(metadata));
}
