"""The warnings about a study as a whole, and those of the reports."""

from ._notice import caution, note

INVALID_COMBINATIONS = note(
    "invalid-combinations",
    "{count} of the {total} cases are not possible, and are recorded as invalid. One is {example}: {error}",
)

# A case that has no outcome may be the one that fails first.
CASES_NOT_RUN = caution("cases-not-run", "{count} of the cases are marked {status}, the first in row {row}. {error}")
CASES_NOT_CONVERGED = caution(
    "cases-not-converged",
    "{count} of the cases are marked not-converged, the first in row {row}. That is not a failure.",
)
CASES_WITH_CAUTIONS = caution(
    "cases-with-cautions",
    "{count} of the cases have cautions, in the column of that name. The first, in row {row}: {first}",
)
CASES_WITH_ONLY_NOTES = note(
    "cases-with-only-notes", "{count} of the cases have only notes, in the column warnings. The first: {first}"
)
# A file of the first release does not tell cautions from notes.
CASES_WITH_WARNINGS = caution(
    "cases-with-warnings", "{count} of the cases have warnings, in the column of that name. The first: {first}"
)

SAMPLE_VERIFIED = note(
    "sample-verified",
    "Verified: {count} of the {total} cases were run again with finer settings, and {settled} settled.",
)
SAMPLE_MOVED = note(
    "sample-moved", "The fire resistance moved by {mean:+.1%} on average, and by {largest:+.1%} at most, in row {row}."
)
SAMPLE_NOT_SETTLED = caution(
    "sample-not-settled",
    "{count} of the {verified} verified cases have not settled, the first in row {row}. Others may not have either. "
    "Refine solver.elements, solver.time_step and the mesh size, or set solver.verify = true to verify every case.",
)
NONE_VERIFIED = note("none-verified", "No case was run again with finer settings.")

CASES_KEPT = note("cases-kept", "The study has changed. {kept} of its cases are finished in {file}, and are kept.")
HYPERCUBE_ENLARGED = note(
    "hypercube-enlarged",
    "The Latin hypercube keeps its first {count} draws. To get the same draws in another file, add "
    "earlier_counts = {counts} to [sample].",
)

RESULTS_OF_OTHER_VERSION = caution(
    "results-of-other-version",
    "{file} was finished by fesolver {made_by}, and its results are kept as they are. This is {present}, whose "
    "results may differ: add --restart to run the study again.",
)

METHOD_NOT_REFITTED = note("method-not-refitted", "It is not refitted, as the study {reason}")
CASES_NOT_COMPARED = note(
    "cases-not-compared", "{count} cases are outside its range or have no time to compare, and are left out."
)
REPORT_WITHOUT_METHODS = note("report-without-methods", "the report has no simplified methods. {error}")

ONLY_IN_COMPACT_FORM = note(
    "only-in-compact-form", "The study varies {inputs}, which only the compact form takes into account."
)
RANGE_WITHOUT_CASES = caution(
    "range-without-cases",
    "The compact form may be far too high in {share:.0%} of its range, where the study has no cases. Use it only near "
    "the cases, or add cases there.",
)
SECOND_FACTOR = note(
    "second-factor",
    "The factor with tests also carries the solver's own error. That rests on only {count} tests: {description}. "
    "In them solver ÷ test has a geometric mean of {bias:.2f}, and its logarithm an sd of {scatter:.2f}.",
)
NO_SECOND_FACTOR = note(
    "no-second-factor", "There is no factor with tests, as no test of the solver is on record for this formula."
)

SENSITIVITY_OF_GRID = note(
    "sensitivity-of-grid",
    "The shares are exact for this grid, with all its values equally likely. The intervals allow for an error of "
    "{error:.0%} in every case.",
)
SENSITIVITY_OF_FIT = note(
    "sensitivity-of-fit",
    "The shares are those of a polynomial that is fitted to the cases, with {confidence:.0%} intervals. It leaves "
    "{unexplained:.1%} of the variance unexplained, and each interval reaches up to include that.",
)
SENSITIVITY_WITH_SURVIVORS = note(
    "sensitivity-with-survivors",
    "{count} cases survive, and count as failing at the end of their fire. That hides what makes them last longer.",
)
SENSITIVITY_WITHOUT_CASES = note("sensitivity-without-cases", "{count} cases have no result, and are left out.")
