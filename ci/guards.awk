# Finds the guards in C++ sources, which are the places that reject or refuse, and prints those that
# never ran. Fails if there are any.
#
# Usage: awk -f guards.awk COUNTS SOURCE...
# COUNTS has these lines, with tabs between the fields, and each file's regions in order:
#   region FILE LINE COLUMN COUNT      the code from here to the next region ran so often
#   condition FILE LINE COLUMN COUNT   the operand of && or || that ends here was true so often

BEGIN {
  FS = "\t"
  # Functions that make a Rejection or throw, and whose callers give the reason.
  helpers = "not_as_agreed|not_deciphered|not_entitled|unsupported|wrong|misuse|fail|reject"
  helpers = helpers "|refuse_[a-z_]+"
  guard = "throw [A-Za-z]|Rejection ?[a-z_]*[{]|rejection = [{]|return [{]SecurityError::"
  guard = guard "|Kind::(security|usage|input),|(" helpers ")[(]"
  # Faults of the token or of storage, and exceptions that refuse no input.
  other = "Kind::(token|storage)|TokenError|^throw (std::|CLI::|der::|Overtaken|no_backup)|^fail[(][)]"
  other = other "|^throw (Postponed|NotYet|StoreBusy|KeyTaken|server_fault)|^refuse_held"
  marker = "// Unreachable: [^ ]"
}

function place(line, column) { return line * 1000 + column }

FILENAME == ARGV[1] {
  n = ++size[$1, $2]
  at[$1, $2, n] = place($3, $4)
  count[$1, $2, n] = $5
  next
}

FNR == 1 {
  check_file()
  file = FILENAME
}

{
  text[lines = FNR] = $0
  code[FNR] = without_text($0)
}

END {
  check_file()
  printf "coverage: %d guards, %d run, %d marked unreachable, %d to attend to\n",
    guards, run, marked, failures
  exit (failures > 0 || guards == 0)
}

# Blanks out literals and comments, and keeps the columns.
function without_text(line,    kept) {
  while (match(line, /"([^"\\]|\\.)*"|'([^'\\]|\\.)'|\/\/.*/)) {
    kept = kept substr(line, 1, RSTART - 1) sprintf("%" RLENGTH "s", "")
    line = substr(line, RSTART + RLENGTH)
  }
  return kept line
}

# The code from a place to the end of its statement. Sets last_line.
function statement(line, column,    rest) {
  rest = substr(code[line], column)
  while (rest !~ /;/ && line < lines) rest = rest code[++line]
  last_line = line
  sub(/;.*/, "", rest)
  return rest
}

function times_run(where,    i, found) {
  for (i = 1; i <= size["region", file] && at["region", file, i] <= where; i++)
    found = count["region", file, i]
  return found + 0
}

# A call such as refuse_if(a && b, ...) runs whether or not it refuses. It has refused if the last
# operand was true; a template has that operand once for each of its instances.
function times_refused(from, to,    i, end, last, found) {
  for (i = 1; i <= size["condition", file]; i++) {
    end = at["condition", file, i]
    if (end < from || end > to || end < last) continue
    found = (end == last ? found : 0) + count["condition", file, i]
    last = end
  }
  return found + 0
}

function complain(line, remark,    shown, i) {
  for (i = line; i <= last_line; i++) shown = shown " " text[i]
  gsub(/ +/, " ", shown)
  printf "%s:%d:%s%s\n", file, line, remark, substr(shown, 1, 200)
  failures++
}

function check_guard(line, column,    what, times, excused) {
  what = statement(line, column)
  if (what ~ other) return
  if (what ~ /^[a-z_]+_(if|unless)[(]/)
    times = what ~ /^[a-z_]+_if/ ? times_refused(place(line, column), place(last_line, 999)) : 0
  else
    times = times_run(place(line, column))
  excused = text[line] ~ marker || text[line - 1] ~ "^ *" marker
  guards++
  if (times > 0) run++
  if (times == 0 && excused) marked++
  if (times == 0 && !excused) complain(line, "")
  if (times > 0 && excused) complain(line, " (marked unreachable, but run)")
}

function check_file(    line, column, before, found, thrown_until) {
  for (line = 1; line <= lines; line++) {
    for (column = 1; match(substr(code[line], column), guard); column += length(found)) {
      column += RSTART - 1
      found = substr(code[line], column, RLENGTH)
      before = substr(code[line], 1, column - 1)
      if (before ~ /([A-Za-z_]|struct )$/) continue
      if (found ~ /[(]$/ && before ~ /(void |int |Rejection |Deciphered |::)$/) continue # Declared.
      if (before ~ /^ *: Fault[(]$/) continue # A kind of fault is defined; each throw of it is a guard.
      if (found ~ /^Kind/ && (line <= thrown_until || before ~ /TokenError::$/)) continue
      check_guard(line, column)
      if (found ~ /^throw/) thrown_until = last_line
    }
  }
}
