# shellcheck shell=bash
# shellcheck disable=SC2154 # run-transcript sets project and support.
# The cast of the transcripts: a CA, and parties whose homes are named after them.

echo 'open-6es' >pin # The emulated card takes at most 8 characters.
export EDISEAL_PIN_FILE=$PWD/pin
cp "$project/docs/examples/payment.edi" pay.edi

payer() { ediseal "$@" --home payer; }
bank() { ediseal "$@" --home bank; }
ca() { ediseal-ca "$@" --home ca; }

fingerprint() { sha256sum <"$1" | cut -c1-64; }

# new_ca [OPTION...] makes the home ca, and root.crt.
# shellcheck disable=SC2120
new_ca() {
  ediseal init --home ca --id CA --soft -q && ca init CA_KEY1 -o root.crt -q "$@"
}

# trust HOME FILE [OPTION...]
trust() { ediseal cert trust "$2" --fingerprint "$(fingerprint "$2")" --home "$1" -q "${@:3}"; }

# new_key HOME NAME [OPTION...] makes and certifies a key, as NAME.crt. The options are those of
# `ediseal-keys generate`, and $issue holds any for `ediseal-ca issue`.
new_key() {
  # shellcheck disable=SC2086
  ediseal-keys generate "$2" -o "$2.req" --home "$1" -q "${@:3}" &&
    ca issue "$2.req" -o "$2.crt" -q ${issue:-} &&
    ediseal cert import "$2.crt" --home "$1" -q
}

# new_party ID [OPTION...] makes a home with the key ID1, certified as ID1.crt.
new_party() {
  ediseal init --home "${1,,}" --id "$1" --soft -q && trust "${1,,}" root.crt &&
    ca register "$1" --name "$1" -q && new_key "${1,,}" "${1}1" "${@:2}"
}

# A CA, PAYER and BANK, each of which has the other's certificate.
# shellcheck disable=SC2120
new_world() { new_ca "$@" && new_party PAYER && new_party BANK &&
    payer cert import BANK1.crt -q && bank cert import PAYER1.crt -q
}

# at TIME PROGRAM... runs a program with its clock at TIME.
at() { FAKETIME_DONT_FAKE_MONOTONIC=1 faketime "$@"; }

# Prints a file with the default separators, a segment a line.
segments() { sed "s/'/'\n/g" "$@" | grep -av '^$'; }

# Copies standard input, with the right count in each UNT and no line breaks.
recounted() {
  segments | awk -v ORS= '/^UNH/ { first = NR } /^UNT/ { sub(/[0-9]+/, NR - first + 1) } 1'
}

flat() { tr -d '\r\n' <"$1"; }

# interchange REFERENCE COUNT prints that many small messages from PAYER to BANK.
interchange() {
  awk -v reference="$1" -v count="$2" -v q="'" 'BEGIN {
    printf "UNB+UNOC:3+PAYER+BANK+261218:0930+%s%s", reference, q
    for (i = 1; i <= count; i++)
      printf "UNH+%d+PAYORD:D:96A:UN%sBGM+450+%s-%d%sMOA+9:%d:EUR%sUNT+4+%d%s", i, q, reference, i, q, i, q, i, q
    printf "UNZ+%d+%s%s", count, reference, q
  }'
}

# codes COMMAND... prints the code of each message, and keeps the exit status.
codes() { "$@" --json | jq -r '"codes " + ([.messages[].code | tostring] | join(" "))'; }

# Sets $samples, or skips the transcript.
need_samples() {
  samples=$project/../shared/samples
  [[ -d $samples ]] || skip "there is no folder ../shared with the sample files"
}

# on_terminal COMMAND [PROMPT ANSWER]... runs a shell command on a pseudo-terminal, answers its
# prompts, and prints what the screen got.
on_terminal() { env -u EDISEAL_PIN_FILE expect -f "$support/terminal.exp" -- "$@" | tr -d '\r'; }

# on_token HOME OPTION... runs pkcs11-tool, logged in, on a home's own token.
on_token() {
  SOFTHSM2_CONF=$1/softhsm/softhsm2.conf pkcs11-tool --module /usr/lib/softhsm/libsofthsm2.so \
    --token-label "${label:-${1^^}}" --login --pin "$(<"$EDISEAL_PIN_FILE")" "${@:2}"
}

tools=${EDISEAL_BUILD:-}/tests

# use_shim HOME puts the module of support/shim between a home and its token.
use_shim() {
  sed -i -e '/^soft = /d' -e "s|^\(uri = .*\)\"|\1?module-path=$tools/libshim.so\&x-softhsm-conf=$PWD/$1/softhsm/softhsm2.conf\"|" \
    "$1/ediseal.toml"
}

# token_setting HOME LINE adds a line to the home's [token] table.
token_setting() { sed -i "/^\[token\]/a $2" "$1/ediseal.toml"; }

# sabotaged kill|full STEP PROGRAM... runs a program under support/saboteur.cpp.
sabotaged() { SABOTAGE=$1 SABOTAGE_STEP=$2 LD_PRELOAD=$tools/libsaboteur.so "${@:3}"; }

# Prints the references in BGM of the messages that `interchange` made.
delivered() { cat "$@" | grep -ao 'BGM+450+[^'\'']*' | cut -d+ -f3; }

# castle COMMAND... runs support/Castle.java.
castle() {
  local library=/usr/share/java/bcprov.jar
  [[ -d ~/castle ]] || javac -cp $library -d ~/castle "$support"/*.java
  java -XX:+UseSerialGC -cp "$library:$HOME/castle" Castle "$@"
}

# iso REFERENCE COUNT is `interchange` in syntax 4, and grouped puts each message into a group.
iso() { interchange "$@" | sed 's/UNOC:3+PAYER+BANK+261218/UNOC:4+PAYER+BANK+20261218/'; }
grouped() { iso "$@" | sed -E "s/UNH\+([0-9]+)/UNG+++++G\1'&/g; s/UNT\+4\+([0-9]+)'/&UNE+1+G\1'/g"; }

# Prints the tags of a file's segments, with UST's link and count.
tags() { segments "$@" | sed -E "/^UST/ { s/'//; b }; s/^(...).*/\1/" | xargs; }

# agree OPTION... gives PAYER and BANK the same settings for each other.
agree() { payer partner add BANK --force -q "$@" && bank partner add PAYER --force -q "$@"; }

# mac_key NAME HEX loads a DES key into both homes, from two components.
mac_key() {
  local home
  echo "$2" >part1 && echo 0000000000000000 >part2
  for home in payer bank; do
    ediseal-keys mac load "$1" --mac iso8731 --component part1 --component part2 --home $home -q \
      --check "$(head -c 8 /dev/zero | peer_mac "$2" | cut -c1-6)"
  done
}

# With STORE=postgresql, each home that `ediseal init` makes has its store there.
if [[ ${STORE:-} == postgresql ]]; then
  ediseal() {
    local store=()
    if [[ $1 == init ]]; then
      [[ -n ${postgres:-} ]] || start_postgres
      store=(--store "$(database "home$RANDOM$RANDOM")")
    fi
    command ediseal "$@" "${store[@]}"
  }
fi
