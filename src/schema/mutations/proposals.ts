// The commands that bring proposals in.
import { builder } from "../builder.ts";
import { ConstraintInput } from "./constraint-input.ts";
import { mutation } from "./mutation.ts";

mutation("importFile", {
  description:
    "Imports a file of any known format, as one revision. A proposal that the plan has is revised.",
  fields: (t) => ({
    name: t.string({
      required: true,
      description: "The file's name, for messages. The format is told from the content.",
    }),
    text: t.string({ description: "The content as text." }),
    base64: t.string({
      description:
        "The content as bytes, in place of `text`. Use it where the encoding is not known.",
    }),
    useSpikeWindows: t.boolean({
      description: "Takes an APT file's stored windows and daily rolls in place of the sky model.",
    }),
  }),
});

const TargetInput = builder.inputType("TargetInput", {
  description: "A fixed position, or a body of the solar system.",
  fields: (t) => ({
    name: t.string({ description: "The observer's name for it." }),
    ra: t.float({ description: "Degrees, J2000." }),
    dec: t.float({ description: "Degrees, J2000." }),
    body: t.string({ description: "A planet, Pluto or a moon, in place of `ra` and `dec`." }),
  }),
});

const OrbitNeedsInput = builder.inputType("OrbitNeedsInput", {
  description: "What a visit's fullest orbit needs of the time between occultations.",
  fields: (t) => ({
    pcsTime: t.float({ required: true, description: "Seconds to acquire guide stars." }),
    siVisUtilization: t.float({ required: true, description: "Seconds of science." }),
    pcsVisibility: t.float({ required: true, description: "Seconds between the guiding limits." }),
    lowSky: t.boolean({ description: "Whether the LOW-SKY limb limit applies." }),
  }),
});

const SuitableIntervalInput = builder.inputType("SuitableIntervalInput", {
  description: "A row of a visit's own table of windows.",
  fields: (t) => ({
    start: t.field({ type: "DateTime", required: true, description: "The earliest start." }),
    end: t.field({ type: "DateTime", required: true, description: "The latest start." }),
    value: t.float({ description: "From 0 to 1. Left out, it is 1." }),
  }),
});

const RollRangeInput = builder.inputType("RollRangeInput", {
  description: "A row of a visit's own table of legal roll.",
  fields: (t) => ({
    day: t.field({ type: "Date", required: true, description: "The day." }),
    from: t.float({ required: true, description: "Where the range begins, in degrees." }),
    to: t.float({ required: true, description: "Where it ends." }),
  }),
});

const VisitInput = builder.inputType("VisitInput", {
  description: "A visit, as in a plan file.",
  fields: (t) => ({
    id: t.string({ required: true, description: "Its number within the proposal, such as `01`." }),
    orbits: t.float({ description: "Its size in orbits of 96 minutes. Give this or `hours`." }),
    hours: t.float({ description: "Its size in hours." }),
    target: t.field({ type: TargetInput, description: "Left out for an internal calibration." }),
    otherTargets: t.field({
      type: [TargetInput],
      description: "Further targets, whose limits apply too.",
    }),
    requirements: t.stringList({ description: "Requirements as text." }),
    constraints: t.field({ type: [ConstraintInput], description: "Further requirements, typed." }),
    orbitNeeds: t.field({
      type: OrbitNeedsInput,
      description: "Where given, orbital visibility applies.",
    }),
    saaModel: t.int({
      description: "The number of its contour of the South Atlantic Anomaly, if not the usual one.",
    }),
    windows: t.field({
      type: [SuitableIntervalInput],
      description: "A table that is intersected with the rest.",
    }),
    rollRanges: t.field({
      type: [RollRangeInput],
      description: "A table in place of the roll model. A day that it does not list is unusable.",
    }),
  }),
});

const ProposalInput = builder.inputType("ProposalInput", {
  description: "A whole proposal.",
  fields: (t) => ({
    id: t.id({ required: true, description: "Such as `15189`." }),
    title: t.string({ description: "Left out, it stays as it is." }),
    priority: t.float({ description: "From 0 to 10. Left out, it stays as it is, at first 0." }),
    visits: t.field({
      type: [VisitInput],
      required: true,
      description: "All its visits. One that it had and now leaves out is withdrawn.",
    }),
  }),
});

mutation("submitProposal", {
  description:
    "Submits a proposal, or revises one. Link sets that did not change keep their windows.",
  fields: (t) => ({
    proposal: t.field({ type: ProposalInput, required: true, description: "The proposal." }),
  }),
});
