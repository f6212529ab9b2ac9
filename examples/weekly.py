"""A short-term scheduler's weekly job, with nothing but the standard library.

    python3 examples/weekly.py open 2027-02-15
    python3 examples/weekly.py record 90001/02 2027-03-15T04:30:00Z [ORIENT]
    python3 examples/weekly.py why 90001/03
"""

import json
import os
import sys
import urllib.error
import urllib.request
from datetime import date, timedelta

SERVICE = os.environ.get("LONGRANGE_URL", "http://127.0.0.1:4000")
TOKEN = os.environ.get("LONGRANGE_TOKEN")

OPEN = """query ($week: DayRangeInput, $asOf: AsOf, $after: String) {
  plan(asOf: $asOf) { visits(windowOverlaps: $week, first: 100, after: $after) {
    pageInfo { hasNextPage endCursor } nodes { id orbits planWindows { end } }
  } }
}"""

RECORD = """mutation ($input: RecordExecutionTimeInput!) {
  result: recordExecutionTime(input: $input) {
    revision userErrors { message } warnings { message }
    moves(first: 500) { nodes { explanation } }
  }
}"""

WHY = """query ($id: ID!, $asOf: AsOf, $after: String) {
  plan(asOf: $asOf) { visit(id: $id) { moves(first: 100, after: $after) {
    pageInfo { hasNextPage endCursor } nodes { explanation }
  } } }
}"""


def stop_on(errors):
    if errors:
        sys.exit("\n".join(error["message"] for error in errors))


def request(query, **variables):
    headers = {"Content-Type": "application/json"}
    if TOKEN:
        headers["Authorization"] = f"Bearer {TOKEN}"
    body = json.dumps({"query": query, "variables": variables}).encode()
    try:
        response = urllib.request.urlopen(urllib.request.Request(f"{SERVICE}/graphql", body, headers))
    except urllib.error.HTTPError as refusal:
        response = refusal  # Its body holds errors in the usual shape.
    with response:
        reply = json.load(response)
    stop_on(reply.get("errors"))
    return reply["data"]


def paged(query, page_of, **variables):
    """Reads every page at one revision, so commands that arrive meanwhile do not shift the list."""
    as_of = request("{ plan { revision } }")["plan"]
    after = None
    while True:
        page = page_of(request(query, asOf=as_of, after=after, **variables)["plan"])
        yield from page["nodes"]
        if not page["pageInfo"]["hasNextPage"]:
            return
        after = page["pageInfo"]["endCursor"]


def open_windows(monday):
    sunday = date.fromisoformat(monday) + timedelta(days=6)
    week = {"firstDay": monday, "lastDay": sunday.isoformat()}
    for visit in paged(OPEN, lambda plan: plan["visits"], week=week):
        print(f"{visit['id']}\torbits {visit['orbits']}\tcloses {visit['planWindows'][-1]['end']}")


def record(visit, start, orient=None):
    # The key names the flight, so sending it again after a lost reply gets the first answer.
    flight = {"visit": visit, "start": start, "idempotencyKey": f"flown {visit} {start}"}
    if orient is not None:
        flight["orient"] = float(orient)
    result = request(RECORD, input=flight)["result"]
    stop_on(result["userErrors"])
    for warning in result["warnings"]:
        print(warning["message"], file=sys.stderr)
    print(f"Recorded at revision {result['revision']}.")
    for move in result["moves"]["nodes"]:
        print(move["explanation"])


def why(visit):
    def moves_of(plan):
        if plan["visit"] is None:
            sys.exit(f"The plan has no visit {visit}.")
        return plan["visit"]["moves"]

    for move in paged(WHY, moves_of, id=visit):
        print(move["explanation"])


def main(job=None, *words):
    try:
        if job == "open" and len(words) == 1:
            open_windows(*words)
        elif job == "record" and len(words) in (2, 3):
            record(*words)
        elif job == "why" and len(words) == 1:
            why(*words)
        else:
            sys.exit("Usage: weekly.py open MONDAY | record VISIT START [ORIENT] | why VISIT")
    except (urllib.error.URLError, ValueError) as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main(*sys.argv[1:])
