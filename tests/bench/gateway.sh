# shellcheck shell=bash
# The gateway's benchmarks. It deciphers, verifies, journals and acknowledges the 1 KB messages of 20
# partners. Options of a run are variables: store=postgresql, nodes=2, sessions=16, SHIM=delay=5.

# gateway_inputs makes the home "gate", and the folders of files that come to it.
gateway_inputs() {
  local n
  [[ ! -d gate ]] || return 0
  mkdir batches singles few && cp -r bank gate && gateway_setting gate 'settle = 0'
  for n in {1..20}; do new_party "G$n" && ediseal cert import BANK1.crt --home "g$n" -q && ediseal cert import "G${n}1.crt" --home gate -q; done
  for n in {1..20}; do
    ediseal partner add "G$n" --cipher aes256 --home gate -q
    ediseal partner add BANK --cipher aes256 --ack --home "g$n" -q
    from "$n" B 5 100 | split -l 1 -a 3 --additional-suffix "-$n" - batches/
    from "$n" C 120 1 | split -l 1 -a 3 --additional-suffix "-$n" - singles/
  done
  cp singles/aa[a-e]-* few/
  from 1 L 1 6000 >large.in
  from 2 S 1 1 >small.in
}

# from PARTNER PREFIX FILES MESSAGES prints that partner's secured interchanges, one on each line.
from() {
  local file
  for ((file = 1; file <= $3; file++)); do payments "$2$file" "$4" 1000; done | sed "s/+PAYER+/+G$1+/g" |
    ediseal send - -o - --home "g$1" -q | sed "s/'UNB+/'\nUNB+/g"
}

# fresh_node prints a new copy of the gateway's home.
fresh_node() {
  local node
  node=$(mktemp -d -p . nodeXXXXXX) # Earlier ones stay: ext4 is slow to find an inode among those just freed.
  cp -r gate/. "$node" && mkdir -p "$node/spool/incoming"
  [[ -z ${SHIM:-} ]] || use_shim "$node"
  [[ -z ${sessions:-} ]] || token_setting "$node" "sessions = $sessions"
  [[ ${store:-} != postgresql ]] || ediseal store move "$(database "n$RANDOM$RANDOM")" --home "$node" -q
  echo "$node"
}

serve_until_idle() {
  local n running=()
  for ((n = 0; n < ${nodes:-1}; n++)); do
    ediseal serve --home "$1" --listen off --until-idle -q &
    running+=($!)
  done
  for n in "${running[@]}"; do wait "$n"; done
}

# serve_once FOLDER MESSAGES prints the rate of a fresh gateway that has this folder incoming.
serve_once() {
  local node
  node=$(fresh_node)
  cp -r "$1/." "$node/spool/incoming" && sync
  rate "$2" serve_until_idle "$node"
  [[ $(find "$node/spool/delivered" -type f -exec cat {} + | grep -o UNH | wc -l) == "$2" ]]
}

bench_gateway() {
  gateway_inputs
  compare 'gateway, 100 messages in a file (per s)' 0.85 'serve_once batches 10000' 'bare_loop bank 4 10000 open'
  compare 'gateway, 1 message in a file (per s)' 0.70 'serve_once singles 2400' 'bare_loop bank 4 2400 open+sign'
}

bench_sessions() {
  gateway_inputs
  SHIM=delay=5 compare 'the same, 5 ms a call, 16 sessions against 1' 10 'sessions=16 serve_once singles 2400' 'sessions=1 serve_once few 100'
}

bench_postgresql() {
  gateway_inputs
  start_postgres
  compare 'gateway on PostgreSQL against SQLite (per s)' 0.6 'store=postgresql serve_once singles 2400' 'serve_once singles 2400'
  SHIM=delay=5 store=postgresql sessions=16 compare '5 ms a call, 16 sessions, two nodes against one' 1.7 \
    'nodes=2 serve_once singles 2400' 'serve_once singles 2400'
  crash_postgres || true
}

# behind_a_large_file prints the milliseconds of a small file, and of the large one that came before it.
behind_a_large_file() {
  local node large small
  node=$(fresh_node)
  start_gateway "$node" && sleep 0.5
  large=$EPOCHREALTIME && drop "$node/spool/incoming/large.edi" <large.in && sleep 0.5
  small=$EPOCHREALTIME && drop "$node/spool/incoming/small.edi" <small.in
  until compgen -G "$node/spool/delivered/*small.edi" >/dev/null; do sleep 0.005; done
  small="$EPOCHREALTIME - $small"
  until compgen -G "$node/spool/delivered/*large.edi" >/dev/null; do sleep 0.02; done
  awk "BEGIN { small = 1000 * ($small); large = 1000 * ($EPOCHREALTIME - $large); print small / large, small, large }"
  # shellcheck disable=SC2154 # start_gateway sets it.
  kill "$gateway" && wait "$gateway"
}

bench_fairness() {
  local small large
  gateway_inputs
  read -r _ small large < <(for _ in 1 2 3 4 5; do behind_a_large_file; done | sort -g | sed -n 3p)
  row 'a small file behind 6,000 messages (ms)' "$small" "$large" 'at most 0.05'
}
