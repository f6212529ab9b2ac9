import "./cache-keys.ts";
import "./change.ts";
import "./link-set.ts";
import "./load.ts";
import "./lrp.ts";
import "./mutations/batch.ts";
import "./mutations/scenarios.ts";
import "./plan.ts";
import "./proposal.ts";
import "./scenario.ts";
import "./searches.ts";
import "./settings.ts";
import "./stability.ts";
import "./subscriptions.ts";
import "./suitability.ts";
import "./track-record.ts";
import "./viewer.ts";
import "./visits.ts";
import "./why-not-planned.ts";

import type { GraphQLSchema } from "graphql";
import { builder } from "./builder.ts";
import { directives } from "./directives.ts";

export const schema: GraphQLSchema = builder.toSchema({ directives });
