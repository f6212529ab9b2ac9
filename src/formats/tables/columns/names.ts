// What columns are called: by people, and by MAST, VizieR, SIMBAD, Gaia and FITS headers.

/**
 * In lower case, with only letters and digits. Where several columns of a table give the same
 * thing, a name of an earlier text is preferred to one of a later text.
 */
export const NAMES = {
  proposal: [
    "proposal proposalid program programid programme propid",
    "proposid pepid scipepid progid pid prop programmeid proposalnumber proposalno programnumber programno",
  ],
  observation: ["observation observtn observationnumber obsnum obsno obs"],
  visit: [
    "visit visitid visitnumber visitno",
    "visitnum visitnr obsetid sciobsetid obset",
    "id obsid dataset scidatasetname rootname filesetname",
  ],
  orbits: [
    "orbits numorbits norbits numberoforbits",
    "visitorbits orbitcount norb norbit norbs nooforbits noorbits orbitspervisit orbitsrequested requestedorbits allocatedorbits totalorbits",
  ],
  hours: ["hours", "visithours chargedhours totalhours hrs", "duration visitduration chargedtime"],
  target: [
    "target targetname targname",
    "targets scitargname targprop object objectname objname mainid identifier sourcename starname",
    "name source star designation typedident targetid",
    "sourceid",
  ],
  body: ["body"],
  ra: ["ra rightascension", "rightasc", "alpha crval1 xworld"],
  dec: ["dec declination", "de decl", "delta crval2 yworld"],
  raUnit: ["raunit raunits", "", "unit units"],
  decUnit: ["decunit decunits"],
  raMinutes: ["ram"],
  raSeconds: ["ras"],
  decSign: ["design decsign"],
  decMinutes: ["dem decm"],
  decSeconds: ["des decs"],
  longitude: ["glon glong elon elong", "lii gall galacticl longitude lon long", "l"],
  latitude: ["glat elat", "bii galb galacticb latitude lat", "b"],
  coordinates: ["coordinates coords coord radec skycoord", "coord1", "position coord2 coord3"],
  equinox: ["equinox", "", "epoch"],
  frame: ["frame radesys radecsys coordsys"],
  requirements: [
    "requirements requirement visitrequirements specialrequirements constraints",
    "constraint specialreqs reqs",
  ],
  title: ["title", "proposaltitle programtitle obstitle"],
  priority: ["priority"],
  status: ["status visitstatus", "state"],
  start: [
    "start starttime startdate actualstart executed executedat executiontime executiondate",
    "visitstart vststart scistarttime expstart tmin mjd mjdobs mjdbeg jd jdobs juliandate",
    "dateobs datebeg obsdate dateobserved observationdate observed obstime timeobs datetime timestamp",
    "date time ut utc",
  ],
  zone: ["timezone tz timesys"],
  end: ["end endtime enddate"],
  orient: ["orient orientation executedorient", "v3pa pav3", "angle"],
  planWindows: [
    "planwindow planwindows windowpieces",
    "window windows plannedwindow planningwindow planningwindows lrpwindow schedulingwindow",
  ],
  windowStart: [
    "windowstart planwindowstart",
    "planwindowbegin windowbegin windowopen windowopens planstart pwstart windowfrom",
    "from earliest",
  ],
  windowEnd: [
    "windowend planwindowend",
    "windowclose windowcloses windowstop planend pwend windowto",
    "to latest",
  ],
  windowDays: ["windowdays planwindowdays"],
  assignedOrient: ["assignedorient"],
  forecast: ["scheduled"],
} as const;

/** `timeOfDay` has no names of its own: it is a time that stands beside a date. */
export type Kind = keyof typeof NAMES | "timeOfDay";

/** What a name says of its values, in the words that a heading could add to it. */
export const IMPLIED: readonly (readonly [name: RegExp, words: string])[] = [
  [/^(?:gl(?:ong?|at)|(?:gal(?:actic)?)?[lb]|[lb]ii)$/, "galactic"],
  [/^el(?:ong?|at)$/, "ecliptic"],
  [/^(?:mjd|expstart|tmin)/, "mjd"],
  [/^(?:jd|juliandate)/, "jd"],
];

export const DATE_NAMES = /^(?!datetime|julian).*date/;
export const TIME_NAMES = /^(?:(?:start|execution|obs)?time|timeobs|utc?)$/;
/** The names under which archives list each exposure, or give its start. */
export const EXPOSURE_NAMES =
  /^(?:dataset|scidatasetname|rootname|filesetname|expstart|tmin|scistarttime|(?:date|mjd)(?:obs|beg))$/;
