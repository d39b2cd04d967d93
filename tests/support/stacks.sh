# shellcheck shell=bash
# shellcheck disable=SC2034,SC2154 # The transcripts read uri, and world.sh sets tools.
# Token stacks. Each start_ function leaves a token that has the PIN in the file pin, and sets $uri.
# Those with a daemon need support/isolated.

libraries=/usr/lib/$(gcc -print-multiarch)

# wait_until COMMAND... tries for 30 seconds.
wait_until() {
  local tries
  for ((tries = 0; tries < 600; tries++)); do
    "$@" >/dev/null 2>&1 && return
    sleep 0.05
  done
  echo "never came true: $*"
  return 1
}

token_count_is() { [[ $(ediseal token list --token "$uri" --json | jq '.tokens | length') == "$1" ]]; }

start_softhsm() {
  mkdir tokens && echo "directories.tokendir = $PWD/tokens" >softhsm2.conf
  local module="module-path=/usr/lib/softhsm/libsofthsm2.so&x-softhsm-conf=$PWD/softhsm2.conf"
  uri="pkcs11:token=lab?$module"
  ediseal-keys init-token lab --token "pkcs11:?$module" --so-pin-file pin --new-pin-file pin -q
}

start_nss() {
  mkdir nss && certutil -N -d sql:nss -f pin
  uri="pkcs11:token=NSS%20Certificate%20DB?module-path=$libraries/libsoftokn3.so&x-init-args=configdir%3Dsql:$PWD/nss"
}

start_opencryptoki() {
  export LSAN_OPTIONS=detect_leaks=0 # Its module leaks, and is unloaded before it can be named.
  printf 'version opencryptoki-3.1\nslot 3\n{\nstdll = libpkcs11_sw.so\n}\n' >opencryptoki.conf
  mount --bind opencryptoki.conf /etc/opencryptoki/opencryptoki.conf
  # Its daemon wants the group pkcs11, and a user's namespace has no group but 0.
  sed -E 's/^(pkcs11:[^:]*):[0-9]+/\1:0/' /etc/group >group && mount --bind group /etc/group
  mount -t tmpfs tmpfs /var/lib/opencryptoki
  mkdir -p /run/lock/opencryptoki/swtok /var/lib/opencryptoki/swtok/TOK_OBJ
  chmod 770 /run/lock/opencryptoki{,/swtok}
  pkcsslotd || return
  echo 87654321 >so # What the software token comes with.
  uri="pkcs11:?module-path=$libraries/libopencryptoki.so.0"
  wait_until token_count_is 1 && ediseal-keys init-token lab --token "$uri" --so-pin-file so --new-pin-file pin -q
}

# A TPM without a resource manager keeps what each program has loaded, so each command first clears it.
# The module prints each refusal on standard error, which is left out.
start_tpm() {
  local program
  mkdir tpm-state "$TPM2_PKCS11_STORE" tpm-programs
  swtpm socket --tpm2 --tpmstate dir=tpm-state --server type=unixio,path="$HOME/tpm" \
    --ctrl type=unixio,path="$HOME/tpm.ctrl" --flags not-need-init,startup-clear 2>swtpm.log &
  stop_at_end
  wait_until test -S ~/tpm.ctrl
  for program in ediseal ediseal-keys; do
    # shellcheck disable=SC2016 # The script that is written expands them.
    printf '#!/bin/sh\nfor kind in t l s; do tpm2_flushcontext -$kind </dev/null; done\n%q "$@" 2>~/said$$; status=$?\ngrep -v ^ERROR: ~/said$$ >&2\nexit $status\n' "$(type -P $program)" >tpm-programs/$program
  done
  chmod +x tpm-programs/* && PATH=$PWD/tpm-programs:$PATH
  uri="pkcs11:?module-path=$libraries/libtpm2_pkcs11.so.1"
  ediseal-keys init-token lab --token "$uri" --so-pin-file pin --new-pin-file pin -q
  uri="pkcs11:token=lab?${uri#*\?}"
}

# The card comes with three keys.
start_opensc() {
  local n
  mkdir card readers /run/pcscd && certutil -N -d sql:card -f pin
  for n in 1 2 3; do
    openssl rand 64 >noise
    certutil -S -x -t ,, -n c$n -s CN=Teller -m $n -g 2048 -d sql:card -f pin -z noise >/dev/null 2>&1
  done
  printf 'FRIENDLYNAME "Desk"\nDEVICENAME /dev/null:35963\nLIBPATH %s\nCHANNELID 35963\n' \
    /usr/lib/pcsc/drivers/serial/libifdvpcd.so >readers/desk
  pcscd --foreground --config "$PWD/readers" >pcscd.log 2>&1 &
  stop_at_end
  uri="pkcs11:token=Teller?module-path=$libraries/opensc-pkcs11.so"
  insert_card
}

card_command() { printf '%q ' "$tools/card" "db=\"sql:$PWD/card\" use_hw=no soft=(,Card,CAC,,c1,c2,c3)" "$@"; }

# insert_card [SIGNATURES]
# shellcheck disable=SC2120
insert_card() {
  eval "exec $(card_command "$@")" >card.log 2>&1 &
  card=$!
  stop_at_end
  wait_until token_count_is 1
}

pull_card() { kill "$card" && wait_until token_count_is 0; }

# stack_party ID [OPTION...] is new_party on the stack's token. A card's own key serves.
stack_party() {
  local home=${1,,} key
  ediseal init --home "$home" --id "$1" --token "$uri" -q && trust "$home" root.crt && ca register "$1" --name "$1" -q --force
  key=$(ediseal-keys list --home "$home" --json | jq -r '[.keys[] | select(.sign and .cipher)][0].name // ""')
  if [[ -n $key ]]; then
    ediseal-keys request "$key" -o "${1}1.req" --home "$home" -q "${@:2}"
  else
    ediseal-keys generate "${1}1" -o "${1}1.req" --home "$home" -q "${@:2}"
  fi && ca issue "${1}1.req" -o "${1}1.crt" -q && ediseal cert import "${1}1.crt" --home "$home" -q
}

# check_row FILE prints the report of `token check --json` as a row of the tables in docs/tokens.md.
check_row() {
  jq -r 'def word: if .tested | not then "?" elif .works then "yes" else "no" end;
    [(.operations[] | select(.operation != "restore") | word), (.profiles[0, 1] | word),
     (.suites[] | if .works then .session_keys + (if .largest then ", limited" else "" end)
                                + (if .advice | test("oaep-hash") then ", SHA-256" else "" end) else word end)]
    | join(" | ")' "$1"
}

row_in_manual() { sed -n "s/^|.*(\`$1\`) | \(.*\) |$/\1/p" "$project/docs/tokens.md"; }
