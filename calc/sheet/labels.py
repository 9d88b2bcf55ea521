"""The fixed words of a printed sheet. Those of the generated pages are in book/templates."""

STATUS = {"pass": "PASS", "fail": "FAIL", "open": "OPEN"}
ORIGIN = {
    "reference": "reference",
    "assumed": "assumed",
    "order": "order",
    "selected": "selected",
    "catalogue": "catalogue",
    "open": "to be given",
}
INPUT_COLUMNS = ("Input", "Symbol", "Value", "Origin")
BEYOND_THESIS = "beyond the thesis"
FIGURE = "Figure"
EMPIRICAL = "Empirical, with {units}."
EMPIRICAL_UNIT = "{symbol} in {unit}"

READING = "read for {conditions}"
STALE_READING = (
    "`{name}` was read for {then}; this design has {now}. Read it again and give it in the order."
)
RATING_TO_ORDER = "Order a part rated for at least {demand}"
RATING_TO_GIVE = ", and give its rating as `{name}`"

FIXED_PART = "Fixed by the order."
REFERENCE_PART = "As in the reference design."
RULE = "Selected as {rule}."
FIRST_CANDIDATE = "No candidate comes before it."
REJECTED = "The candidate before it, {designation}, {reason}."
REJECTED_BY_CHECK = "fails on “{check}” at {utilisation}"
REJECTED_BY_ERROR = "cannot be calculated: {problem}"
REJECTED_FOR_OTHER = "leaves no suitable “{part}”: the best {reason}"
NOTHING_FITS = "None of the {count} candidates passes; this one comes nearest."

NEEDS = "A capacity of {demand} is needed, and there is {capacity}."
WOULD_HELP = "It would help to {changes}."
RAISE = "raise `{name}`"
LOWER = "lower `{name}`"
CHANGE = "choose another `{name}`"
OR = " or "

NO_RESULT = "cannot be calculated"
REGION = {
    "pass": "PASS; nearest its limit: {check}",
    "open": "OPEN; nearest its limit: {check}",
    "fail": "FAIL: {check}",
}

PARTS = "Parts"
PARTS_COLUMNS = (
    "Part",
    "Designation",
    "Standard",
    "Count",
    "Governing check",
    "Utilisation",
    "Status",
    "Rating to order",
)
NOT_CHECKED = "not checked"
AT_LEAST = "{rating}: at least {demand}"
REVISION = "revision {revision}"
FOOTER = "machine-dossier {version} · inputs {fingerprint} · {date}"
PAGE_OF = ("page ", " of ")
