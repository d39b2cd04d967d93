# shellcheck shell=bash
# shellcheck disable=SC2154 # ci/bench sets support.
# ci/bench cost: files that try to multiply two costs, each at one size and at ten times that.

# shellcheck source=tests/support/costly.sh
source "$support/costly.sh"

# spent ARGUMENT... runs ediseal, and prints its processor seconds and its peak in MiB. A message may
# be rejected, but the file may not be refused.
spent() {
  local TIMEFORMAT='%3U %3S'
  { time /usr/bin/time -f %M -o peak ediseal "$@" &>/dev/null || (($? == 1)); } 2>seconds
  awk -v peak="$(tail -n 1 peak)" '{ print $1 + $2, peak / 1024 }' seconds
}

# growth TITLE N CASE... runs the case, with a size as its last argument, in fresh copies of the homes.
growth() {
  local size figures=()
  for size in "$2" $(($2 * 10)); do
    mkdir case && cp -r payer bank root.crt case
    figures+=("$(cd case && "${@:3}" "$size")")
    rm -r case
  done
  echo "${figures[*]}" | awk -v title="$1" -v n=$(($2 * 10)) \
    '{ printf "%-52s %10d %10.2f %7.1f  %.0f\n", title, n, $3, $3 / $1, $4 }'
}

verifying() { "$1" "$2" >in.edi && spent verify in.edi --home bank -q; }
receiving() { "$1" "$2" >in.edi && spent receive in.edi -o out.edi --ack ack.edi --home bank -q; }
inspecting() { "$1" "$2" >in.edi && spent inspect in.edi --json; }
showing() { "$1" "$2" >in.edi && spent show in.edi --home bank; }
signing() { "$1" "$2" >in.edi && spent sign in.edi -o out.edi --home payer -q; }
detached() { agree --profile iso-2002 --detached hash --ack && "$@"; }

enciphered_groups() { many_groups "$1" | payer encrypt - -o - -q 2>/dev/null; }
enciphered() { agree --profile iso-2002 --cipher aes256 && "$@"; }

recalled() {
  local n
  for ((n = 1; n <= $1; n++)); do stored_autack $n | bank receive - -o /dev/null -q 2>/dev/null; done
  receiving recalling "$1"
}

# An interchange to be signed as a whole, whose messages are signed and have line breaks.
signed_lines() {
  iso L "$1" | payer sign - -o in.edi --newlines -q
  spent sign in.edi -o out.edi --level interchange --home payer -q
}

# Nine signatures on a message of N addresses with commas, under the decimal mark ".".
commas() {
  { printf "UNA:+.?*'" && many 1 "$(copies "$1" "NAD+BE+++Harbour Street #, Linz'MOA+9:#.50'")"; } >in.edi
  for _ in {1..9}; do payer sign in.edi -o in.edi --force -q 2>/dev/null; done
  spent verify in.edi --home bank -q
}

# answered sends standard input, and leaves the bank's receipt in ack.edi.
answered() { payer send - -o - -q | bank receive - -o clean.edi --force --ack ack.edi -q; }

# The receipt for N messages that all have one reference.
shared_reference() {
  copies "$1" "UNH+1+GENRAL:D:96A:UN'BGM++#'UNT+3+1'" | enveloped "$1" | answered
  spent receive ack.edi -o out.edi --home payer -q
}

distinct_references() { iso D "$1" | answered && spent receive ack.edi -o out.edi --home payer -q; }

# A receipt that names one message of N segments N / 100 times.
repeated_reference() {
  many 1 "$(copies "$1" "FTX+AAI+++#'")" | answered
  segments ack.edi | awk -v count=$(($1 / 100)) '/^US[HACTR]/ { next } /^USX/ { usx = $0; next }
    /^USY/ { while (count--) print usx $0; next } 1' | recounted | bank sign - -o many.edi -q
  spent receive many.edi -o out.edi --home payer -q
}

# exported N makes the bundle of a message of N segments.
exported() {
  many 1 "$(copies "$1" "FTX+AAI+++#'")" | answered && payer receive ack.edi -o out.edi -q
  spent journal export 1/1 -o bundle.json --home payer -q
}
bundle_checked() { exported "$1" >/dev/null && spent journal verify bundle.json --fingerprint "$(fingerprint root.crt)" -q; }

bench_cost() {
  printf '%-52s %10s %10s %7s  %s\n' 'cost at 10 n (a ratio of 10 is linear)' '10 n' seconds ratio 'peak MiB'
  agree --profile iso-2002 --ack
  growth 'verify messages under a UNB of 4 KiB' 2000 verifying long_envelope
  growth 'receive them' 1000 receiving long_envelope
  growth 'sign them with an AUTACK' 2000 detached signing long_envelope
  growth 'verify headers of 500,000 values' 2 verifying tiny_values
  growth 'verify headers of 500,000 segments' 1 verifying tiny_segments
  growth 'verify messages of 99 headers' 100 verifying many_groups
  growth 'receive them enciphered' 40 enciphered receiving enciphered_groups
  growth 'show them' 100 showing many_groups
  growth 'verify 99 hashes over n segments' 20000 verifying hashed_body
  growth 'verify 9 signatures over n texts with commas' 20000 commas
  growth 'verify messages under 99 long headers' 200 verifying outer_headers
  growth 'receive messages with nine long links' 100 receiving long_links
  growth 'verify with 1 MB between the interchanges' 8 verifying outside_text
  growth 'sign around signed messages with line breaks' 300 signed_lines
  growth 'verify an AUTACK of n references' 999 detached verifying large_autack
  growth 'inspect it' 999 inspecting large_autack
  growth 'verify messages with 99 values each' 100 detached verifying many_values
  growth 'receive messages that recall an AUTACK each' 5 detached recalled
  growth 'match messages that share a reference' 200 shared_reference
  growth 'match messages that an AUTACK secures' 500 detached distinct_references
  growth 'match n / 100 references to n segments' 20000 repeated_reference
  growth 'export a message of n segments' 98000 exported
  growth 'verify its bundle' 98000 bundle_checked
  agree
}
