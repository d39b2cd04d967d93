Every wait has a bound, and shows. wait_until gives up after 30 seconds.

  $ new_world && new_party OTHER && bank cert import OTHER1.crt -q && agree --ack && use_shim bank && gateway_setting bank 'settle = 0'
  $ from_payer() { interchange "$@" | payer send - -o - -q; }
  $ got() { delivered s/delivered/* | grep -qx "$1-1"; }
  $ serve() { bank serve --listen off --until-idle -q "$@"; }

A large file does not hold up another partner's.

  $ SHIM=delay=20 start_gateway bank --spool large && interchange LARGE 6000 | sed s/+PAYER+BANK+/+BANK+PAYER+/ | drop large/outgoing/large.edi && wait_until holds 0 large/outgoing
  $ interchange SMALL 1 | sed s/+PAYER+BANK+/+BANK+OTHER+/ | drop large/outgoing/small.edi && wait_until holds 1 large/secured && delivered large/secured/*
  SMALL-1
  $ { kill -KILL $gateway; wait $gateway; } 2>/dev/null; ls -A large/secured | wc -l
  1

Results may go to another file system. Files cannot be taken from one.

  $ far=$(mktemp -d -p /dev/shm) && mkdir -p wide/incoming "$far"/{delivered,rejected,outgoing} && ln -s "$far"/{delivered,rejected} wide/
  $ from_payer FAR 1 >wide/incoming/1.edi && from_payer BAD 1 | sed s/UNZ+1/UNZ+2/ >wide/incoming/2.edi && serve --spool wide 2>/dev/null; (cd "$far" && find . -type f | sort)
  ./delivered/*-1.edi
  ./rejected/*-2.edi
  ./rejected/*-2.edi.txt
  $ rmdir wide/outgoing && ln -s "$far/outgoing" wide/ && serve --spool wide
  ediseal: */wide/outgoing is on another file system than */wide/work, so a file cannot be taken from it in one step
  hint: put the spool on one file system, and mount it whole
  [5]

A file that waits on a file system that has gone does not count as handed over.

  $ mkdir "$far/inbox" && from_payer GONE 1 >gone && for ((step = 1; step < 99; step++)); do
  >   (SABOTAGE_JOIN=1 sabotaged kill $step ediseal receive gone -o "$far/inbox/gone" --home bank -q) 2>/dev/null; bank status | grep -c interrupted >/dev/null && break
  > done 2>/dev/null
  $ mv "$far"/{inbox,away} && bank receive gone 2>&1 | grep interrupted
  ediseal: warning: gone: an interrupted run is still not finished: the folder of */inbox/gone is gone
  $ mv "$far"/{away,inbox} && bank receive gone -q && delivered "$far/inbox/gone"; rm -r "$far"
  GONE-1

A node that freezes outside a transaction loses its claims, on SQLite too. When it wakes, its work is void.

  $ SHIM=delay=150 SHIM_LOG=slow start_gateway bank --spool lite && first=$gateway && ln -s bank twin
  $ freeze() { kill -STOP $first && sleep 0.1 && sqlite3 bank/store.sqlite 'BEGIN IMMEDIATE' 2>/dev/null || ! kill -CONT $first; }
  $ from_payer Z 1 | drop lite/incoming/z.edi && wait_until grep -qx C_SignInit slow && wait_until freeze && start_gateway twin --spool lite && wait_until holds 1 lite/receipts
  $ kill -CONT $first && kill $first $gateway && wait $first $gateway && delivered lite/delivered/* && holds 1 lite/receipts && holds 0 lite/rejected
  Z-1

A frozen SQLite writer cannot be evicted. The gateway shows that it waits, and still ends at SIGTERM.

  $ rm -f struck && from_payer A 1 >a && from_payer B 1 >b && start_gateway bank --spool s
  $ SABOTAGE=freeze SABOTAGE_STEP=0 LD_PRELOAD=$tools/libsaboteur.so ediseal receive a -o a.clean --home bank -q & frozen=$!
  $ wait_until test -e struck && drop s/incoming/b.edi <b && wait_until health_is 'store lock' && get /health | jq -r '.troubles["store lock"]'
  another process holds the store and does not let go: look for one that is stopped
  $ kill $gateway && wait $gateway; kill -CONT $frozen && wait $frozen && serve --spool s 2>/dev/null && delivered a.clean s/delivered/* | xargs
  A-1 B-1

PostgreSQL must keep what it has committed, and any reference.

  $ start_postgres && sql postgres "CREATE DATABASE latin ENCODING LATIN2 LOCALE 'C' TEMPLATE template0" && url=$(database bank) && bank store move "${url/bank/latin}"
  ediseal: the database's encoding is LATIN2, which cannot hold every partner's references
  hint: *
  [5]
  $ bank store move "$url" -q && sql bank 'ALTER TABLE seen SET UNLOGGED' && serve --spool s; sql bank 'ALTER TABLE seen SET LOGGED'
  ediseal: the store has unlogged tables, which a crash of PostgreSQL empties
  hint: *
  $ setting_is() { [[ $(sql bank "SHOW $1") == "$2" ]]; }
  $ set_server() { sql bank "ALTER SYSTEM SET $1 = '$2'" && kill -HUP $postgres && wait_until setting_is "$1" "$2"; }
  $ set_server fsync off && from_payer C 1 >c && bank receive c -o c.clean; set_server fsync on
  ediseal: PostgreSQL runs with fsync = off, so a power cut would lose what was delivered
  hint: turn fsync on in postgresql.conf

With synchronous_commit off, its own commits still outlast a crash.

  $ set_server synchronous_commit off && set_server wal_writer_delay 10s && bank receive c -o c.clean -q && crash_postgres; start_postgres
  $ bank receive c -o twice --json 2>/dev/null | jq .messages[0].duplicate
  true

A wrong URL does not pass for a new store, nor show its password.

  $ mkdir wrong && with_url() { sed "s|^url = .*|url = \"$1\"|" bank/ediseal.toml >wrong/ediseal.toml && ediseal status --home wrong 2>&1 | head -n 1; }
  $ with_url "${url/bank/postgres}"; with_url "${url/ediseal@/ediseal:se%cret@}"; with_url "${url/bank/absent}"
  ediseal: the PostgreSQL database holds no store
  ediseal: PostgreSQL: the URL is malformed; a % in a password is written %25
  ediseal: PostgreSQL: *"absent" does not exist
  [5]

A trigger stands in for a pooler that shares sessions, and for rivals that always commit first.

  $ failing_with() {
  >   sql bank "CREATE FUNCTION fail() RETURNS trigger AS 'BEGIN RAISE SQLSTATE ''$1''; END' LANGUAGE plpgsql; CREATE TRIGGER fail BEFORE INSERT ON orders EXECUTE FUNCTION fail()"
  >   bank receive x -o x.clean 2>&1 | head -n 1; sql bank 'DROP FUNCTION fail CASCADE' 2>/dev/null
  > }
  $ from_payer X 1 >x && failing_with 26000 && failing_with 23505 && bank receive x -o x.clean -q && delivered x.clean
  ediseal: PostgreSQL: the connection is shared with other clients
  ediseal: other runs have kept changing the store for the same partners
  X-1

A node freezes within its transaction, with its claims. The other node takes its file over.

  $ mkdir second && cp bank/ediseal.toml second/ && from_payer D 1 >d && start_gateway bank --spool s && first=$gateway
  $ has_lock() { [[ $(sql bank "SELECT 1 FROM pg_locks WHERE relation = 'orders'::regclass AND granted = $1 AND mode = '$2'") ]]; }
  $ { echo 'BEGIN; LOCK orders IN SHARE MODE;'; wait_until test -e thaw >/dev/null; } | "$postgres_programs/psql" -h ~/postgres -U ediseal -d bank -Xq &
  $ wait_until has_lock true ShareLock && drop s/incoming/d.edi <d && wait_until has_lock false RowExclusiveLock && kill -STOP $first; touch thaw
  $ start_gateway second --spool s && wait_until got D

When it wakes, it delivers nothing twice, and works again.

  $ kill -CONT $first && kill $gateway && wait $gateway && from_payer E 1 | drop s/incoming/e.edi && wait_until got E && kill $first && wait $first

A node whose token hangs says so, and the other node takes its file over.

  $ SHIM=hang=C_Sign SHIM_LOG=calls start_gateway bank --spool s && first=$gateway && first_site=$site
  $ from_payer F 1 | drop s/incoming/f.edi && wait_until grep -qx C_Sign calls && start_gateway second --spool s
  $ site=$first_site wait_until health_is token && site=$first_site get /health | jq -r .troubles.token && wait_until got F
  the token does not answer, so this node takes no work
  $ from_payer G 1 | drop s/incoming/g.edi && wait_until got G && wait_until is_healthy

SIGTERM ends it all the same.

  $ kill $first; wait $first; echo $? && tail -n 2 bank.log
  4
  ediseal: the token does not answer, so the gateway ends without it
  hint: the files in hand stay in their queues
  $ kill $gateway && wait $gateway && delivered s/delivered/* | xargs && holds 5 s/receipts && holds 0 s/rejected && bank journal check -q
  B-1 D-1 E-1 F-1 G-1
