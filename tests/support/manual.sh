# shellcheck shell=bash
# shellcheck disable=SC2154 # run-transcript sets project and _scratch.
# Holds the manual to what the programs print.

# as_written PAGE [HEADING] runs the `console` blocks of a page, or of one of its sections, in this
# shell. It prints each command whose output differs from the page, with its line and heading.
#
#   $ a command, which continues on the next line after a \
#   a line that it must print; … matches anything
#   …                  any further lines, up to the next expected one
#   (exit status 1)    its exit status, if that is not 0
as_written() {
  # The page gets its own copy of the state of the transcript that calls this.
  # shellcheck disable=SC2034
  local _file=$1 _lines _line _previous _number _step _command _at _expected _status _commands=0 _failures=0
  awk -v heading="${2:-}" '
    /^```/ { fenced = !fenced; console = fenced && $0 == "```console"; print ""; next }
    !fenced && /^#+ / { section = substr($0, index($0, " ") + 1); print section; next }
    !console || (heading != "" && section != heading) { print ""; next }
    continued || /^\$ / { print (continued ? "  > " : "  ") $0; continued = /\\$/; next }
    /^\(exit status [0-9]+\)$/ { print "  [" $3 + 0 "]"; next }
    $0 == "…" { print "  ..."; next }
    { gsub(/…/, "*"); print "  " $0 }
  ' "$project/$1" >"$_scratch/page" && _run "$_scratch/page"
  _passed
}
