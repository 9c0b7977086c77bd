"""The wording of what was assumed on the user's behalf."""

import re

from app.explain.language import Language
from app.model.errors import N_, Notice
from app.reading.files.portable import EXPORT_NOTICES

# A topic's manifest words those that only its method gives.
NOTICES = {
    "assumed-nonnegative": N_("No sign was given for {names}, so ≥ 0 was assumed."),
    "strict-as-weak": N_("A linear programme has no strict inequalities: < was read as ≤, and > as ≥."),
    "relaxation": N_("This method ignores that variables must be integers: it solves the linear relaxation."),
    "basis-name": N_(
        "In the starting basis, {name} was read with the slacks numbered in the order of the constraints. "
        "This notation shows that variable as {shown}."
    ),
    "crossed-bounds": N_("The lower bound of {names} is above the upper bound."),
    "balanced-with-dummy": N_(
        "The two sides do not balance. The larger keeps the rest at no cost, as if a dummy took it, and the smaller "
        "is met in full."
    ),
    "is-transportation": N_("This is a transportation problem, with {rows} sources and {columns} destinations."),
    "is-assignment": N_("This is an assignment problem, with a table of {rows} by {columns}."),
    "read-as-transportation": N_(
        "This was read as a transportation table, with the supplies and the demands in its margins."
    ),
    "read-as-assignment": N_("The table has no supplies and no demands, so it was read as an assignment problem."),
    "read-as-shortest-path": N_("No heading says what to find, so this was read as a shortest path problem."),
    "read-as-spanning-tree": N_("No heading says what to find, so this was read as a spanning tree problem."),
    "read-as-max-flow": N_("The arcs have only capacities, so this was read as a maximum flow problem."),
    "read-as-min-cost-flow": N_(
        "The nodes have supplies and demands, so this was read as a minimum-cost flow problem."
    ),
    "network-min": N_("The numbers were taken as costs, to be minimised."),
    "network-max": N_("The text speaks of profit or revenue, so the total is maximised."),
    "network-blanks": N_("These cells are blank, so they were taken as forbidden: {cells}. For no cost, write 0."),
    "network-names-last": N_("The words after the numbers were read as the names of the rows: {names}."),
    "network-unlimited": N_("An unlimited supply was read as the total demand, {total}."),
    "network-units": N_("The numbers have different units ({units}), and none was converted."),
    "network-left-out": N_("These were not used: {texts}."),
    "network-ends": N_(
        "The start was taken to be {start}, and the end {end}. For others, write “from A to B” in the heading."
    ),
    "network-zeros": N_("A 0 in the matrix was read as no arc."),
    "network-infinite-arcs": N_("An ∞, inf or M in the matrix was read as an arc with no limit."),
    "network-infinite-none": N_("An ∞, inf or M in the matrix was read as no arc."),
    "network-dashes": N_("A dash in place of a capacity was read as no limit."),
    "network-no-cost": N_("These arcs have no cost, so 0 was taken: {arcs}."),
    "network-joined-names": N_("Each of these was read as one node’s name: {names}. Take out any stray word."),
    "network-like-names": N_("“{one}” and “{two}” were read as two nodes. If they are one, spell them alike."),
    "network-arcs": N_("Each arc was taken to go one way only, from its first node to its second."),
    "network-edges": N_("A dash was read as an edge, which may be taken both ways."),
    "network-order": N_("Of an arc’s two numbers, the first was read as its cost, and the second as its capacity."),
    "network-signs": N_("A node’s positive number was read as a supply, and a negative one as a demand."),
    "network-no-supply": N_("No node has a supply or a demand. Give each on a line such as “A supply 10”."),
    "read-dictionary": N_("This was read as a dictionary, with the basis {basis}."),
    "read-system": N_("This was read as a system of equations, with the basis {basis}."),
    "read-tableau": N_("This was read as a tableau, with the basis {basis}."),
    "rhs-last": N_("The last column was taken as the right-hand side."),
    "rhs-first": N_("The first column was taken as the right-hand side."),
    "row-is-equation": N_("The objective row was read as {z} = {objective}."),
    "row-holds-costs": N_(
        "The objective row was read as {z} = {objective}. If its signs are the other way round, label it {z}."
    ),
    "row-holds-negated-costs": N_(
        "The objective row was read as {z} = {objective}. If its signs are the other way round, label it -{z}."
    ),
    "assumed-max": N_("No sense was given, so {z} is maximised. To minimise it, add a line that says min."),
    "assumed-min": N_("No sense was given, so {z} is minimised. To maximise it, add a line that says max."),
    "column-order": N_("The columns keep the order that was typed, and ties go to the first: {names}."),
    "decimal-comma": N_("The comma in {number} was read as a decimal mark."),
    "ambiguous-number": N_("{number} was read as {read}. If you meant {other}, write it that way."),
    "skipped-text": N_("Line {line}: “{text}” was taken for a remark, and left out."),
    "row-number": N_("Line {line}: {text} was read as an equation's number, not as a factor, and so were any others."),
    "joined-line": N_("Line {line}, “{text}”, was read as the rest of the line above."),
    "joined-name": N_("Line {line}: “{text}” was read as one name, and so were any others like it."),
    "joined-number": N_("Line {line}: “{text}” was read as the number {number}."),
    "split-line": N_("Line {line} was read as several constraints, one of them “{text}”."),
    "read-chain": N_("Line {line} was read as a chain of {count} constraints, in which neighbours share a side."),
    "shared-bounds": N_("Line {line}: in “{text}”, both bounds were applied to every variable."),
    "dash-as-minus": N_("The dashes that start the lines, as in “{text}”, were read as minus signs, not as bullets."),
    "list-marks": N_("The numbers or dashes that start the lines, as in “{text}”, were taken for list marks."),
    "like-names": N_("“{text}” and “{other}” were read as two variables. If they are one, spell them alike."),
    "big-m": N_("“{text}” was read as one variable, not as M times {other}. Write a large number in place of M."),
    "not-free": N_("Line {line} calls {text} free, but it also has a sign or a lower bound, which was kept."),
    "kind-for-all": N_("Line {line}: “{text}” was applied to all the variables."),
    "kind-for-some": N_("Line {line}: “{text}” was applied to {names}."),
    "name-for-many": N_("Line {line}: {text} was taken to stand for {names}."),
    "lone-word": N_("Line {line}: “{text}” was read as a variable. If it is a slip or a unit, mend it or take it out."),
    "no-sense": N_("With no max or min, line {line} was read as a constraint on {text}, not as the objective."),
    "read-comments": N_("The whole problem stood in comments, so it was read from them."),
    "bracket-as-factor": N_("Line {line}: in {text}, the bracket was read as a factor, not as an equation's number."),
    "lost-break": N_("Line {line}: a line break seems to have been lost. One was put between “{text}” and “{start}”."),
    "read-binary": N_("Line {line}: “{text}” was taken to mean binary: 0 or 1."),
    "renamed": N_("A problem’s names have no primes or signs, so {text} is called {name}."),
    "negated-objective": N_(
        "The objective is {text}, which is called {name} here. So {old} is minus the value of {name}."
    ),
    "minus-before-sense": N_(
        "Line {line}: “{text}” was read as minus that optimum, so the sense and the signs were turned."
    ),
    "skipped-rest": N_(
        "From line {line}, “{text}”, the text was taken for the solution or another form, and left out."
    ),
    "chosen-sense": N_(
        "“{text}”, on line {line}, was taken as the objective’s sense. If it is not, start that with max or min."
    ),
    "empty-objective": N_("Line {line} says “{text}”, but no objective was found for it, so the objective is 0."),
    "all-fixed": N_("Line {line}: “{text}” fixes each of these variables. If they are only non-negative, write >= 0."),
    "more-guesses": N_("More was assumed in the same ways, on these lines: {lines}."),
    "dual-of-relaxation": N_("Some variables must be integers. This is the dual of the linear relaxation."),
    "products": N_("Each product became a new binary variable, with Fortet’s constraints: {products}."),
    # Solvers' files.
    "read-file": N_("This was read in the {format} format, where a variable is ≥ 0 unless a bound says otherwise."),
    "file-renamed": N_("Some names would be mistaken for others here, so they were changed: {names}."),
    "case-ignored": N_("LINDO ignores case, so other spellings of {names} were read as the same variable."),
    "huge-as-infinite": N_("As solvers do, {names} was read as infinity."),
    "range-as-two": N_("Each row with two limits became two constraints: {names}."),
    "free-row-dropped": N_("Rows with no finite limit constrain nothing, and were left out: {names}."),
    "stays-nonnegative": N_(
        "The lower bound of {names} stays 0. To allow negative values, give a lower bound or declare it free."
    ),
    "no-lower-bound": N_("With an upper bound that is not positive and no lower bound, {names} may fall to −∞."),
    "marked-as-binary": N_("Integer columns with no bounds were read as binary, as most solvers do: {names}."),
    "second-objective": N_("Only one row of type N is the objective. The others were left out: {names}."),
    "objective-constant": N_("The objective's constant is {names}: its entry in RHS, with the sign changed."),
    "constant-as-written": N_(
        "The objective's constant is {names}: its entry in RHS, with the sign kept, as the file's writer means it."
    ),
    "constant-in-doubt": N_(
        "Solvers disagree on that sign, and the file does not say who wrote it. "
        "For GLPK and lp_solve, the constant is {names}. The optimal point is the same."
    ),
    "constant-in-comment": N_("The objective's constant is {names}, from the comment in which GLPK keeps it."),
    "maximum-restored": N_(
        "A comment says that this minimum is the negative of a maximum, so it was read as that maximum."
    ),
    "glpk-objective": N_(
        "GLPK leaves the sense out of an MPS file, and a MathProg objective's constant too. "
        "This was read as a minimum. To maximise, write OBJSENSE MAX above ROWS."
    ),
    "cbc-objective": N_(
        "CBC writes every objective as a minimum, and may lose its constant or change its signs. "
        "Check the objective against your model."
    ),
    "entries-added": N_("Entries given more than once were added up: {names}."),
    "set-ignored": N_("Only the first set of each of RHS, RANGES and BOUNDS counts. Left out: {names}."),
    "sense-in-comment": N_(
        "A comment says to maximise, but MPS minimises by default. To maximise, write OBJSENSE MAX above ROWS."
    ),
    "sense-by-default": N_(
        "The objective has no max: or min:, so it is maximised. Versions of lp_solve differ on this."
    ),
    "read-as-bound": N_("In lp_solve, an unlabelled relation on one variable is a bound, not a constraint: {names}."),
    "plus-implied": N_("Terms with no sign between them were added, as lp_solve does. See line {names}."),
    "unknown-declared": N_("Declarations of names that appear nowhere else were ignored: {names}."),
    "row-in-mid-line": N_(
        "In LINDO, a constraint ends at the number on its right, and what follows starts another. See line {names}."
    ),
    # LINGO and MathProg models.
    "read-mathprog": N_("This was read as a GNU MathProg (AMPL) model."),
    "mathprog-free": N_("In MathProg a variable with no lower bound may be negative: {names}. If not, add >= 0."),
    "lingo-constants": N_("As in LINGO, names that are set equal to a number were read as that number: {names}."),
    "lingo-comment": N_(
        "In LINGO a comment runs from ! to the next semicolon, so line {names} was left out. "
        "To keep it, end the comment above it with a semicolon."
    ),
    "commented-out": N_("A comment holds a constraint, which was left out. See line {names}."),
    "after-the-end": N_("What comes after the model’s end was left out. See line {names}."),
    "outside-the-fence": N_("Only the code was read. These lines were left out: {names}."),
    # Tables and workbooks.
    "table-no-header": N_("The table has no header, so its variables are called {names}."),
    "table-names": N_("Names have no spaces or signs, so these were changed: {names}."),
    "table-totals": N_("The column of cell {cell} was taken for the rows’ totals, and not for a variable."),
    "table-no-objective": N_("No row is labelled max or min, so the task is only to find a feasible point."),
    "table-max": N_("The row “{label}” was taken as the objective, to be maximised. If not, label it min."),
    "table-min": N_("The row “{label}” was taken as the objective, to be minimised. If not, label it max."),
    "table-constant": N_("The {number} in cell {cell} was read as a constant added to the objective."),
    "table-lower": N_("The row “{label}” was read as the variables’ lower bounds."),
    "table-upper": N_("The row “{label}” was read as the variables’ upper bounds."),
    "table-rounded": N_("These numbers are rounded: {cells}. For an exact one, write a fraction such as 1/3."),
    "table-left-out": N_("These cells were not used: {cells}."),
    "table-sheet": N_("Only the sheet “{sheet}” was read. The workbook also has: {others}."),
    "workbook-solver": N_("This is the model that Solver stored with the sheet “{text}”."),
    "workbook-layout": N_(
        "The sheet “{text}” has no Solver model, so one was worked out from its formulas and signs. "
        "The variables were taken as ≥ 0 and not integer. If that is wrong, change the text."
    ),
    "workbook-variables": N_("The variables are the cells {text}."),
    "workbook-max": N_("Cell {text} was taken as the objective, to be maximised."),
    "workbook-min": N_("Cell {text} was taken as the objective, to be minimised."),
    "workbook-other-models": N_(
        "Other sheets have models too: {text}. To read one, save the workbook with that sheet open."
    ),
    "workbook-target": N_("Solver was asked for a value, {text}, so that is a constraint, and there is no objective."),
    "workbook-no-objective": N_(
        "Solver’s model on “{text}” has no objective, so the task is only to find a feasible point."
    ),
    "workbook-free": N_("Solver was not told to keep the variables non-negative, so these are free: {text}."),
    "workbook-non-negative": N_("Solver’s model does not say whether {text} may be negative, so ≥ 0 was assumed."),
    "workbook-relaxed": N_("Solver was set to ignore the integer constraints on {text}. They were kept here."),
    "workbook-not-stored": N_("The sheet shows relations that Solver’s model lacks, and they were left out: {text}."),
    "workbook-constant": N_("The constraints on these cells depend on no variable: {text}. Is a formula missing?"),
    "workbook-saved": N_("These formulas could not be worked out here, so their saved values were taken: {text}."),
    "workbook-rounded": N_("These cells hold rounded numbers: {text}. For an exact one, enter a formula such as =1/3."),
    "workbook-text": N_("These cells hold numbers as text, which SUM and SUMPRODUCT count as 0: {text}."),
    "workbook-differs": N_(
        "These formulas do not give the values saved with them: {text}. "
        "The formulas were followed. Compare the problem with the sheet."
    ),
    "workbook-unused": N_("These cells were not used: {text}. If they state bounds or types, add those to the text."),
    **EXPORT_NOTICES,
}
# The button that takes the other reading, for each notice that may have one.
OFFERS = {
    "ambiguous-number": N_("Read {number} as {other}"),
    "row-number": N_("Read {text} as a factor"),
    "bracket-as-factor": N_("Read the bracket as an equation's number"),
    "list-marks": N_("Read the dashes as minus signs"),
    "dash-as-minus": N_("Read the dashes as bullets"),
    "minus-before-sense": N_("Read the dash as a bullet"),
    "skipped-text": N_("Make it part of the problem (line {line})"),
    "skipped-rest": N_("Read the rest as part of the problem"),
    "shared-bounds": N_("Give each variable only the bound beside it"),
    "constant-in-doubt": N_("Give the constant the other sign"),
    "read-binary": N_("Read it as the number 0.1"),
    "is-transportation": N_("Write it as a table"),
    "is-assignment": N_("Write it as a table"),
    "read-as-shortest-path": N_("Find the maximum flow instead"),
    "read-as-spanning-tree": N_("Find a shortest path instead"),
    "network-min": N_("Maximise instead"),
    "network-max": N_("Minimise instead"),
    "network-zeros": N_("Read each 0 as an arc of weight 0"),
    "network-infinite-arcs": N_("Read it as no arc"),
    "network-infinite-none": N_("Read it as an arc with no limit"),
    "network-arcs": N_("Let them go both ways"),
    "network-edges": N_("Let them go one way only"),
    "network-order": N_("Read the capacity first"),
}


def _about(notice: Notice, language: Language) -> dict[str, str]:
    """The two readings of 1.500 are written with the reader's own decimal mark."""
    readings = ("read", "other") if notice.code == "ambiguous-number" else ()
    return notice.about | {key: re.sub("[.,]", language.decimal_mark, notice.about[key]) for key in readings}


def offer_text(notice: Notice, language: Language) -> str:
    return language.say(OFFERS[notice.code], **_about(notice, language))


def notice_text(notice: Notice, language: Language) -> str:
    return language.say(NOTICES[notice.code], **_about(notice, language))
