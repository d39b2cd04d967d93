# shellcheck shell=bash
# Files whose maker tries to multiply two costs. Each function prints one of size N, for a bank
# whose partner PAYER has the profile iso-2002. None of them needs a key.

# copies N TEXT prints TEXT that many times, with each # as the number of the copy.
copies() {
  printf '%s\n' "$2" | tr '#' '\n' | awk -v count="$1" '{ part[NR] = $0 } END {
    for (i = 1; i <= count; i++) for (p = 1; p <= NR; p++) printf "%s%s", part[p], p < NR ? i : ""
  }'
}

letters() { head -c "$1" /dev/zero | tr '\0' "${2:-A}"; }

# enveloped COUNT [REFERENCE] puts UNB and UNZ around standard input.
enveloped() { printf "UNB+UNOC:4+PAYER+BANK+20261218:0930+%s'" "${2:-1}" && cat && printf "UNZ+%s+%s'" "$1" "${2:-1}"; }

# as_message TYPE TEXT prints a message with the reference #.
as_message() { printf "UNH+#+%s'%sUNT+%s+#'" "$1" "$2" $(($(printf %s "$2" | tr -cd "'" | wc -c) + 2)); }

# many N TEXT prints an interchange of N messages with these segments.
many() { copies "$1" "$(as_message GENRAL:D:96A:UN "$2")" | enveloped "$1"; }

hash_headers() { copies "$1" "USH+3+#+1+1+2+2+1'USA+1:::48:1'"; }
hash_trailers() { copies "$1" "UST+#+4'USR+1:00'"; }

# N tiny messages under a UNB that is nearly as long as it may be.
long_envelope() { copies "$1" "UNH+#+A'UNT+2+#'" | enveloped "$1" "$(letters 4000)"; }

# N messages whose security header has a megabyte of values, or two of segments.
tiny_values() { many "$1" "USH+3+1'USA+$(copies 500000 1+)'BGM'UST+1+3'"; }
tiny_segments() { many "$1" "USH+3+1'$(copies 500000 "USA'")BGM'UST+1+3'"; }

# N messages with 99 security groups each.
many_groups() { many "$1" "$(hash_headers 99)BGM'$(hash_trailers 99)"; }

# One message with 99 hashes over N segments.
hashed_body() { many 1 "$(hash_headers 99)$(copies "$1" "FTX+AAI+++A, B'")$(hash_trailers 99)"; }

# N messages in an interchange whose 99 headers each name a long certificate.
outer_headers() {
  { copies 99 "USH+1+#+1+1+2+2+1++$(letters 4000)'USA+1:::48:1'USC+$(letters 4000)'" &&
    copies "$1" "UNH+#+A'UNT+2+#'" && copies 99 "UST+#+5'USR+1:00'"; } | enveloped "$1"
}

# N messages whose refusals would each repeat nine long links.
long_links() {
  local link n headers='' trailers=''
  link=$(letters 4000)
  for n in {1..9}; do
    headers+="USH+3+$link$n+1+1+2+2+1'USA+1:::48:1'" trailers+="UST+$link$n+4'USR+1:00'"
  done
  many "$1" "${headers}BGM'$trailers"
}

# N interchanges with a megabyte of other text before each.
outside_text() { copies "$1" "$(letters 1000000 x)$(many 1 "BGM'")"; }

# securing_autack BODY prints an unsigned AUTACK with one header for others.
securing_autack() {
  as_message AUTACK:4:1:UN "USH+9+1+3+1+2+2+1'USA+1:::48:1'USB+1+1:20261218:0930+PAYER+BANK'${1}UST+1+3'"
}

# references N DIGITS prints references to the messages 1 to N, with nine values each.
references() { copies "$1" "USX+1+PAYER+BANK++++#'$(copies 9 "USY+1+1:$(letters "$2")'")"; }

# One AUTACK of N references, which has 16 MiB at 9,999.
large_autack() { copies 1 "$(securing_autack "$(references "$1" 170)")" | enveloped 1; }

# N messages with one reference, for which an AUTACK has 99 long values.
many_values() {
  { copies "$1" "UNH+1+A'UNT+2+1'" && copies 11 "$(securing_autack "$(references 1 2048)")"; } |
    enveloped $(($1 + 11))
}

# stored_autack N prints an AUTACK with 9,000 values for the interchange RN. The messages of
# `recalling N` ask for the first N of those.
stored_autack() {
  copies 1 "$(securing_autack "$(references 1000 2 | sed "s/USX+1+/USX+R$1+/g")")" | enveloped 1 "S$1"
}
recalling() { copies "$1" "$(printf "UNH+1+A'UNT+2+1'" | enveloped 1 'R#')"; }
