import {
  type ArgumentNode,
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLSchema,
  getNamedType,
  getNullableType,
  isListType,
  Kind,
  type OperationDefinitionNode,
  SchemaMetaFieldDef,
  type SelectionNode,
  type SelectionSetNode,
  TypeMetaFieldDef,
  valueFromASTUntyped,
} from "graphql";
import { LARGEST_PAGE, USUAL_PAGE } from "../../schema/connection.ts";
import { priceOf, priceOfText, USUAL_INNER_PAGE, USUAL_LENGTH, USUAL_LENGTHS } from "./prices.ts";
import { fragmentsOf } from "./shape.ts";

type Field = GraphQLField<unknown, unknown>;

/** Where a selection lies. */
interface Place {
  readonly type: GraphQLNamedType;
  /** False takes every list as empty. */
  readonly countsLists: boolean;
  readonly isInList: boolean;
  /** The size of the page, if the type is a connection. */
  readonly page?: number;
}

function fieldOf(type: GraphQLNamedType, name: string): Field | undefined {
  const own = "getFields" in type ? (type.getFields()[name] as Field | undefined) : undefined;
  return own ?? [SchemaMetaFieldDef, TypeMetaFieldDef].find((meta) => meta.name === name);
}

/** Prices the selections of one valid operation, given its variables. */
export class Costs {
  private readonly schema: GraphQLSchema;
  private readonly operation: OperationDefinitionNode;
  private readonly fragments: Map<string, FragmentDefinitionNode>;
  private readonly variables: Record<string, unknown> = {};

  constructor(
    schema: GraphQLSchema,
    document: DocumentNode,
    operation: OperationDefinitionNode,
    variables: Record<string, unknown>,
  ) {
    this.schema = schema;
    this.operation = operation;
    this.fragments = fragmentsOf(document);
    for (const { variable, defaultValue } of operation.variableDefinitions ?? []) {
      if (defaultValue) this.variables[variable.name.value] = valueFromASTUntyped(defaultValue);
    }
    Object.assign(this.variables, variables);
  }

  /** What it is expected to cost: with pages as long as it asks for, and other lists as usual. */
  estimate(): number {
    return this.ofOperation(true);
  }

  /** What it costs whatever its lists hold. */
  base(): number {
    return this.ofOperation(false);
  }

  /** What each item of a list adds, whatever the lists inside it hold. */
  ofItem({ selectionSet }: FieldNode, type: GraphQLNamedType): number {
    return 1 + this.ofSet(selectionSet, { type, countsLists: false, isInList: true });
  }

  private ofOperation(countsLists: boolean): number {
    const { operation, selectionSet } = this.operation;
    const type = this.schema.getRootType(operation);
    return type ? this.ofSet(selectionSet, { type, countsLists, isInList: false }) : 0;
  }

  private ofSet(set: SelectionSetNode | undefined, place: Place): number {
    let cost = 0;
    for (const selection of set?.selections ?? []) {
      if (this.isLeftOut(selection)) continue;
      if (selection.kind === Kind.FIELD) {
        cost += this.ofField(selection, place);
        continue;
      }
      const isInline = selection.kind === Kind.INLINE_FRAGMENT;
      const fragment = isInline ? selection : this.fragments.get(selection.name.value);
      const type = this.schema.getType(fragment?.typeCondition?.name.value ?? "") ?? place.type;
      cost += this.ofSet(fragment?.selectionSet, { ...place, type });
    }
    return cost;
  }

  private ofField(node: FieldNode, place: Place): number {
    const price = priceOf(place.type, node.name.value) + priceOfText(node.alias?.value ?? "");
    const field = fieldOf(place.type, node.name.value);
    if (!field || !node.selectionSet) return price;
    const inner = { ...place, type: getNamedType(field.type) };
    const page = this.pageOf(node, field, place);
    if (!isListType(getNullableType(field.type))) {
      return price + this.ofSet(node.selectionSet, { ...inner, page });
    }
    if (!place.countsLists) return price;
    const usual = USUAL_LENGTHS[`${place.type.name}.${field.name}`] ?? USUAL_LENGTH;
    const item = 1 + this.ofSet(node.selectionSet, { ...inner, isInList: true, page: undefined });
    return price + (page ?? place.page ?? usual) * item;
  }

  /** A size that is out of range is left for the field to refuse. */
  private pageOf(node: FieldNode, field: Field, { isInList }: Place): number | undefined {
    const first = field.args.find(({ name }) => name === "first");
    if (!first) return undefined;
    const asked = ["first", "last"]
      .map((name) => this.argument(node.arguments, name))
      .filter((size) => typeof size === "number");
    const size = asked.length > 0 ? Math.min(...asked) : Number(first.defaultValue ?? USUAL_PAGE);
    return Math.max(0, Math.min(size, isInList ? USUAL_INNER_PAGE : LARGEST_PAGE));
  }

  private isLeftOut({ directives = [] }: SelectionNode): boolean {
    return directives.some(
      ({ name, arguments: given }) =>
        ["skip", "include"].includes(name.value) &&
        this.argument(given, "if") === (name.value === "skip"),
    );
  }

  private argument(given: readonly ArgumentNode[] | undefined, name: string): unknown {
    const found = given?.find((each) => each.name.value === name);
    return found && valueFromASTUntyped(found.value, this.variables);
  }
}
