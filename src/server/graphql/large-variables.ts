// GraphQL checks all variables in one go, which for a large batch takes a second, and quotes a whole
// file in each of 50 errors. So large ones are checked here, by GraphQL's own rules but an item at a
// time and up to the first error, and then passed on as plain JSON.
import {
  coerceInputValue,
  type ExecutionArgs,
  GraphQLError,
  type GraphQLInputType,
  type GraphQLSchema,
  getNamedType,
  getNullableType,
  getOperationAST,
  isInputObjectType,
  isListType,
  parseType,
  typeFromAST,
  type VariableDefinitionNode,
} from "graphql";
import { type Caller, forbidsCommand, forbidsScenario } from "../../commands/runner/roles.ts";
import type { Work } from "../../domain/work.ts";

const ANY_JSON = parseType("JSON");

type Path = readonly (string | number)[];
type Fields = Record<string, unknown>;

const isObject = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** The fields that a value has, of those of its type. */
function fieldsOf(value: unknown, type: GraphQLInputType): [string, GraphQLInputType][] {
  const nullable = getNullableType(type);
  if (!isInputObjectType(nullable) || !isObject(value)) return [];
  const known = nullable.getFields();
  return Object.keys(value).flatMap((name) => (name in known ? [[name, known[name].type]] : []));
}

function withEmptyLists(value: unknown, type: GraphQLInputType): unknown {
  if (Array.isArray(value) && isListType(getNullableType(type))) return [];
  if (!isObject(value)) return value;
  const copy = { ...value };
  for (const [name, inner] of fieldsOf(value, type))
    copy[name] = withEmptyLists(value[name], inner);
  return copy;
}

function invalid([name, ...steps]: Path, why: string): GraphQLError {
  const place = steps.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`)).join("");
  return new GraphQLError(`Variable "$${name}" got invalid value at "${name}${place}"; ${why}`, {
    extensions: { code: "BAD_USER_INPUT", http: { status: 400 } },
  });
}

/** Puts the items of a value's lists into `coerced`, where they were left out. */
function* fillLists(
  coerced: unknown,
  value: unknown,
  type: GraphQLInputType,
  path: Path,
): Work<void> {
  const nullable = getNullableType(type);
  if (Array.isArray(value) && isListType(nullable)) {
    for (const [index, item] of value.entries()) {
      (coerced as unknown[]).push(yield* coerce(item, nullable.ofType, [...path, index]));
      yield;
    }
  }
  for (const [name, inner] of fieldsOf(value, type))
    yield* fillLists((coerced as Fields)[name], (value as Fields)[name], inner, [...path, name]);
}

function* coerce(value: unknown, type: GraphQLInputType, path: Path): Work<unknown> {
  const coerced = coerceInputValue(withEmptyLists(value, type), type, (within, _, { message }) => {
    throw invalid([...path, ...within], message);
  });
  yield* fillLists(coerced, value, type, path);
  return coerced;
}

/** Whether it is the input of a command that will be refused without being read. */
function isForbidden(
  schema: GraphQLSchema,
  type: GraphQLInputType,
  value: unknown,
  caller: Caller,
): boolean {
  const command = Object.values(schema.getMutationType()?.getFields() ?? {}).find(
    ({ args: [input] }) => getNamedType(input.type) === getNamedType(type),
  );
  if (!command) return false;
  const isForScenario = isObject(value) && value.scenario != null;
  return Boolean(
    forbidsCommand(caller, command.name) ?? (isForScenario && forbidsScenario(caller)),
  );
}

/** The same execution, with its variables checked already. It throws the first GraphQLError. */
export function* withCheckedVariables(args: ExecutionArgs, caller: Caller): Work<ExecutionArgs> {
  const { schema, document, operationName } = args;
  const operation = getOperationAST(document, operationName);
  if (!operation?.variableDefinitions) return args;
  const variableValues = { ...args.variableValues };
  const variableDefinitions: VariableDefinitionNode[] = [];
  for (const definition of operation.variableDefinitions) {
    const name = definition.variable.name.value;
    const value = variableValues[name];
    const type = typeFromAST(schema, definition.type) as GraphQLInputType;
    const canBeLarge = isObject(value) || Array.isArray(value);
    if (canBeLarge && !isForbidden(schema, type, value, caller))
      variableValues[name] = yield* coerce(value, type, [name]);
    variableDefinitions.push(canBeLarge ? { ...definition, type: ANY_JSON } : definition);
  }
  const definitions = document.definitions.map((each) =>
    each === operation ? { ...operation, variableDefinitions } : each,
  );
  return { ...args, document: { ...document, definitions }, variableValues };
}
