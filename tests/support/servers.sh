# shellcheck shell=bash
# shellcheck disable=SC2034,SC2154 # The transcripts read these, and run-transcript sets support.
# PostgreSQL and gateways for the transcripts.

postgres_programs=$(find /usr/lib/postgresql -maxdepth 2 -name bin 2>/dev/null | sort -V | tail -n 1)

# PostgreSQL refuses to run as root.
as_database_user=()
((EUID != 0)) || as_database_user=(setpriv --reuid=postgres --regid=postgres --clear-groups)

# start_postgres starts a server that has only a socket in the scratch folder, or starts it again.
start_postgres() {
  if [[ ! -d ~/postgres ]]; then
    mkdir ~/postgres && chmod 711 ~ && { ((EUID != 0)) || chown postgres ~/postgres; }
    (cd / && "${as_database_user[@]}" "$postgres_programs/initdb" -D ~/postgres/data -U ediseal -E UTF8 --no-sync -A trust >/dev/null)
  fi
  (cd / && exec "${as_database_user[@]}" "$postgres_programs/postgres" -D ~/postgres/data -k ~/postgres -h '') >>~/postgres.log 2>&1 &
  postgres=$!
  stop_at_end
  wait_until sql postgres 'SELECT 1'
}

# crash_postgres ends it without a checkpoint.
crash_postgres() { kill -QUIT "$postgres" && wait "$postgres"; }

sql() { "$postgres_programs/psql" -h ~/postgres -U ediseal -d "$1" -XAtqc "$2"; }

# database NAME makes one, and prints its URL.
database() { sql postgres "CREATE DATABASE $1" && echo "postgresql://ediseal@/$1?host=$HOME/postgres"; }

# gateway_setting HOME LINE... gives the home a [gateway] table.
gateway_setting() { printf '%s\n' '' '[gateway]' "${@:2}" >>"$1/ediseal.toml"; }

# start_gateway HOME [OPTION...] logs to HOME.log, and sets $gateway and $site.
start_gateway() {
  : >"$1.log"
  "$(type -P ediseal)" serve --home "$1" --listen 127.0.0.1:0 "${@:2}" 2>>"$1.log" &
  gateway=$!
  stop_at_end
  wait_until grep -q started "$1.log" && site=http://$(head -n 1 "$1.log" | jq -r .http)
}

# drop FILE puts standard input there in one step.
drop() { cat >"$1.part" && mv "$1.part" "$1"; }

# holds COUNT FOLDER
holds() { (($(find "$2" -type f ! -name '.*' ! -name '*.txt' | wc -l) == $1)); }

get() { curl --silent --noproxy '*' "$site$1" "${@:2}"; }
health_is() { [[ $(get /health | jq -r '.troubles | keys | join(" ")') == *"$1"* ]]; }
is_healthy() { get /health --fail; }

# browse OPTION... opens the status page in Chromium.
browse() {
  local sandbox=()
  ((EUID != 0)) || sandbox=(--no-sandbox)
  chromium --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
    --disable-component-update --disable-sync --no-proxy-server --user-data-dir="$(mktemp -d -p ~)" \
    --host-resolver-rules='MAP * ~NOTFOUND, EXCLUDE 127.0.0.1' "${sandbox[@]}" "$@" "$site/" 2>/dev/null
}

# start_remote_token HOME offers the home's token through p11-kit, as a network HSM would be.
start_remote_token() {
  rm -f "$1.socket"
  SOFTHSM2_CONF=$PWD/$1/softhsm/softhsm2.conf p11-kit server -f -n "$PWD/$1.socket" \
    --provider /usr/lib/softhsm/libsofthsm2.so "pkcs11:token=${1^^}" >/dev/null 2>&1 &
  remote=$!
  stop_at_end
  wait_until test -S "$1.socket"
}

cut_remote_token() {
  local connections
  mapfile -t connections < <(pgrep -P "$remote")
  kill "$remote" "${connections[@]}"
  wait "$remote" || true
}

# use_remote_token HOME
use_remote_token() {
  sed -i -e '/^soft = /d' -e "s|^\(uri = .*\)\"|\1?module-path=$libraries/pkcs11/p11-kit-client.so\"|" "$1/ediseal.toml"
  export P11_KIT_SERVER_ADDRESS=unix:path=$PWD/$1.socket
}
